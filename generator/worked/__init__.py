"""Problem statements and worked solutions."""
