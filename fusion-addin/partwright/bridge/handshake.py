"""The HTTP request that opens a WebSocket, and who may make it."""

import base64
import hashlib
import hmac
import re
from http import HTTPStatus
from io import BufferedIOBase

ACCEPT_SALT = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
LONGEST_REQUEST = 16_384
VERSION = "13"
REQUEST_LINE = re.compile(r"GET \S+ HTTP/1\.1")
# Sixteen bytes in base64.
KEY = re.compile(r"[A-Za-z0-9+/]{22}==")


class Denied(Exception):
    def __init__(self, status: HTTPStatus, reason: str) -> None:
        super().__init__(reason)
        self.status = status

    def response(self) -> bytes:
        status, body = f"{self.status.value} {self.status.phrase}", str(self)
        headers = f"Connection: close\r\nContent-Type: text/plain\r\nContent-Length: {len(body)}"
        return f"HTTP/1.1 {status}\r\nSec-WebSocket-Version: {VERSION}\r\n{headers}\r\n\r\n{body}".encode()


def accept(stream: BufferedIOBase, token: str) -> bytes:
    """Reads the request, and returns the response that accepts it."""
    request_line, headers = _read_request(stream)
    # Every browser sends Origin with a WebSocket request, and no page can leave it out.
    if "origin" in headers:
        raise Denied(HTTPStatus.FORBIDDEN, "Web pages may not connect.")
    if not hmac.compare_digest(headers.get("authorization", "").encode(), f"Bearer {token}".encode()):
        raise Denied(HTTPStatus.UNAUTHORIZED, "The token is missing or wrong.")
    if not REQUEST_LINE.fullmatch(request_line) or not _asks_for_websocket(headers):
        raise Denied(HTTPStatus.BAD_REQUEST, "This is not a WebSocket request.")
    if headers.get("sec-websocket-version") != VERSION:
        raise Denied(HTTPStatus.UPGRADE_REQUIRED, f"Only WebSocket version {VERSION} is spoken here.")
    digest = hashlib.sha1((headers["sec-websocket-key"] + ACCEPT_SALT).encode(), usedforsecurity=False).digest()
    upgrade = f"Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: {base64.b64encode(digest).decode()}"
    return f"HTTP/1.1 101 Switching Protocols\r\n{upgrade}\r\n\r\n".encode()


def _asks_for_websocket(headers: dict[str, str]) -> bool:
    def lists(name: str, token: str) -> bool:
        return token in map(str.strip, headers.get(name, "").lower().split(","))

    has_key = KEY.fullmatch(headers.get("sec-websocket-key", "")) is not None
    return "host" in headers and lists("upgrade", "websocket") and lists("connection", "upgrade") and has_key


def _read_request(stream: BufferedIOBase) -> tuple[str, dict[str, str]]:
    lines: list[str] = []
    room = LONGEST_REQUEST
    while not lines or lines[-1]:
        line = stream.readline(room)
        room -= len(line)
        if not line.endswith(b"\n"):
            raise Denied(HTTPStatus.BAD_REQUEST, "The request is cut off or too long.")
        lines.append(line.decode("latin-1").strip())
    # A field that is repeated is one list.
    fields: dict[str, list[str]] = {}
    for name, _, value in (line.partition(":") for line in lines[1:-1]):
        fields.setdefault(name.strip().lower(), []).append(value.strip())
    return lines[0], {name: ", ".join(values) for name, values in fields.items()}
