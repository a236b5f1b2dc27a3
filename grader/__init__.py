"""Verdicts, diagnoses, scores and class results."""
