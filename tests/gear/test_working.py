"""Every working retraces and ends in its check's value, and no inch sentence holds a metric unit."""

import random

import pytest
from generators.gear import sensible
from helpers import CONFIGS
from retrace import assert_no_metric_unit, assert_retraces, sentences

import mechkit


def assert_explained(source):
    metric = mechkit.solve(source, "gear", units="metric")
    assert_retraces(metric)
    ends = {working.check: working.steps[-1].value for working in metric.working()}
    values = {check.name: check.value for check in metric.checks if check.value is not None}
    assert ends == pytest.approx(values, abs=1e-8)
    assert_no_metric_unit(*sentences(mechkit.solve(source, "gear", units="inch")))


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("gear[.-]*yaml")), ids=lambda path: path.stem)
def test_the_examples_are_explained(path):
    assert_explained(path)


@pytest.mark.parametrize("seed", range(40))
def test_generated_designs_are_explained(seed):
    try:
        assert_explained(sensible(random.Random(seed)))
    except mechkit.MechkitError:
        with pytest.raises(mechkit.MechkitError) as refusal:
            mechkit.solve(sensible(random.Random(seed)), "gear", units="inch")
        assert_no_metric_unit(str(refusal.value))
