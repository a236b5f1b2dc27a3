"""The steps of worked solutions, from which each kind of question builds its own."""
