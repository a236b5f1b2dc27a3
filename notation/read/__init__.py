"""Text to parse tree to value, for every dialect that people type or paste."""
