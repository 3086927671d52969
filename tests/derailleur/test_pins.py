import numpy as np
import pytest
from helpers import changed, check, example
from retrace import assert_retraces

import mechkit

TOGGLE = example("derailleur", chain_rub=None, indexing=None, guide={"length": 20})
DIRECT = example("derailleur-bottom-pull", chain_force=12)


def force(table, pin, link):
    return table[f"{pin}_on_{link}_fx_n"] + 1j * table[f"{pin}_on_{link}_fy_n"]


@pytest.mark.parametrize("design", [TOGGLE, DIRECT, changed(DIRECT, spring=None), changed(TOGGLE, chain_force=None)])
def test_statics_and_virtual_work_give_the_same_cable_force(design):
    result = mechkit.solve(design)
    np.testing.assert_allclose(result.table("forces")["A_force_n"], result.table()["cable_force_n"], rtol=1e-10)


def test_each_link_is_in_balance():
    result = mechkit.solve(TOGGLE)
    table, links = result.table("forces"), result.table("links")
    np.testing.assert_allclose(force(table, "G", "cage") + force(table, "H", "cage"), 15, atol=1e-9)
    for link, pins in {"lever": "BCD", "link": "DE", "rocker": "EFG", "guide": "HI"}.items():
        np.testing.assert_allclose(sum(force(table, pin, link) for pin in pins), 0, atol=1e-9)
    along_guide = force(table, "H", "guide") * np.exp(-1j * np.radians(links["guide_angle_deg"]))
    np.testing.assert_allclose(along_guide.imag, 0, atol=1e-9)


def test_the_guide_force_by_moments_about_the_other_pin():
    result = mechkit.solve(DIRECT)
    links = result.table("links")
    cage, guide = np.radians(links["cage_angle_deg"]), np.radians(links["guide_angle_deg"])
    moment = 12 * 25 * np.sin(cage - np.radians(95))
    np.testing.assert_allclose(result.table("forces")["H_force_n"], abs(moment / (13 * np.sin(guide - cage))))


@pytest.mark.parametrize("design", [TOGGLE, DIRECT])
def test_peaks_are_true_and_the_limit_judges_the_greatest(design):
    coarse = mechkit.solve(changed(design, steps=1, limits={"pin_force": 40}))
    fine, pins = mechkit.solve(changed(design, steps=3000)).table("forces"), coarse.table("pins")
    for pin, peak in zip(pins["pin"], pins["max_force_n"]):
        assert peak == pytest.approx(fine[f"{pin}_force_n"].max(), rel=1e-6)
    assert check(coarse, "pin_force").status == "fail"
    assert coarse.summary["max_pin_force_n"] == pins["max_force_n"][pins["pin"] != "A"].max()
    assert_retraces(coarse)


def test_a_limit_with_no_load_to_judge_is_refused():
    with pytest.raises(mechkit.InputError, match="pin_force: needs"):
        mechkit.solve(changed(DIRECT, spring=None, chain_force=None, limits={"pin_force": 100}))
