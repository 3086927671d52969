"""What many test files need."""

import copy
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml

ROOT = Path(__file__).parent.parent
CONFIGS = ROOT / "configs"


class Free(NamedTuple):
    """An input of an example, a range in which it passes, and a result that changes steadily with it."""

    example: str
    path: str
    low: float
    high: float
    result: str

    @property
    def file(self):
        return CONFIGS / f"{self.example}.yaml"


def example(name, /, **changes):
    """A bundled example as a mapping, with top-level keys changed, or removed where given as None."""
    return changed(yaml.safe_load((CONFIGS / f"{name}.yaml").read_text(encoding="utf-8")), **changes)


def changed(design, /, **changes):
    return {key: value for key, value in (copy.deepcopy(design) | changes).items() if value is not None}


def check(result, name):
    return next(one for one in result.checks if one.name == name)


def rate(values, inputs):
    """Fourth-order central differences on even steps, for all but two rows at each end."""
    return (values[:-4] - 8 * values[1:-3] + 8 * values[3:-1] - values[4:]) / (12 * (inputs[1] - inputs[0]))


def assert_is_rate(exact, values, inputs, tolerance=1e-6):
    """`tolerance` is relative to the largest rate, and covers the error of the differences."""
    np.testing.assert_allclose(exact[2:-2], rate(values, inputs), rtol=0, atol=tolerance * (1e-2 + np.abs(exact).max()))


def numbers(summary):
    return {name: value for name, value in summary.items() if isinstance(value, float) and "residual" not in name}
