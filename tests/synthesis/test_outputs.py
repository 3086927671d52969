"""The saved linkage, and the drawings."""

import math

import ezdxf
import pytest
from helpers import CONFIGS

LID = CONFIGS / "synthesis.yaml"


@pytest.mark.parametrize(("name", "unit"), [("synthesis", "mm"), ("synthesis-inch", "in"), ("synthesis-path", "mm")])
def test_a_picked_candidate_is_saved_as_a_linkage_that_passes_through_its_targets(cli, name, unit):
    words = ("synthesis", "run", CONFIGS / f"{name}.yaml", "--pick", 2, "--save", "four-bar.yaml", "--format", "json")
    found = cli(*words).json
    assert found["summary"][f"crank_{unit}"] == found["tables"]["candidates"][f"crank_{unit}"][1]
    linkage = cli("run", "four-bar.yaml", "--format", "json").json
    for shared in ("min_transmission_angle_deg", "grashof_class"):
        assert linkage["summary"][shared] == pytest.approx(found["summary"][shared])
    targets = found["tables"]["targets"]
    for row, crank in enumerate(targets["input_deg"]):
        motion = cli("run", "four-bar.yaml", "--set", f"drive.to={crank}", "--format", "json").json["tables"]["motion"]
        for axis in "xy":
            assert motion[f"P_{axis}_{unit}"][-1] == pytest.approx(targets[f"{axis}_{unit}"][row], abs=1e-9)


def test_a_pick_beyond_the_candidates_is_refused(cli):
    assert cli("synthesis", "run", LID, "--pick", 11).status == 2


def test_the_outline_is_that_of_the_picked_linkage(cli):
    summary = cli("synthesis", "run", LID, "--pick", 3, "--dxf", "lid.dxf", "--format", "json").json["summary"]
    first, second = (circle.dxf.center for circle in ezdxf.readfile("lid.dxf").query('CIRCLE[layer=="GROUND"]'))
    assert first.distance(second) == pytest.approx(summary["ground_mm"])


def test_the_lid_of_the_manual_goes_on_to_its_forces(cli):
    found = cli("synthesis", "run", LID, "--save", "lid.yaml", "--format", "json").json["summary"]
    weight = ("--set", "gravity=true", "--set", "masses=[{link: coupler, mass: 6, center: P}]")
    forces = cli("run", "lid.yaml", *weight, "--format", "json").json["summary"]
    work = forces["mean_drive_torque_nm"] * math.radians(found["crank_travel_deg"])
    assert work == pytest.approx(6 * 9.80665 * 0.190)
    quoted = [found["crank_mm"], found["rocker_mm"], forces["peak_drive_torque_nm"], forces["peak_pin_force_n"]]
    assert quoted == pytest.approx([157, 84, 21.2, 143], rel=0.005)
