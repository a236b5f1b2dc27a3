"""`eigendrill grade` from start to end, and the two files by which an instructor steers it."""
