"""Runs a job with the add-in's own code, and adds what only the mock knows."""

import time
from collections.abc import Callable
from types import FrameType
from typing import Any

import adsk._bridge as bridge
from adsk._observer import Observer
from partwright.jobs import current_script_line, run_job

from .bare_indices import Picks
from .clock import Clock
from .modules import module_hint
from .read_ahead import ReadAhead

Json = dict[str, Any]
Progress = Callable[[int], None]
"""Hears the line of each feature that the script begins, and then `SCRIPT_ENDED`."""

SCRIPT_ENDED = 0
MAX_WARNINGS = 50


class Witness(Observer):
    """Keeps its own record, so that no `except` in the script can hide anything."""

    def __init__(self) -> None:
        self.picks = Picks()
        self.warnings: dict[tuple[str, int | None], None] = {}
        self.notes: dict[str, None] = {}
        self.broken_at: dict[str, tuple[int | None, str]] = {}
        self.gap: Json | None = None
        self.kernel_failures: list[tuple[str, int | None]] = []
        self.host_gaps: list[str] = []
        self.module_hint = ""

    def on_warning(self, message: str) -> None:
        self.warnings[message, current_script_line()] = None

    def on_note(self, message: str) -> None:
        self.notes[message] = None

    def on_breakage(self, step_name: str) -> None:
        self.broken_at[step_name] = current_script_line(), "script"

    def on_kernel_breakage(self, step_name: str) -> None:
        self.broken_at[step_name] = current_script_line(), "kernel"

    def on_pick(self, frame: FrameType, items: str, count: int) -> None:
        self.picks.record(frame, items, count)

    def on_failure(self, kind: str, error: Exception) -> None:
        line = current_script_line()
        if kind == "kernel":
            self.kernel_failures.append((str(error), line))
        elif kind == "unsupported" and line is None:
            self.host_gaps.append(str(error))  # The add-in tries members that it can do without.
        elif kind in ("unsupported", "fault") and self.gap is None:
            self.gap = {"cause": "unsupported", "message": str(error), "line": line}

    def amend(self, result: Json, script: str) -> Json:
        error = result["error"]
        if self.gap is not None:
            return {**_unsupported(self.gap), "output": result["output"], "warnings": self._warnings(script)}
        if error is not None and any(gap in error["message"] for gap in self.host_gaps):
            return {**result, "status": "unsupported", "error": {**error, "cause": "unsupported"}}
        if error is not None and error["line"] is None:
            breaks = (at for name, at in self.broken_at.items() if f" in {name}: " in error["message"])
            error["line"], error["cause"] = next(breaks, (None, error["cause"]))
        for message, line in self.kernel_failures:
            if error is not None and error["cause"] != "limit" and message in error["message"]:
                error["cause"] = "kernel"
            elif line is not None:
                caught = f"The script went on after the mock's kernel gave up here. Fusion's may not: {message}"
                self.warnings[caught, line] = None
        if error is not None:
            error["message"] += self.module_hint
        if self.notes:
            result["notes"] = [*self.notes, *result.get("notes", [])]
        return {**result, "warnings": [*self._warnings(script), *result["warnings"]]}

    def _warnings(self, script: str) -> list[Json]:
        found = sorted([*self.warnings, *self.picks.warnings(script)], key=lambda warning: warning[1] or 0)
        if len(found) > MAX_WARNINGS:
            found[MAX_WARNINGS:] = [(f"There are {len(found) - MAX_WARNINGS} more warnings.", None)]
        return [{"message": message, "line": line} for message, line in found]


def _unsupported(error: Json) -> Json:
    return {"status": "unsupported", "error": error, "warnings": [], "output": "", "bodies": []}


def _witnessed(job: Json, progress: Progress) -> Json:
    witness = bridge.observer = Witness()
    clock = Clock(job["timeout_seconds"], progress)
    bridge.before_call = clock.before_call
    bridge.exchange = bridge.send
    time.sleep = clock.sleep

    def on_script_end(error: BaseException | None) -> None:
        progress(SCRIPT_ENDED)
        bridge.exchange = ReadAhead(bridge.send).exchange
        witness.module_hint = module_hint(error) if error else ""

    return witness.amend(run_job(job, on_script_end, clock.watchdog), job["script"])


def rehearse(job: Json, setup: list[str], progress: Progress) -> Json:
    """`setup` builds the open design first. If the mock can't, that says nothing about the job's own script."""
    for script in setup:
        step = {"script": script, "target": "open", "timeout_seconds": job["timeout_seconds"], "outputs": {}}
        error = _witnessed(step, lambda _line: None)["error"]
        if error is not None:
            message = f"The mock could not build the open design again: {error['message']}"
            return _unsupported({"cause": "unsupported", "message": message, "line": None})
    # The id names the document in Fusion, for which the mock's stands in.
    return _witnessed({**job, "design_id": None}, progress)
