"""What `init`, `exam` and `solve` write and print."""
