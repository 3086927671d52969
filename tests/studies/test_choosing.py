"""Choices, requirements, and a target beside an objective, on problems with closed forms."""

import math

import pytest

PAIR = {"kind": "gear", "module": 2, "pinion": {"teeth": 20}, "wheel": {"teeth": 60}}
LOAD, SPAN, MODULUS = 1000, 500, 210_000
BEAM = {
    "kind": "shaft",
    "sections": [{"length": SPAN, "diameter": 30, "bore": 10}],
    "bearings": [{"at": 0}, {"at": SPAN}],
    "loads": [{"at": SPAN / 2, "fy": LOAD}],
}


def optimum(done):
    assert done.status == 0, done.err
    table = done.json["tables"]["optimum"]
    return dict(zip(table["name"], table["value"]))


def fourth_powers(deflection):
    """D⁴ − d⁴ of the tube that sags this much, from δ = F L³/(48 E I)."""
    return LOAD * SPAN**3 * 64 / (48 * MODULUS * math.pi * deflection)


def test_a_list_of_choices_under_a_requirement(cli, saved):
    words = ("--vary", "module=3,1.5,2.5,2", "--minimize", "center_distance_mm", "--require", "center_distance_mm>=90")
    done = cli("optimize", saved(PAIR), *words, "--format", "json")
    assert optimum(done) == {"module": 2.5}  # a = 40 m
    assert done.json["checks"][-1]["sense"] == "min"


def test_words_can_be_chosen(cli, saved):
    words = ("--vary", "theory=euler,timoshenko", "--maximize", "max_deflection_mm")
    assert optimum(cli("optimize", saved(BEAM), *words, "--format", "json")) == {"theory": "timoshenko"}


@pytest.mark.parametrize("bores", ["0:20", "0,12,20"])
def test_the_lightest_tube_of_a_given_stiffness_has_the_widest_bore(cli, saved, bores):
    varied = ("--vary", "sections.0.diameter=22:40", "--vary", f"sections.0.bore={bores}")
    done = cli(
        "optimize",
        saved(BEAM),
        *varied,
        "--target",
        "max_deflection_mm=0.3",
        "--minimize",
        "mass_kg",
        "-j1",
        "--format",
        "json",
    )
    found = optimum(done)
    assert found["sections.0.bore"] == pytest.approx(20, rel=1e-4)
    assert found["sections.0.diameter"] == pytest.approx((fourth_powers(0.3) + 20**4) ** 0.25, rel=1e-4)


@pytest.mark.parametrize(
    "bound", ["max_deflection_in<=0.01", "max_deflection_mm <= 0.254", "max_deflection_in<=0.254 mm"]
)
def test_a_requirement_in_inch_results(cli, saved, bound):
    words = ("--vary", "sections.0.diameter=22:40", "--minimize", "mass_lb", "--require", bound, "--units", "inch")
    found = optimum(cli("optimize", saved(BEAM), *words, "-j1", "--format", "json"))
    assert 25.4 * found["sections.0.diameter"] == pytest.approx((fourth_powers(0.254) + 10**4) ** 0.25, rel=1e-5)


def test_a_requirement_that_nothing_meets_is_named(cli, saved):
    done = cli(
        "optimize", saved(PAIR), "--vary", "module=1,2", "--maximize", "ratio", "--require", "center_distance_mm>500"
    )
    assert done.status == 3
    assert "module=2" in done.err and "center_distance_mm is 80" in done.err


@pytest.mark.parametrize(("bound", "words"), [("ratio", "NAME>=VALUE"), ("ration>=2", "did you mean 'ratio'")])
def test_a_malformed_requirement(cli, saved, bound, words):
    done = cli("optimize", saved(PAIR), "--vary", "module=1,2", "--maximize", "ratio", "--require", bound)
    assert done.status == 2
    assert words in done.err


def test_a_misspelt_choice_does_not_lose_in_silence(cli, saved):
    done = cli("optimize", saved(BEAM), "--vary", "theory=euler,timoshenco", "--maximize", "max_deflection_mm")
    assert "WARN  choices" in done.out
    assert "timoshenco" in done.out
