import random
from functools import cache

import pytest
import yaml
from generated import sensible
from helpers import CONFIGS, example
from jsonschema import Draft202012Validator

import mechkit
from mechkit.inputs.document import Document
from mechkit.inputs.schema import json_schema
from mechkit.kinds import KINDS


@cache
def validator(kind):
    return Draft202012Validator(json_schema(kind))


def faults(design, kind=None):
    return [error.message for error in validator(kind or design["kind"]).iter_errors(design)]


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_is_accepted(path):
    assert faults(yaml.safe_load(path.read_text(encoding="utf-8"))) == []


@pytest.mark.parametrize("kind", KINDS)
def test_generated_designs_are_accepted(kind):
    Draft202012Validator.check_schema(json_schema(kind))
    for seed in range(8):
        design = sensible(random.Random(seed), kind)
        try:
            mechkit.load(design)
        except mechkit.InputError:
            continue
        assert faults(design) == []


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("shaft", "name: 6205\nloads:\nlimits:\nabout: {revision: 3}"),
        ("shaft", "theory: Timoshenko\ngravity: 'yes'\nformat: '1'"),
        ("shaft", "material: 42CrMo4"),
        ("shaft", "units: inch\nmaterial: {elastic_modulus: 2.0e+8}"),
        ("gear", "material: 18CrNiMo7-6\nface_width: 1-1/2 in"),
        ("gear", "material: 8620"),
        ("shaft", "lubrication: {iso_vg: VG 68, temperature: 140 °F, cleanliness: 0.5}"),
        ("derailleur", "flip: B"),
        ("linkage", "loads: [{point: B, force: [100*sin(q), 0]}]"),
        ("cam", "base_radius: Auto"),
        (
            "derailleur",
            "frame: {cable_stop: {x: 0, y: 0}, lever_pivot: [1, 0], rocker_pivot: [6, 3], guide_pivot: [9, 8]}",
        ),
    ],
)
def test_ordinary_ways_of_writing_are_accepted(kind, text):
    design = example(kind, kind=None) | yaml.safe_load(text)
    mechkit.load(design, kind)
    assert faults(design, kind) == []


@pytest.mark.parametrize("text", ["format: 2", "speeed: 3", "speed: fast", "name: [a]", "units: furlong", "steps: 0"])
def test_faults_are_refused(text):
    assert faults(example("cam") | yaml.safe_load(text))


def test_a_unit_is_given_in_both_systems():
    keys = json_schema("gear")["properties"]
    assert keys["face_width"]["description"].endswith("Unit: mm, or in with `units: inch`.")
    assert (keys["module"]["unit"], keys["module"]["inch_unit"]) == ("mm", "mm")


def test_setting_a_key_inside_a_shorthand_keeps_its_word():
    design = Document.of(example("shaft", material="42CrMo4")).with_settings(["material.density=7800"]).design()
    assert (design.material.steel, design.material.density) == ("42CrMo4", 7800)
