"""The six load factors: each as the file gives it, or from the accuracy class and the factors before it."""

from typing import NamedTuple

from mechkit.gear.iso6336 import dynamics, load_sharing
from mechkit.gear.iso6336.accuracy import deviations_of
from mechkit.gear.iso6336.duty import Duty
from mechkit.gear.iso6336.stiffness import stiffness_of

KEYS = ("k_a", "k_v", "k_h_beta", "k_f_beta", "k_h_alpha", "k_f_alpha")


class KFactors(NamedTuple):
    k_a: float
    k_v: float
    k_h_beta: float
    k_f_beta: float
    k_h_alpha: float
    k_f_alpha: float
    calculated: tuple[str, ...]
    resonance: dynamics.Resonance

    @property
    def on_flank(self) -> float:
        return self.k_a * self.k_v * self.k_h_beta * self.k_h_alpha

    @property
    def on_root(self) -> float:
        return self.k_a * self.k_v * self.k_f_beta * self.k_f_alpha


def load_factors_of(duty: Duty) -> KFactors:
    """A factor that is neither given nor can be calculated is 1."""
    load, stiffness, deviations = duty.load, stiffness_of(duty), deviations_of(duty.pair)
    resonance = dynamics.resonance_of(duty, stiffness)
    factors: dict[str, float] = {key: getattr(load, key) for key in KEYS}
    if deviations is None:
        return KFactors(**factors, calculated=(), resonance=resonance)
    given, calculated = load.given(*KEYS), []

    def unless_given(key: str, value: float) -> None:
        if key not in given:
            factors[key] = value
            calculated.append(key)

    if duty.speed:
        excitation = dynamics.excitation_of(duty, stiffness, deviations)
        unless_given("k_v", dynamics.dynamic_factor(resonance, excitation, dynamics.coefficients(duty.total_ratio)))

    mean_load = duty.unit_load * factors["k_v"]
    tilt = load_sharing.face_tilt(load_sharing.misalignment_of(duty, deviations, mean_load), stiffness, mean_load)
    unless_given("k_h_beta", load_sharing.flank_face_factor(tilt))
    unless_given("k_f_beta", load_sharing.root_face_factor(factors["k_h_beta"], load_sharing.slenderness(duty.pair)))

    error_ratio = load_sharing.pitch_error_ratio(duty, deviations, stiffness, mean_load * factors["k_h_beta"])
    unbounded = load_sharing.transverse_factor(error_ratio, duty.total_ratio)
    unless_given("k_h_alpha", load_sharing.flank_transverse_factor(unbounded, duty))
    unless_given("k_f_alpha", load_sharing.root_transverse_factor(unbounded, duty))
    return KFactors(**factors, calculated=tuple(calculated), resonance=resonance)
