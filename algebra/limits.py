"""A budget that bounds the work one computation may do.

The exact core counts its own operations, so the same input always stops at the same place.
SymPy cannot be counted, so it runs under a trace hook that watches the thread's processor time.
Neither needs a signal or a second process, so both hold in worker threads and on Windows.
"""

from __future__ import annotations

import sys
import time
from contextvars import ContextVar
from types import FrameType
from typing import Any

from eigendrill.algebra.errors import InternalError

MAX_BITS = 8_000
MAX_EXPONENT = 1_000
CHEAP_BITS = 256
_GENERATOR_FLAG = 0x20  # inspect.CO_GENERATOR, without the cost of importing inspect


class Cause(BaseException):
    """Why a computation stopped, as the key of a sentence and the values for its blanks."""

    def __init__(self, key: str = "cause-outside-class", /, **values: object) -> None:
        super().__init__(key)
        self.key, self.values = key, values


class TooLarge(Cause):
    """The budget ran out. Not an Exception, because SymPy's own handlers would swallow one."""


class TooSlow(TooLarge):
    """SymPy used up its share of processor time."""


class OutsideClass(Cause, InternalError):
    """The result is not a sum of exponentials."""


class Undefined(Cause, InternalError, ArithmeticError):
    """The expression has no value."""


_active: ContextVar[Budget | None] = ContextVar("budget", default=None)


class Budget:
    """Context manager that allows so many term operations and so many seconds of SymPy."""

    __slots__ = (
        "_allowed",
        "_calls",
        "_deadline",
        "_interrupted",
        "_outer_trace",
        "_owner",
        "_seconds",
        "_token",
        "operations",
    )

    def __init__(self, operations: int, seconds: float) -> None:
        self.operations = self._allowed = operations
        self._seconds = seconds
        self._deadline: float | None = None
        self._calls = 0
        self._interrupted = False
        self._outer_trace: Any = None

    def __enter__(self) -> Budget:
        self._token = _active.set(self)
        self._owner: FrameType | None = sys._getframe(1)
        return self

    def __exit__(self, *_: object) -> None:
        if self._interrupted:
            sys.setprofile(None)
        if self._deadline is not None:
            sys.settrace(self._outer_trace)
        _active.reset(self._token)
        self._owner = None

    def is_half_full(self) -> bool:
        in_time = self._deadline is None or self._deadline - time.thread_time() > self._seconds / 2
        return in_time and 2 * self.operations > self._allowed

    def watch(self) -> None:
        if self._deadline is None:
            self._deadline = time.thread_time() + self._seconds
            self._outer_trace = sys.gettrace()
        elif time.thread_time() > self._deadline:
            raise TooSlow("cause-slow")
        sys.settrace(self._on_call)

    def _on_call(self, frame: FrameType, _event: str, _argument: object) -> None:
        self._calls += 1
        if self._calls & 63 or self._deadline is None or time.thread_time() <= self._deadline:
            return
        if _may_interrupt(frame, self._owner):
            # Python drops a trace hook that raises, and a bare `except:` may swallow the error.
            # The profile hook survives, and puts the trace hook back until the error gets through.
            self._interrupted = True
            sys.setprofile(lambda *_: sys.settrace(self._on_call))
            raise TooSlow("cause-slow")


def _may_interrupt(frame: FrameType, owner: FrameType | None) -> bool:
    """Only library mathematics is stopped: a broken-off import would leave half a module."""
    if not _is_library(frame):
        return False
    if frame.f_code.co_flags & _GENERATOR_FLAG:
        return False  # it may be being closed, where an error is only printed
    caller: FrameType | None = frame
    while caller is not None and caller is not owner:
        if "importlib._bootstrap" in caller.f_code.co_filename:
            return False
        caller = caller.f_back
    return True


def is_beyond_sympy(error: Exception) -> bool:
    """Whether the error is SymPy's, or a float's, refusal of an input, and so no fault of ours."""
    last = error.__traceback__
    while last is not None and last.tb_next is not None:
        last = last.tb_next
    return isinstance(error, OverflowError) or (last is not None and _is_library(last.tb_frame))


def _is_library(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").startswith(("sympy", "mpmath")))


def spend(operations: int) -> None:
    budget = _active.get()
    if budget is not None:
        budget.operations -= operations
        if budget.operations < 0:
            raise TooLarge("cause-many-terms")


def has_plenty_left() -> bool:
    """Whether at least half of the active budget remains, for work that could be left out."""
    budget = _active.get()
    return budget is None or budget.is_half_full()


def weigh(bits: int) -> None:
    """Charge for a long integer, whose arithmetic costs about the square of its length."""
    if bits > MAX_BITS:
        raise TooLarge("cause-many-digits")
    spend((bits // CHEAP_BITS) ** 2 // 8 + 1)


def watch_sympy() -> None:
    """Call before handing work to SymPy: starts the clock of the active budget."""
    budget = _active.get()
    if budget is not None:
        budget.watch()
