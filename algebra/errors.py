"""Every error is one of these, by who can mend its cause.

The one exception is `limits.TooLarge`, which has to pass through SymPy's own handlers.
"""


class EigendrillError(Exception):
    """The base of eigendrill's errors."""


class AuthorError(EigendrillError):
    """A problem, a file or an option that cannot be used; the message names the cause."""


class StudentError(EigendrillError):
    """An answer that cannot be used; the message says how to mend it."""


class InternalError(EigendrillError):
    """A limit of our own methods. Whoever calls them turns it into a verdict or a clear refusal."""
