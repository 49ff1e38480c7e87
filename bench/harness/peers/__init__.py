"""What one would run in place of subascent."""
