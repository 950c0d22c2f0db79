"""Makes the mock's `adsk` into a Fusion that loads add-ins, and punishes what Fusion punishes."""

import gc
import importlib.util
import re
import sys
import threading
import urllib.parse
from contextlib import ExitStack
from unittest import mock

import adsk
import adsk._bridge
import adsk.core
from events import Event, MainLoop
from interface import CommandDefinitions, Palettes, ToolbarPanels

NOT_IN_COMMANDS = {"Documents.add", "Document.close"}
JAPANESE = {"Body": "ボディ", "Sketch": "スケッチ", "Extrude": "押し出し", "Untitled": "無題", "Unsaved": "未保存"}


class Host:
    def __init__(self):
        self.loop = MainLoop()
        self.faults = []
        self.dialogs = []
        self.custom_events = {}
        self.commands = CommandDefinitions(self)
        self.toolbar_panels = ToolbarPanels()
        self.palettes = Palettes()
        self.startup_completed = Event(adsk.core.ApplicationEventHandler, self.faults)
        self.document_activated = Event(adsk.core.DocumentEventHandler, self.faults)
        self.is_in_command = False
        self.addins = {}
        self._patches = ExitStack()
        self._text_command = adsk.core.Application.executeTextCommand
        self.reset()
        self._patch()
        gc.freeze()  # So that the collection after each load looks only at what is newer.

    def reset(self):
        self.active_command = "SelectCommand"
        # By action: "refused" raises, and "ignored" answers "1" and does nothing.
        self.broken_transactions = {}
        self.dialogs.clear()
        self.loop.close_dialog()
        self._patches.close()

    def patch(self, owner, **members):
        """Until the next reset."""
        self._patches.enter_context(mock.patch.multiple(owner, **members))

    def speak_japanese(self):
        """Default names and the words of every error."""
        exchange = adsk._bridge.exchange

        def translated(message):
            reply = exchange(message)
            if "failure" in reply:
                reply["failure"]["message"] = "3 : 操作に失敗しました"
            elif message[0] == "get" and message[-1] == "name":
                reply["value"] = re.sub(r"[A-Z][a-z]+", lambda word: JAPANESE.get(word[0], word[0]), reply["value"])
            return reply

        self.patch(adsk._bridge, exchange=translated)

    def readers(self):
        """How many clients the add-in is listening to."""
        return sum(thread.name == "partwright reader" for thread in threading.enumerate())

    def load(self, folder):
        """As Fusion does: the entry file becomes a package that is named after its path."""
        entry = folder / f"{folder.name}.py"
        name = "__main__" + urllib.parse.quote(str(entry), safe="").replace(".", "_")
        spec = importlib.util.spec_from_file_location(name, entry, submodule_search_locations=[str(folder)])
        module = self.addins[folder] = sys.modules[name] = importlib.util.module_from_spec(spec)
        # With bytecode kept beside the installed copy, a restart need not compile it all again.
        with mock.patch.object(sys, "dont_write_bytecode", False):
            spec.loader.exec_module(module)
            module.run({"IsApplicationStartup": False})
        gc.collect()

    def unload(self, folder):
        self.addins.pop(folder).stop({"IsApplicationClosing": False})

    def transaction(self, action):
        return self._text_command(adsk.core.Application.get(), f"PTransaction.{action}")

    def _check_call(self, member):
        if threading.current_thread() is not threading.main_thread():
            self.faults.append(f"{member} was used on another thread, which can crash Fusion.")
            raise RuntimeError(self.faults[-1])
        if self.is_in_command and member in NOT_IN_COMMANDS:
            raise RuntimeError(f"3 : {member} is not supported within a command's events")

    def _execute_text_command(self, app, command):
        broken = self.broken_transactions.get(command.split()[0].rpartition(".")[2])
        if broken == "refused":
            raise RuntimeError("3 : there is no such command")
        return "1" if broken else self._text_command(app, command)

    def _register(self, _app, event_id):
        if event_id in self.custom_events:
            return None
        return self.custom_events.setdefault(event_id, Event(adsk.core.CustomEventHandler, self.faults))

    def _fire(self, event_id, info=""):
        self.loop.post_event(lambda: event_id in self.custom_events and self.custom_events[event_id].fire())
        return False  # As Fusion answers, though it delivers.

    def _patch(self):
        app, ui = adsk.core.Application, adsk.core.UserInterface
        adsk._bridge.before_call = self._check_call
        adsk.doEvents = self.loop.do_events
        app.fireCustomEvent = lambda _app, *arguments: self._fire(*arguments)
        for owner, name, method in (
            (app, "registerCustomEvent", self._register),
            (app, "unregisterCustomEvent", lambda _app, event_id: bool(self.custom_events.pop(event_id, None))),
            (app, "executeTextCommand", self._execute_text_command),
            (ui, "messageBox", lambda _ui, text, *_rest: self.dialogs.append(text)),
        ):
            setattr(owner, name, self._checked(name, method))
        for owner, name, attribute in (
            (app, "startupCompleted", "startup_completed"),
            (app, "documentActivated", "document_activated"),
            (ui, "activeCommand", "active_command"),
            (ui, "commandDefinitions", "commands"),
            (ui, "allToolbarPanels", "toolbar_panels"),
            (ui, "palettes", "palettes"),
        ):
            setattr(owner, name, property(self._checked(name, lambda _owner, own=attribute: getattr(self, own))))

    def _checked(self, name, function):
        def call(*arguments):
            self._check_call(name)
            return function(*arguments)

        return call
