"""Carries calls to the kernel process. `runtime/binding/wire.ts` describes the messages."""

import json
import os
import sys
import threading
from collections.abc import Callable
from typing import Any

from . import _answers, _values
from ._observer import Observer

CHUNK_BYTES = 1 << 16

before_call: Callable[[str], None] | None = None
"""Hears the name of each member that is about to be used, on the thread that uses it."""

observer = Observer()

_descriptors: tuple[int, int] | None = None
_turn = threading.Lock()
_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_decode = json.JSONDecoder(object_hook=_values.from_wire).raw_decode


def connect(to_kernel: int, from_kernel: int) -> None:
    """The transport is any pair of file descriptors: pipes under CPython, a device in the sandbox."""
    global _descriptors
    _descriptors = (to_kernel, from_kernel)


def send(message: tuple[Any, ...]) -> dict[str, Any]:
    if _descriptors is None:
        raise RuntimeError("adsk is not connected to the mock's kernel process.")
    to_kernel, from_kernel = _descriptors
    line = f"{_encode(message)}\n".encode()
    # Held for one exchange only, so that another thread can call while this one is in an event handler.
    with _turn:
        while line:
            line = line[os.write(to_kernel, line) :]
        chunks = [os.read(from_kernel, CHUNK_BYTES)]
        while not chunks[-1].endswith(b"\n"):
            if not chunks[-1]:
                raise ConnectionError("The mock's kernel process has ended.")
            chunks.append(os.read(from_kernel, CHUNK_BYTES))
    return _decode(b"".join(chunks).decode())[0]


exchange: Callable[[tuple[Any, ...]], dict[str, Any]] = send
"""Gets the reply to a message. A host may put something in the way of `send`."""


def request(member: str, *message: Any) -> Any:
    """Sends a message about `member`, answers the kernel's questions, and returns its result or raises its error."""
    if before_call is not None:
        before_call(member)
    reply = exchange(message)
    escaped: list[BaseException] = []
    while "question" in reply:
        reply = exchange(("answer", _answers.answer(reply["question"], reply["arguments"], escaped)))
    if escaped:
        raise escaped[0]
    if len(reply) == 1 and "value" in reply:
        return reply["value"]

    for kind, text in reply.get("remarks", ()):
        getattr(observer, f"on_{kind}")(text)
    if "pick" in reply:
        observer.on_pick(sys._getframe(), reply["pick"]["items"], reply["pick"]["count"])
    if "failure" in reply:
        raise error_for(**reply["failure"])
    return reply["value"]


def error_for(kind: str, message: str) -> Exception:
    error = TypeError(message) if kind == "type" else RuntimeError(message)
    observer.on_failure(kind, error)
    return error


def unsupported(what: str) -> Exception:
    return error_for("unsupported", f"The mock does not support {what}.")
