"""The forms that an answer can take. A kind of question picks one, and it brings the rest."""
