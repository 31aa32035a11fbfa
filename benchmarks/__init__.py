"""Speed and memory as ratios from one run, each with the accuracy of both sides."""
