"""Runs one script as Fusion would, and says how it went."""

import ast
import linecache
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import accumulate
from types import CodeType, CoroutineType, GeneratorType, ModuleType

from .caught import CAUGHT, CaughtErrors, failure_from, script_frames
from .common import SCRIPT_FILENAME, Json, active_document, design_of, is_parametric, script_error
from .transcript import Transcript, refuse_prompt
from .watchdog import Watchdog, add_check

MODULE_NAME = "partwright_script"
# With no boundary before it, since `[0for x in y]` is Python too.
LOOP_OR_LAMBDA = re.compile(r"for\b|lambda\b")
WITHOUT_STATEMENTS = (ast.expr, ast.Assign, ast.Expr)

ScriptEndListener = Callable[[BaseException | None], None]


@dataclass
class Outcome:
    error: Json | None = None
    warnings: list[Json] = field(default_factory=list)
    output: str = ""


def run_script(source: str, watchdog: Watchdog, on_end: ScriptEndListener | None = None) -> Outcome:
    caught = CaughtErrors(_progress)
    transcript = Transcript(caught.on_logged, caught.on_shown)
    with _script_module(source) as module:
        vars(module).update({CAUGHT: caught.on_caught, "input": refuse_prompt("input")})
        error, exception = None, None
        try:
            code = _compile(source, caught)
            with transcript.recording():
                watchdog.watch(vars(module))
                exec(code, vars(module))
                error = _call_run(module)
        except SystemExit as leaving:
            exception = (leaving.__context__ or leaving) if leaving.code else None
        except BaseException as escaped:
            exception = _first_fault(escaped)
        exception = watchdog.stopped or exception
        if exception is not None:
            error = _failure(exception, module)
        elif error is None:
            error, exception = caught.failure()
        outcome = Outcome(error, [] if error else caught.warnings(), transcript.text)
    if on_end is not None:
        on_end(exception)
    return outcome


@contextmanager
def _script_module(source: str) -> Iterator[ModuleType]:
    """A module that `traceback` and `dataclasses` can find, as they would a file's."""
    module = ModuleType(MODULE_NAME)
    module.__file__ = SCRIPT_FILENAME
    lines = [f"{line}\n" for line in source.replace("\r\n", "\n").split("\n")]
    sys.modules[MODULE_NAME] = module
    linecache.cache[SCRIPT_FILENAME] = (len(source), None, lines, SCRIPT_FILENAME)
    try:
        yield module
    finally:
        sys.modules.pop(MODULE_NAME, None)
        linecache.cache.pop(SCRIPT_FILENAME, None)


def _compile(source: str, caught: CaughtErrors) -> CodeType:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        tree = ast.parse(source.removeprefix("\ufeff"), SCRIPT_FILENAME)
        for node in _control_flow(tree, source):
            caught.add_hook(node)
            add_check(node)
        return compile(tree, SCRIPT_FILENAME, "exec", dont_inherit=True)


def _control_flow(tree: ast.Module, source: str) -> list[ast.AST]:
    """Every node that could be a loop, a function or a handler. Walking all of them takes longer than most scripts."""
    lines = source.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    marks_up_to = [0, *accumulate(bool(LOOP_OR_LAMBDA.search(line)) for line in lines)]
    found: list[ast.AST] = [tree]
    inner: list[ast.AST] = []
    for node in found:
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, WITHOUT_STATEMENTS):
                found.append(child)
            elif marks_up_to[child.end_lineno or -1] > marks_up_to[child.lineno - 1]:
                inner.extend(ast.walk(child))
    return found + inner


def _call_run(module: ModuleType) -> Json | None:
    run = vars(module).get("run")
    if not callable(run):
        return script_error("script", "The script has no run(context) function.")
    returned = run({"IsApplicationStartup": False})
    if isinstance(returned, CoroutineType | GeneratorType):
        returned.close()
        return script_error("script", "run(context) must be a plain function: no async, no yield.", _run_line(module))
    return None


def _run_line(module: ModuleType) -> int | None:
    code = getattr(vars(module).get("run"), "__code__", None)
    return code.co_firstlineno if code else None


def _first_fault(error: BaseException) -> BaseException:
    """A handler that trips over its own `ui` or `traceback` would hide the error that it was to show."""
    earlier = error.__context__
    is_slip = isinstance(error, NameError) or (isinstance(error, AttributeError) and error.name == "messageBox")
    return earlier if is_slip and earlier is not None and script_frames(earlier) else error


def _failure(error: BaseException, module: ModuleType) -> Json:
    if isinstance(error, SyntaxError) and error.filename == SCRIPT_FILENAME:
        return script_error("script", f"{type(error).__name__}: {error.msg}", error.lineno)
    failure = failure_from(error)
    if failure["line"] is None:  # `run` takes the wrong arguments.
        failure["line"] = _run_line(module)
    return failure


def _progress() -> object:
    """A value that changes when something is built."""
    document = active_document()
    design = design_of(document) if document else None
    if design is None:
        return ()
    try:
        if is_parametric(design):
            return design.timeline.count
    except RuntimeError:  # There is no timeline while a base feature is open.
        pass
    return [[body.faces.count for body in component.bRepBodies] for component in design.allComponents]
