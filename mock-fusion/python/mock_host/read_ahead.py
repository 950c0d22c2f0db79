"""Measuring asks the same thing of every face and edge in turn. One message for them all saves most of its time."""

from collections.abc import Callable, Iterable
from typing import Any

from adsk._values import Remote, Vector, reference

Message = tuple[Any, ...]
Reply = dict[str, Any]


def _question_in(message: Message) -> tuple[str, ...] | None:
    """What a message asks, if it may as well be asked of another object."""
    match message:
        case ("items", _):
            return ("items",)
        case ("get", _, name):
            return ("get", name)
        case ("call", _, "getData", []):
            return ("call", "getData")
    return None


class ReadAhead:
    """Only for after the script, which may stop part of the way through a collection, and would pay for all of it."""

    def __init__(self, exchange: Callable[[Message], Reply]) -> None:
        self._exchange = exchange
        # By handle: the objects of its class that came with it, and what has been asked of them together.
        self._groups: dict[int, tuple[list[Remote], set[tuple[str, ...]]]] = {}
        self._replies: dict[tuple[int, tuple[str, ...]], Reply] = {}

    def exchange(self, message: Message) -> Reply:
        question = _question_in(message)
        if question is None:
            if not (message[0] == "call" and message[2].startswith("get")):
                self._replies.clear()
            return self._exchange(message)

        key = (message[1]["handle"], question)
        self._ask_of_group(message, *key)
        reply = self._replies.get(key) or self._exchange(message)
        value = reply.get("value")
        # An object may be a copy that its receiver goes on to change, so only a number is given out twice.
        if type(value) not in (int, float, bool):
            self._replies.pop(key, None)
        if isinstance(value, Vector):
            self._group(value)
        return reply

    def _ask_of_group(self, message: Message, handle: int, question: tuple[str, ...]) -> None:
        group, asked = self._groups.get(handle, ([], set()))
        if len(group) < 2 or question in asked:
            return
        asked.add(question)
        replies = self._exchange(("each", [(message[0], reference(each), *message[2:]) for each in group]))["value"]
        self._replies.update(((each._handle, question), reply) for each, reply in zip(group, replies, strict=True))
        self._group(reply.get("value") for reply in replies)

    def _group(self, values: Iterable[object]) -> None:
        by_class: dict[type, tuple[list[Remote], set[tuple[str, ...]]]] = {}
        for value in values:
            if isinstance(value, Remote) and value._handle not in self._groups:
                self._groups[value._handle] = by_class.setdefault(type(value), ([], set()))
                by_class[type(value)][0].append(value)
