"""Problems, and the reference answer to each thing they can ask."""
