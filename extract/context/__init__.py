"""Gives every amount its context: the labels beside it, above it and before it."""

from .labels import Label, Labels
from .layout import Layout, read_layout
from .sites import Site

__all__ = ["Label", "Labels", "Layout", "Site", "read_layout"]
