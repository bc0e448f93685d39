"""From YAML text to a tree. As in YAML 1.2, `1.5e6` is a number, and `18:00` and `NO` are text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from scenarios.documents.tree import Block, KeyPath, Place, join_key, stated_text
from scenarios.files.frames import HeldFile
from simcore.errors import Fault, InputError

MAX_FILE_BYTES = 10_000_000
MAX_DEPTH = 40
MAX_VALUES = 500_000
"""Counted with every alias written out."""

_WORDS: dict[str, bool | None] = {
    spelling: value
    for word, value in (("true", True), ("false", False), ("null", None), ("~", None), ("", None))
    for spelling in (word, word.title(), word.upper())
}
_WHOLE = re.compile(r"[-+]?[0-9]{1,24}(_[0-9]{3}){0,7}")
_REAL = re.compile(r"[-+]?([0-9]+(_[0-9]{3})*(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_PASTED_SPACES = re.compile("^[ \u00a0]*\u00a0|(?<=[:,])\u00a0+", re.MULTILINE)
"""No-break spaces, from a web page, where YAML needs plain ones."""
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INCLUDE_TAG = "!include"
_TEXT_TAG = "tag:yaml.org,2002:str"


def read_scalar(text: str) -> Any:
    """What text without quotes stands for."""
    if text in _WORDS:
        return _WORDS[text]
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _REAL.fullmatch(text) else text


@dataclass(frozen=True)
class Include:
    """`!include NAME`, in another tool's file. Nothing has been read."""

    name: str


def parse_yaml(
    text: str, file: str, folder: str, numbered: bool = True, includes: bool = False
) -> tuple[Any, list[Fault]]:
    """The value of a document, and its duplicate keys. Mapping keys are always text."""
    text = _PASTED_SPACES.sub(lambda spaces: " " * len(spaces[0]), text)
    parser = _Parser(yaml.parse(text, _LOADER), file, folder, numbered, includes)
    try:
        return parser.document(), parser.faults
    except yaml.YAMLError as error:
        raise InputError(*parser.faults, _syntax_fault(error, text, file, numbered)) from None
    except UnicodeEncodeError:
        raise InputError(Fault("this is not valid text", file)) from None


def _syntax_fault(error: yaml.YAMLError, text: str, file: str, numbered: bool) -> Fault:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        control = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]", text)
        line = text.count("\n", 0, control.start()) + 1 if control else None
        return Fault("a control character cannot be part of a YAML file", file, line)
    line = error.problem_mark.line + 1
    source = "".join(text.split("\n")[line - 1 : line])
    suggestion = "Check the indentation and brackets, and put text that holds a colon in quotes"
    if "\t" in source:
        suggestion = "Indent with spaces, not tabs"
    elif "escape" in f"{error.problem}" or "hex" in f"{error.problem}":
        suggestion = "Put a Windows path in single quotes"
    elif error.context_mark and error.context_mark.line + 1 < line and "block" not in f"{error.context}":
        suggestion = f"Check what starts on line {error.context_mark.line + 1}"
    return Fault(f"not valid YAML: {error.problem}", file, line if numbered else None, None, suggestion)


class _Parser:
    """Builds values from the event stream, so that the limits act before anything large exists."""

    def __init__(self, events: Iterator[Any], file: str, folder: str, numbered: bool, includes: bool) -> None:
        self.events, self.file, self.folder, self.numbered = events, file, folder, numbered
        self.tags = (None, _TEXT_TAG, _INCLUDE_TAG) if includes else (None, _TEXT_TAG)
        self.faults: list[Fault] = []
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = 0
        self.deepest = 0

    def document(self) -> Any:
        value = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (found := self.node(event, ())) is not None:
                if value is not None:
                    raise self.refuse(event, "a file holds one document", "Remove the --- above this line")
                value = found
        return value

    def place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1 if self.numbered else None)

    def refuse(self, event: Any, cause: str, suggestion: str | None = None) -> InputError:
        return InputError(*self.faults, Fault(cause, *self.place(event), suggestion=suggestion))

    def count(self, event: Any, values: int, depth: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise self.refuse(event, f"nested more than {MAX_DEPTH} levels deep")
        if self.values > MAX_VALUES:
            cause = f"more than {MAX_VALUES:,} values, counting every use of an alias"
            raise self.refuse(event, cause, "Put large tables in files of their own")

    def node(self, event: Any, path: KeyPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(
                    event, f"the alias *{event.anchor} has no finished &{event.anchor} above it"
                )
            value, size, height = self.anchors[event.anchor]
            self.count(event, size, len(path) + height)
            return value
        if event.tag not in self.tags:
            raise self.refuse(event, f"the YAML tag {event.tag} is not allowed", "Write the plain value")
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self.count(event, 1, len(path))
        value = self.content(event, path)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.values - values_before, self.deepest - len(path))
        self.deepest = max(self.deepest, deepest_before)
        return value

    def content(self, event: Any, path: KeyPath) -> Any:
        if isinstance(event, yaml.MappingStartEvent):
            return self.mapping(path)
        if isinstance(event, yaml.SequenceStartEvent):
            return [self.node(item, (*path, index)) for index, item in enumerate(self.children())]
        if event.tag == _INCLUDE_TAG:
            return Include(event.value)
        value = event.value if event.style or event.tag else read_scalar(event.value)
        return stated_text(value, self.folder) if isinstance(value, str) else value

    def children(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def mapping(self, path: KeyPath) -> Block:
        block = Block()
        seen: dict[str | float, Place] = {}
        for event in self.children():
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse(event, "a key must be a plain name")
            key, place = event.value.strip(), self.place(event)
            value = self.node(next(self.events), (*path, key))
            if key == "<<":
                self.merge(block, value, event)
                continue
            identity = float(key) if _REAL.fullmatch(key) else key  # 4 and 4.0 are one wind speed
            if identity in seen:
                first = f"; the first is on line {seen[identity].line}" if self.numbered else ""
                self.faults.append(Fault(f"duplicate key{first}", *place, join_key((*path, key)), "Keep one"))
            seen.setdefault(identity, place)
            block.put(key, value, place)
        return block

    def merge(self, block: Block, sources: Any, event: Any) -> None:
        for source in sources if isinstance(sources, list) else [sources]:
            if not isinstance(source, Block):
                raise self.refuse(event, "<< takes the alias of a mapping")
            for key in source:
                if key not in block:
                    block.put(key, source[key], source.places[key])


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        style = None if isinstance(read_scalar(text), str) else "'"
        return self.represent_scalar(_TEXT_TAG, text, style)


_Dumper.add_representer(str, _Dumper.represent_text)
_Dumper.add_representer(HeldFile, lambda dumper, file: dumper.represent_text(str(file)))
_Dumper.add_multi_representer(object, lambda dumper, value: dumper.represent_text(repr(value)))


def dump_yaml(data: Any) -> str:
    """Plain Python values as YAML that reads back the same."""
    return yaml.dump(
        data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110
    )
