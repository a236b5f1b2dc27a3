"""The marks of a whole class. Nothing here touches a file."""
