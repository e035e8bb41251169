"""Calculation memoranda for friction clutches. Only the names in `__all__` are public; see docs/trail.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from clutchmemo.errors import ClutchmemoError, InputError
from clutchmemo.version import VERSION

if TYPE_CHECKING:
    from clutchmemo.api.calculation import calculate, to_json
    from clutchmemo.api.rendering import render
    from clutchmemo.api.starter import new
    from clutchmemo.api.workflow import Outcome, build
    from clutchmemo.trail.model import Trail

__version__ = VERSION
__all__ = ["ClutchmemoError", "InputError", "Outcome", "Trail", "build", "calculate", "new", "render", "to_json"]

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {
    "calculate": "api.calculation",
    "to_json": "api.calculation",
    "render": "api.rendering",
    "new": "api.starter",
    "build": "api.workflow",
    "Outcome": "api.workflow",
    "Trail": "trail.model",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'clutchmemo' has no attribute {name!r}")
    return getattr(import_module(f"clutchmemo.{_HOMES[name]}"), name)
