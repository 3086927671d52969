import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mechkit.inputs.fields import Quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("2.1e5", "MPa", 210_000),
        ("012", "mm", 12),
        ("12,5", "mm", 12.5),
        ("0,125", "mm", 0.125),
        ("−3.5", "mm", -3.5),
        ("+.5", "mm", 0.5),
        ("1.250", "mm", 1.25),
        ("1 250,5", "mm", 1250.5),
        ("1,250.5", "mm", 1250.5),
        ("1.250,5", "mm", 1250.5),
        ("8mm", "mm", 8),
        ("8 MM", "mm", 8),
        ("1.5 in", "mm", 38.1),
        ('1 1/2"', "mm", 38.1),
        ("80°", "deg", 80),
        ("1 rad", "deg", math.degrees(1)),
        ("200 GPa", "MPa", 200_000),
        ("30e6 psi", "MPa", 206_842.7188),
        ("5 N/mm2", "MPa", 5),
        ("1100 lbf*in", "N·m", 124.283312),
        ("10 ft-lbf", "N·m", 13.558179),
        ("35 lb", "kg", 15.875733),
        ("300 Nm", "N·m", 300),
        ("3 kNm", "N·m", 3000),
        ("500 Nmm", "N·m", 0.5),
        ("1 Nm/rad", "N·m/deg", math.radians(1)),
        ("50 Hz", "rpm", 3000),
        ("50 1/s", "rpm", 3000),
        ("1450 1/min", "rpm", 1450),
        ("1450 min⁻¹", "rpm", 1450),
        ("10 rad/s", "rpm", 300 / math.pi),
        ("7.85 g/cm³", "kg/m³", 7850),
    ],
)
def test_values_as_people_write_them(text, unit, value):
    assert Quantity(unit).parse(text) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("no", "mm", "expected a number"),
        ("1:30", "mm", "expected a number"),
        (".nan", "mm", "expected a number"),
        (math.nan, "mm", "expected a number"),
        (True, "mm", "expected a number"),
        ("0x1F", "mm", "expected a number"),
        ("1.2.3", "mm", "one number"),
        ("1e999", "mm", "at most"),
        ("1,250", "mm", "comma"),
        ("19 kg", "mm", "a length"),
        ("5 mm/m", "deg", "an angle"),
        ("3 Nm", "N·m/deg", "torque per angle"),
        ("50 kg", "N", "kgf"),
        ("2 mm**9**9**9", "mm", "not a known unit"),
        ("5 mm", "", "plain number"),
    ],
)
def test_what_is_not_a_number_is_refused(text, unit, message):
    with pytest.raises(ValueError, match=message):
        Quantity(unit).parse(text)


@given(st.floats(1e-20, 1e12))
def test_a_printed_float_reads_back_exactly(value):
    assert Quantity("mm").parse(repr(-value)) == -value
