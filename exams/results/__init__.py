"""The marks of a whole class, and what to review. Nothing here touches a file."""
