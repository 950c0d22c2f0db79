"""What the mock notices about a script beyond what Fusion would tell it."""

from types import FrameType


class Observer:
    """This one ignores it all. A host that runs scripts puts its own in `_bridge.observer`."""

    def on_warning(self, message: str) -> None:
        """A likely mistake that Fusion passes over in silence."""

    def on_note(self, message: str) -> None:
        """A way in which the mock differs from Fusion, through no fault of the script."""

    def on_breakage(self, step_name: str) -> None:
        """An earlier step no longer builds. That raises nothing, and a later call may yet mend it."""

    def on_kernel_breakage(self, step_name: str) -> None:
        """The same, where OpenCascade gave up and Fusion's kernel may not."""

    def on_pick(self, frame: FrameType, items: str, count: int) -> None:
        """One of `count` things that are in no promised order was taken by its index."""

    def on_failure(self, kind: str, error: Exception) -> None:
        """`error` is about to be raised."""
