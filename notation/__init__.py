"""Between text and values."""
