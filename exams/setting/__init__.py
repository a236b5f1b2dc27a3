"""From an exam file and a class to a key: who gets which problems."""
