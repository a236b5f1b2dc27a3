"""Exact numbers, sums of exponentials and matrices, and how to print them."""
