"""Newton's laws and the balance of energy, from the printed tables alone, for every kind of step."""

import cmath
import math
import random
from collections import defaultdict

import numpy as np
import pytest
from generators.linkage import with_forces
from generators.linkage_shapes import MECHANISMS
from helpers import changed, numbers, rate
from retrace import assert_no_metric_unit, assert_retraces, sentences

import mechkit

GRAVITY = -9.80665j
each_mechanism = pytest.mark.parametrize("name", MECHANISMS)


def loaded(name, seed, speed, acceleration=0, steps=36):
    design = with_forces(random.Random(f"{name} {seed}"), changed(MECHANISMS[name], steps=steps))
    if speed:
        design["drive"] |= {"speed": speed, "acceleration": acceleration}
    return design


def cross(a, b):
    return (np.conj(a) * b).imag


def dot(a, b):
    return (np.conj(a) * b).real


class Tables:
    """A result in metres, newtons and seconds."""

    def __init__(self, design):
        self.design = design
        result = mechkit.solve(design)
        self.summary = result.summary
        self.column = result.tables["motion"] | result.tables["forces"]
        drive = design["drive"]
        self.q = np.radians(self.column["input_deg"]) if "link" in drive else self.column["input_mm"]
        self.is_moving = "speed" in drive
        self.sense = 1 if self.is_moving else np.sign(drive["to"] - drive["from"])

    def vector(self, stem, unit):
        return self.column.get(f"{stem}x_{unit}", 0 * self.q) + 1j * self.column.get(f"{stem}y_{unit}", 0)

    def track(self, point):
        if point in self.design["ground"]:
            return complex(*self.design["points"][point]) / 1000, 0, 0
        return [self.vector(f"{point}_{a}", b) / 1000 for a, b in (("", "mm"), ("v", "mm_s"), ("a", "mm_s2"))]

    def place(self, point):
        return self.track(point)[0]

    def direction(self, first, second):
        return (self.place(second) - self.place(first)) / abs(self.place(second) - self.place(first))

    def center(self, body):
        """A point of a rigid link is a fixed blend of two others."""
        if "point" in body:
            return self.track(body["point"])
        drawn = {name: complex(*self.design["points"][name]) for name in self.design["links"][body["link"]]}
        center = body.get("center")
        center = (
            drawn[center] if isinstance(center, str) else complex(*center) if center else np.mean([*drawn.values()])
        )
        first, second, *_ = drawn
        share = (center - drawn[first]) / (drawn[second] - drawn[first])
        return [near + share * (far - near) for near, far in zip(self.track(first), self.track(second))]

    def value(self, load):
        return eval(load, {"q": self.q, "sin": np.sin, "cos": np.cos}) if isinstance(load, str) else load

    def springs(self):
        for number, spring in enumerate(self.design["springs"], 1):
            yield spring.get("name", f"spring{number}"), spring

    def normal(self, slider):
        """A point's second slider has the points of its line in its name."""
        point = slider["point"]
        return self.column.get("_".join([point, *slider["along"], "normal_n"]), self.column[f"{point}_normal_n"])

    def guide_link(self, slider):
        return next((link for link, points in self.design["links"].items() if {*slider["along"]} <= {*points}), None)

    def sliding(self, slider):
        first, second = slider["along"]
        return dot(self.direction(first, second), self.track(slider["point"])[1] - self.track(first)[1])

    def wound(self, spring):
        """In degrees. The ranges here start within half a turn of the drawing."""
        turned = []
        for link in spring["links"]:
            first, second, *_ = (complex(*self.design["points"][name]) for name in self.design["links"][link])
            angle = self.column[f"{link}_angle_deg"] - math.degrees(cmath.phase(second - first))
            turned.append(angle - 360 * round(angle[0] / 360))
        return turned[0] - sum(turned[1:])


def free_bodies(tables):
    """The sum of the forces on each pin, and of the forces and moments on each link. None is the frame."""
    design, column = tables.design, tables.column
    on_pin, on_link, moment = defaultdict(complex), defaultdict(complex), defaultdict(float)

    def push_link(link, force, place):
        on_link[link] = on_link[link] + force
        moment[link] = moment[link] + cross(place, force)

    def push_apart(ends, force):
        on_pin[ends[0]] -= force * tables.direction(*ends)
        on_pin[ends[1]] += force * tables.direction(*ends)

    for link, points in design["links"].items():
        for pin in points:
            force = tables.vector(f"{pin}_on_{link}_f", "n")
            push_link(link, force, tables.place(pin))
            on_pin[pin] = on_pin[pin] - force
    for pin in design["points"]:
        on_pin[pin] = on_pin[pin] + 0 * tables.q
    for body in design["masses"]:
        place, _, acceleration = tables.center(body)
        force = body["mass"] * (GRAVITY * design["gravity"] - acceleration * tables.is_moving)
        if "point" in body:
            on_pin[body["point"]] += force
        else:
            push_link(body["link"], force, place)
            moment[body["link"]] -= body.get("inertia", 0) * column[f"{body['link']}_alpha_rad_s2"] * tables.is_moving
    for load in design["loads"]:
        if "point" in load:
            on_pin[load["point"]] += tables.value(load["force"][0]) + 1j * tables.value(load["force"][1])
        else:
            moment[load["link"]] += tables.value(load["torque"])
    for name, spring in tables.springs():
        if "between" in spring:
            push_apart(spring["between"], column[f"{name}_force_n"])
        else:
            link, other, *_ = *spring["links"], None
            moment[link] += column[f"{name}_torque_nm"]
            moment[other] -= column[f"{name}_torque_nm"]
    for slider in design["sliders"]:
        point = slider["point"]
        normal = tables.normal(slider)
        friction = -slider["friction"] * abs(normal) * np.sign(tables.sliding(slider).round(11) * tables.sense)
        force = (friction + 1j * normal) * tables.direction(*slider["along"])
        on_pin[point] += force
        push_link(tables.guide_link(slider), -force, tables.place(point))
    if "link" in design["drive"]:
        moment[design["drive"]["link"]] += column["drive_torque_nm"]
        moment[None] -= column["drive_torque_nm"]
    else:
        push_apart(design["drive"]["distance"], column["drive_force_n"])
    for pin in design["ground"]:
        push_link(None, on_pin.pop(pin), tables.place(pin))
    return on_pin, on_link, moment


