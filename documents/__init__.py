"""Values to pages: exam sheets, solutions and answer keys, web pages and plots."""
