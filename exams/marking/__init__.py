"""The files of `eigendrill grade`: responses in; marks, pages and gradebooks out."""
