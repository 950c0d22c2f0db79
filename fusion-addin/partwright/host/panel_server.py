"""Finds the panel's server, or starts it. This waits, so it belongs on a worker thread and never calls Fusion."""

import http.client
import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

from ..home import home, installation, read_json
from ..jobs.common import Refusal

START_SECONDS = 30
POLL_SECONDS = 0.1
LOG_FILE = "serve.log"
# Started from the Finder, Fusion has none of these on its PATH.
USUAL_FOLDERS = ("/opt/homebrew/bin", "/usr/local/bin")


class PanelServer:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def url(self) -> str:
        if url := _answering_url():
            return url
        if self._process is None or self._process.poll() is not None:
            self._process = _launch()
        deadline = time.monotonic() + START_SECONDS
        while True:
            has_ended = self._process.poll() is not None
            if url := _answering_url():
                return url
            if has_ended or time.monotonic() > deadline:
                raise Refusal(f"The panel's server did not start. See {home() / LOG_FILE}, or run partwright doctor.")
            time.sleep(POLL_SECONDS)

    def stop(self) -> None:
        """A server that the user started is left running."""
        if self._process is not None and self._process.poll() is None:
            self._process.terminate()


def _answering_url() -> str | None:
    panel = read_json(home() / "panel.json")
    try:
        # Whatever else has taken the port is not to be handed the token. On Windows this call would end the process.
        if sys.platform != "win32":
            os.kill(int(panel["pid"]), 0)
        # Not urllib, which would go through the system's proxy.
        with closing(http.client.HTTPConnection("127.0.0.1", int(panel["port"]), timeout=2)) as connection:
            connection.request("GET", "/health")
            is_ours = json.loads(connection.getresponse().read(1000))["product"] == "partwright"
        return panel["url"] if is_ours else None
    except (OSError, ValueError, LookupError, TypeError, OverflowError, http.client.HTTPException):
        return None


def _launch() -> "subprocess.Popen[bytes]":
    installed = installation()
    # Fusion's PYTHONHOME and PYTHONPATH would break any Python that the server starts.
    environment = {name: value for name, value in os.environ.items() if not name.upper().startswith("PYTHON")}
    folders = [str(Path(installed.get("node", "")).parent), environment.get("PATH", ""), *USUAL_FOLDERS]
    environment["PATH"] = os.pathsep.join(folder for folder in folders if folder not in ("", "."))
    environment["PARTWRIGHT_HOME"] = str(home())
    node = shutil.which(installed.get("node", "node")) or shutil.which("node", path=environment["PATH"])
    if node is None or not Path(installed.get("cli", "")).is_file():
        raise Refusal("Node or partwright has moved since the add-in was installed. Run partwright install again.")
    # The server prints its address with the token, so only its errors are kept.
    with open(home() / LOG_FILE, "wb", opener=lambda path, flags: os.open(path, flags, 0o600)) as errors:
        return subprocess.Popen(
            [node, installed["cli"], "serve", "--no-open"],
            cwd=home(),
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            start_new_session=True,
            creationflags=subprocess.CREATE_NO_WINDOW if sys.platform == "win32" else 0,
        )
