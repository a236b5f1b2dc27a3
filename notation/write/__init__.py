"""Trees as text, LaTeX, Typst and MathML, and values as trees."""
