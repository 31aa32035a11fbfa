"""What several scripts compute or lay out."""
