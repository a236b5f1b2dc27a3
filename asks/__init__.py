"""The kinds of question, one module each, and the ways into them: draw, solve and grade."""
