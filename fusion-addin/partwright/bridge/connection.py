"""One client's socket. Writes go through a thread, so a client that stops reading can't hold up Fusion."""

import json
import queue
import socket
import threading
from contextlib import suppress
from typing import Any

from .frames import CloseCode, MessageReader, Opcode, encode_close, encode_frame
from .handshake import Denied, accept

Json = dict[str, Any]

HANDSHAKE_SECONDS = 10
# For what is still to be written. A connection's own thread can wait longer than Fusion, when it is quitting.
GOODBYE_SECONDS = 10
HURRIED_GOODBYE_SECONDS = 0.5
# The hello is small, and names the limit for what follows.
HELLO_BYTES = 4096


def fault(request_id: str | None, kind: str, message: str) -> Json:
    return {"type": "fault", "id": request_id, "kind": kind, "message": message}


class Connection:
    def __init__(self, link: socket.socket) -> None:
        self.is_open = True
        self._socket = link
        self._stream = link.makefile("rb")
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._writer = threading.Thread(target=self._write, name="partwright writer", daemon=True)
        self._writer.start()
        self.reader = MessageReader(self._stream.read, self._answer_ping, HELLO_BYTES)

    def shake_hands(self, token: str) -> None:
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._socket.settimeout(HANDSHAKE_SECONDS)
        try:
            self._outbox.put(accept(self._stream, token))
        except Denied as denied:
            self._outbox.put(denied.response())
            raise
        self._socket.settimeout(None)

    def send(self, message: Json) -> None:
        try:
            payload = json.dumps(message, separators=(",", ":"), allow_nan=False).encode()
        except (ValueError, TypeError) as error:
            return self.send(fault(message.get("id"), "refused", f"Fusion gave a value that can't be sent: {error}"))
        if len(payload) > self.reader.limit and message["type"] == "reply":
            reason = f"The answer has {len(payload)} bytes, over the limit of {self.reader.limit} (message_bytes)."
            return self.send(fault(message["id"], "refused", reason))
        self._outbox.put(encode_frame(Opcode.TEXT, payload))

    def say_goodbye(self, code: CloseCode, reason: str = "") -> None:
        self._outbox.put(encode_close(code, reason))
        self._outbox.put(None)

    def hang_up(self, patience: float = HURRIED_GOODBYE_SECONDS) -> None:
        """Any thread may call this. It ends the read that the connection's own thread is waiting in."""
        self.is_open = False
        self._outbox.put(None)
        self._writer.join(patience)
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self.hang_up(GOODBYE_SECONDS)
        self._stream.close()
        self._socket.close()

    def _answer_ping(self, payload: bytes) -> None:
        self._outbox.put(encode_frame(Opcode.PONG, payload))

    def _write(self) -> None:
        with suppress(OSError):
            while (data := self._outbox.get()) is not None:
                self._socket.sendall(data)
