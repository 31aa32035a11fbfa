"""What the workflow needs beside the library: configuration, jobs, comparison and report."""
