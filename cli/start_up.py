"""Start-up is most of a run, so a process is spared the work that a short one does not need."""

import gc
import os
import sys
from importlib import import_module
from types import ModuleType
from typing import Any


def spare_the_process() -> None:
    gc.disable()  # `progress` turns it on again for a long run
    # The matrices here are tiny, and the studies use the cores themselves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    sys.modules.setdefault(_NoPlugins.NAME, _NoPlugins(_NoPlugins.NAME))


class _NoPlugins(ModuleType):
    """Stands in for pydantic's plugin loader, whose imports take a twentieth of a run even when it is turned off.

    If a later pydantic asks it for anything else, the real one answers.
    """

    NAME = "pydantic.plugin._loader"

    def get_plugins(self) -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.NAME) is self:
            del sys.modules[self.NAME]
        return getattr(import_module(self.NAME), name)
