"""The six load factors: each as the file gives it, or from the accuracy class and the factors before it."""

from typing import NamedTuple

from mechkit.gear.iso6336.duty import Duty, Factors
from mechkit.gear.iso6336.resonance import Resonance, resonance_of
from mechkit.gear.iso6336.stiffness import Stiffness, stiffness_of

KEYS = ("k_a", "k_v", "k_h_beta", "k_f_beta", "k_h_alpha", "k_f_alpha")


class KFactors(NamedTuple):
    k_a: float
    k_v: float
    k_h_beta: float
    k_f_beta: float
    k_h_alpha: float
    k_f_alpha: float
    calculated: tuple[str, ...]
    resonance: Resonance

    @property
    def on_flank(self) -> float:
        return self.k_a * self.k_v * self.k_h_beta * self.k_h_alpha

    @property
    def on_root(self) -> float:
        return self.k_a * self.k_v * self.k_f_beta * self.k_f_alpha


def load_factors_of(duty: Duty) -> KFactors:
    """A factor that is neither given nor can be calculated is 1."""
    stiffness = stiffness_of(duty)
    resonance = resonance_of(duty, stiffness)
    factors: Factors = {key: getattr(duty.load, key) for key in KEYS}
    calculated = _from_accuracy(duty, stiffness, resonance) if duty.pair.design.has_accuracy else {}
    return KFactors(**factors | calculated, calculated=tuple(calculated), resonance=resonance)


def _from_accuracy(duty: Duty, stiffness: Stiffness, resonance: Resonance) -> Factors:
    """The factors that the file leaves out. Each goes by those before it, whether given or calculated."""
    from mechkit.gear.iso6336 import accuracy, dynamics, load_sharing

    load = duty.load
    given = load.given(*KEYS)
    deviations = accuracy.deviations_of(duty.pair)
    calculated: Factors = {}

    if duty.speed and "k_v" not in given:
        excitation = dynamics.excitation_of(duty, stiffness, deviations)
        calculated["k_v"] = dynamics.dynamic_factor(resonance, excitation, dynamics.coefficients(duty.total_ratio))
    mean_load = duty.unit_load * calculated.get("k_v", load.k_v)

    if "k_h_beta" not in given:
        misalignment = load_sharing.misalignment_of(duty, deviations, mean_load)
        tilt = load_sharing.face_tilt(misalignment, stiffness, mean_load)
        calculated["k_h_beta"] = load_sharing.flank_face_factor(tilt)
    k_h_beta = calculated.get("k_h_beta", load.k_h_beta)
    if "k_f_beta" not in given:
        calculated["k_f_beta"] = load_sharing.root_face_factor(k_h_beta, load_sharing.slenderness(duty.pair))

    error_ratio = load_sharing.pitch_error_ratio(duty, deviations, stiffness, mean_load * k_h_beta)
    unbounded = load_sharing.transverse_factor(error_ratio, duty.total_ratio)
    if "k_h_alpha" not in given:
        calculated["k_h_alpha"] = load_sharing.flank_transverse_factor(unbounded, duty)
    if "k_f_alpha" not in given:
        calculated["k_f_alpha"] = load_sharing.root_transverse_factor(unbounded, duty)
    return calculated
