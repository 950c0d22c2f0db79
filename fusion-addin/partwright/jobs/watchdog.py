"""Stops a runaway script.

Every loop and function gets a check, since a trace function is slow and is switched off by its first exception. Once
the watchdog has fired every check raises, so a bare `except` only carries the script as far as the next one.
"""

import ast
import itertools
import time
from typing import Any

TICK = "__partwright_tick__"
CHECK = "__partwright_check__"
# A tick is one call into C. Only the tick that comes back false reads the clock.
TICKS_PER_CHECK = 64
LOOPS_AND_FUNCTIONS = (ast.For, ast.AsyncFor, ast.While, ast.FunctionDef, ast.AsyncFunctionDef)


class ScriptStopped(BaseException):
    """Not an `Exception`, so most handlers let it pass."""


class Watchdog:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.stopped: ScriptStopped | None = None
        self._reason: str | None = None
        self._is_hurried = False
        self._deadline = float("inf")
        self._namespace: dict[str, Any] = {}

    def watch(self, namespace: dict[str, Any]) -> None:
        """Starts the clock for the script whose globals these are."""
        self._deadline = time.monotonic() + self.seconds
        self._namespace = namespace
        namespace[TICK] = itertools.cycle([False] + [True] * (TICKS_PER_CHECK - 1)).__next__
        namespace[CHECK] = self._check
        if self._is_hurried:  # Opening the document took all the time that the alarm was set for.
            self.hurry()

    def hurry(self) -> None:
        """Makes every tick a check, for a loop whose turns are slow. Any thread may call this."""
        self._is_hurried = True
        self._namespace[TICK] = bool

    def cancel(self) -> None:
        """Any thread may call this."""
        self._reason = "The script was cancelled."
        self.hurry()

    def _check(self) -> bool:
        if self._reason is None and time.monotonic() < self._deadline:
            return True
        self.hurry()
        stop = ScriptStopped(self._reason or f"The script was stopped at its time limit of {self.seconds:g} s.")
        self.stopped = self.stopped or stop
        raise stop


def call_at(name: str, place: ast.stmt | ast.expr) -> ast.expr:
    """A call of a global function, on the first line of `place`."""
    position = {
        "lineno": place.lineno,
        "end_lineno": place.lineno,
        "col_offset": place.col_offset,
        "end_col_offset": place.col_offset,
    }
    function = ast.Name(name, ast.Load())
    call = ast.Call(function, [], [])
    vars(function).update(position)
    vars(call).update(position)
    return call


def _check_at(place: ast.stmt | ast.expr) -> ast.expr:
    tick = call_at(TICK, place)
    return ast.copy_location(ast.BoolOp(ast.Or(), [tick, call_at(CHECK, place)]), tick)


def add_check(node: ast.AST) -> None:
    """Adds a check if this node is a loop or a function. Line numbers stay as they were."""
    if isinstance(node, LOOPS_AND_FUNCTIONS):
        check = _check_at(node)
        has_docstring = isinstance(node, ast.FunctionDef) and ast.get_docstring(node, clean=False) is not None
        node.body.insert(int(has_docstring), ast.copy_location(ast.Expr(check), check))
    elif isinstance(node, ast.comprehension):
        node.ifs.insert(0, _check_at(node.iter))
    elif isinstance(node, ast.Lambda):
        node.body = ast.copy_location(ast.BoolOp(ast.And(), [_check_at(node), node.body]), node.body)
