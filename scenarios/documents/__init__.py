"""YAML documents for any pydantic model: scenarios and the planners' cases."""

from scenarios.documents.document import Document, Overrides, Source, read_document
from scenarios.documents.explain import Problem
from scenarios.documents.parsing import dump_yaml

__all__ = ["Document", "Overrides", "Problem", "Source", "dump_yaml", "read_document"]