@each_mechanism
@pytest.mark.parametrize(("seed", "speed", "acceleration"), [(1, None, 0), (2, 150, 0), (3, -200, 30)])
def test_each_link_and_each_pin_is_in_balance(name, seed, speed, acceleration):
    tables = Tables(loaded(name, seed, speed, acceleration))
    on_pin, on_link, moment = free_bodies(tables)
    tolerance = 1e-9 * tables.summary["peak_pin_force_n"]
    np.testing.assert_allclose(on_link.pop(None), tables.vector("shaking_f", "n"), atol=tolerance, equal_nan=False)
    np.testing.assert_allclose(moment.pop(None), tables.column["shaking_moment_nm"], atol=tolerance, equal_nan=False)
    for sums in (on_pin, on_link, moment):
        for part, total in sums.items():
            assert np.abs(total).max() < tolerance, part
    assert tables.summary["power_residual"] < 1e-9


@each_mechanism
def test_drive_power_is_the_rate_of_energy_plus_the_losses(name):
    tables = Tables(loaded(name, 4, speed=90, steps=3000))
    design, column = tables.design, tables.column
    energy, lost = 0 * tables.q, 0 * tables.q
    for body in design["masses"]:
        place, velocity, _ = tables.center(body)
        energy += body["mass"] * (abs(velocity) ** 2 / 2 - dot(GRAVITY * design["gravity"], place))
        if "inertia" in body:
            energy += body["inertia"] * column[f"{body['link']}_omega_rad_s"] ** 2 / 2
    for _, spring in tables.springs():
        if "at" in spring:
            wound = tables.wound(spring)
            energy += np.radians(wound) * (spring["torque_rate"] * wound / 2 - spring.get("preload", 0))
            continue
        first, second = map(tables.track, spring["between"])
        length = abs(second[0] - first[0])
        energy += 500 * spring.get("rate", 0) * (length - spring.get("free_length", 0) / 1000) ** 2
        energy -= spring.get("push", 0) * length
        lost += 1000 * spring.get("damping", 0) * dot(tables.direction(*spring["between"]), second[1] - first[1]) ** 2
    for load in design["loads"]:
        if "point" in load:
            force = tables.value(load["force"][0]) + 1j * tables.value(load["force"][1])
            lost -= dot(force, tables.track(load["point"])[1])
        else:
            lost -= tables.value(load["torque"]) * column[f"{load['link']}_omega_rad_s"]
    for slider in design["sliders"]:
        lost += slider["friction"] * abs(tables.normal(slider) * tables.sliding(slider))
    times = tables.q / (3 * math.pi if "link" in design["drive"] else 90)
    power = 1000 * column["power_kw"]
    # The tolerance is that of the differences.
    np.testing.assert_allclose((power - lost)[2:-2], rate(energy, times), atol=1e-6 * abs(power).max(), equal_nan=False)


@each_mechanism
def test_peaks_and_means_are_those_of_a_fine_table_whatever_the_steps(name):
    coarse, fine = (mechkit.solve(loaded(name, 5, speed=120, steps=steps)) for steps in (1, 20_001))
    assert numbers(coarse.summary) == numbers(fine.summary)
    forces = fine.table("forces")
    effort_name = next(name for name in forces if name.startswith("drive"))
    peaks = {f"peak_{name}": name for name in (effort_name, "power_kw", "shaking_force_n", "shaking_moment_nm")}
    peaks |= {name: name.replace("_peak", "") for name in fine.summary if "_peak_" in name}
    for peak, column in peaks.items():
        sampled = np.abs(forces[column]).max()
        # A row misses the peak beside a jump of the friction by up to one step.
        assert sampled * (1 - 1e-9) <= fine.summary[peak] <= sampled * (1 + 1e-3) + 1e-9, peak
    effort = forces[effort_name]
    rms = math.sqrt(np.trapezoid(effort**2) / 20_001)
    assert fine.summary[f"rms_{effort_name}"] == pytest.approx(rms, rel=1e-4)
    assert fine.summary[f"mean_{effort_name}"] == pytest.approx(np.trapezoid(effort) / 20_001, abs=1e-4 * rms)


@each_mechanism
@pytest.mark.parametrize("speed", [None, 150])
def test_every_check_can_be_retraced_in_either_system(name, speed):
    design = loaded(name, 6, speed)
    design["limits"] = {"pin_force": 500, "drive_torque" if "link" in design["drive"] else "drive_force": 50}
    result = mechkit.solve(design, units="inch")
    assert_retraces(result)
    assert_no_metric_unit(*sentences(result))
    judged = [check for check in mechkit.solve(design).checks if check.value is not None]
    for working, check in zip(result.working(), judged, strict=True):
        assert (working.check, working.steps[-1].value) == (check.name, pytest.approx(check.value))
