"""Connects `adsk` to a kernel process under an ordinary Python. Nothing is locked down here."""

import subprocess
from pathlib import Path
from typing import Any

import adsk._bridge as bridge
from adsk._classes import install

KERNEL_PROGRAM = Path(__file__).parents[3] / "dist" / "mock-kernel.js"


class Fusion:
    def __init__(self, node: str) -> None:
        self._process = subprocess.Popen(
            [node, KERNEL_PROGRAM, "--brief"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self._process.stdin and self._process.stdout
        bridge.connect(self._process.stdin.fileno(), self._process.stdout.fileno())
        install(bridge.request("describe", "describe"))

    def reset(self, startup: dict[str, Any] | None = None) -> None:
        """Starts Fusion afresh. No object from before may be used again."""
        bridge.request("start", "start", startup or {})

    def close(self) -> None:
        self._process.kill()
        self._process.communicate()


def start_fusion(node: str = "node", startup: dict[str, Any] | None = None) -> Fusion:
    fusion = Fusion(node)
    fusion.reset(startup)
    return fusion
