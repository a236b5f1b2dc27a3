"""A class's exam: exam file, dealing, key, rosters, responses, results and gradebooks."""
