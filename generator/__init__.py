"""Random problems, worked solutions, exam sets and their rendering."""
