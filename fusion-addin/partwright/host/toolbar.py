"""The toolbar button that docks the panel."""

import threading
from contextlib import suppress
from functools import partial

import adsk.core

from ..home import ADDIN_FOLDER, log
from ..jobs.common import Refusal, application
from .commands import delete_definition
from .events import Subscriptions
from .main_thread import MainThread
from .palette import delete_palettes, show_panel
from .panel_server import PanelServer

COMMAND_ID = "partwright_open"
TOOLTIP = "Describe a part in words, or a change to this one."
# Part and hybrid designs have the first, assemblies the second, and all have the last.
TOOLBAR_PANELS = ("SolidCreatePanel", "InsertAssemblePanel", "SolidScriptsAddinsPanel")


class Toolbar:
    def __init__(self, main_thread: MainThread) -> None:
        self._main_thread = main_thread
        self._subscriptions = Subscriptions()
        self._server = PanelServer()
        self._opening = threading.Lock()

    def start(self) -> None:
        app = application()
        self._remove()
        definitions = app.userInterface.commandDefinitions
        try:
            definition = definitions.addButtonDefinition(
                COMMAND_ID, "partwright", TOOLTIP, str(ADDIN_FOLDER / "resources" / "button")
            )
        except RuntimeError:
            log.exception("The button's icons could not be loaded.")
            definition = definitions.addButtonDefinition(COMMAND_ID, "partwright", TOOLTIP)
        # Not `execute`, which never fires while no document is open.
        self._subscriptions.add(definition.commandCreated, adsk.core.CommandCreatedEventHandler, self._on_click)
        # While Fusion is starting, or has no document, the toolbar may not be there yet.
        self._subscriptions.add(app.startupCompleted, adsk.core.ApplicationEventHandler, self._place_button)
        self._subscriptions.add(app.documentActivated, adsk.core.DocumentEventHandler, self._place_button)
        self._place_button()

    def stop(self) -> None:
        self._server.stop()
        self._subscriptions.clear()
        self._remove()

    def _panels(self) -> list[adsk.core.ToolbarPanel]:
        try:
            panels = application().userInterface.allToolbarPanels
            return [panel for panel in map(panels.itemById, TOOLBAR_PANELS) if panel is not None]
        except RuntimeError:
            return []

    def _place_button(self, _args: object = None) -> None:
        definition = application().userInterface.commandDefinitions.itemById(COMMAND_ID)
        for panel in self._panels():
            if panel.controls.itemById(COMMAND_ID) is None:
                panel.controls.addCommand(definition).isPromoted = True

    def _remove(self) -> None:
        with suppress(RuntimeError):  # Palettes raise until Fusion has started.
            delete_palettes()
        for panel in self._panels():
            control = panel.controls.itemById(COMMAND_ID)
            if control is not None:
                control.deleteMe()
        delete_definition(COMMAND_ID)

    def _on_click(self, _args: object) -> None:
        if self._opening.acquire(blocking=False):
            threading.Thread(target=self._open_panel, name="partwright panel", daemon=True).start()

    def _open_panel(self) -> None:
        try:
            url = self._server.url()
            self._main_thread.call_soon(partial(_dock, url))
        except (Refusal, OSError) as error:
            self._main_thread.call_soon(partial(_tell_user, error))
        finally:
            self._opening.release()


def _dock(url: str) -> None:
    try:
        show_panel(url)
    except (Refusal, RuntimeError) as error:
        _tell_user(error)


def _tell_user(error: Exception) -> None:
    log.error("The panel could not be opened: %s", error)
    application().userInterface.messageBox(str(error), "partwright")
