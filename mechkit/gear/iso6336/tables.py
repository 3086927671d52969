"""The tables and notes of a rating."""

from collections.abc import Iterator

from mechkit.gear.iso6336.duty import Factors
from mechkit.gear.iso6336.load_factors import KFactors
from mechkit.gear.iso6336.pitting import THICKEST_OIL
from mechkit.gear.iso6336.rating import PairRating, Rating, StepRating
from mechkit.gear.iso6336.rim import FULL_RING_RIM
from mechkit.gear.ring_cutter import ring_cutter_of
from mechkit.messages import Amount, mm
from mechkit.result import Table, Value, table_of

_LOAD_FACTORS = {
    "KA": "k_a",
    "Kv": "k_v",
    "KHbeta": "k_h_beta",
    "KHalpha": "k_h_alpha",
    "KFbeta": "k_f_beta",
    "KFalpha": "k_f_alpha",
}
_FACTORS = {
    "KA": ("KA", "application"),
    "Kv": ("Kv", "dynamic"),
    "KHbeta": ("KHβ", "face load, flank"),
    "KHalpha": ("KHα", "transverse load, flank"),
    "KFbeta": ("KFβ", "face load, root"),
    "KFalpha": ("KFα", "transverse load, root"),
    "ZH": ("ZH", "zone"),
    "ZE": ("ZE", "elasticity"),
    "Zeps": ("Zε", "contact ratio"),
    "Zbeta": ("Zβ", "helix angle, flank"),
    "ZB_ZD": ("ZB, ZD", "single pair contact"),
    "ZNT": ("ZNT", "life, flank"),
    "ZL": ("ZL", "lubricant"),
    "Zv": ("Zv", "velocity"),
    "ZR": ("ZR", "roughness, flank"),
    "YF": ("YF", "tooth form"),
    "YS": ("YS", "stress correction"),
    "qs": ("qs", "notch parameter"),
    "Ybeta": ("Yβ", "helix angle, root"),
    "YST": ("YST", "stress correction of the test gear"),
    "YNT": ("YNT", "life, root"),
    "Ydelta": ("Yδ", "relative notch sensitivity"),
    "YR": ("YR", "relative roughness, root"),
    "YX": ("YX", "size"),
    "YB": ("YB", "rim thickness"),
    "YM": ("YM", "reversed bending"),
}
_ONLY_WHERE_USED = ("YB", "YM")
_WEAR_SPEED = 0.5  # m/s


def rating_tables(rating: PairRating) -> dict[str, Table]:
    tables = {"factors": _factor_table(rating), "materials": _material_table(rating.heaviest)}
    if rating.heaviest.duty.load.duty:
        tables["duty"] = table_of([_duty_row(step) for step in rating.steps])
    return tables


def _factor_table(rating: PairRating) -> Table:
    step = rating.heaviest
    pinion, wheel = (_factors_of(step.factors, flank, root) for flank, root in zip(rating.flank, rating.root))
    rows = [
        {
            "name": name,
            "pinion": pinion.get(name),
            "wheel": wheel.get(name),
            "meaning": meaning,
            "symbol": symbol,
            "unit": "√MPa" if name == "ZE" else "",
            "source": _source(name, step),
        }
        for name, (symbol, meaning) in _FACTORS.items()
        if name not in _ONLY_WHERE_USED or {pinion.get(name, 1), wheel.get(name, 1)} != {1}
    ]
    return table_of(rows)


def _factors_of(load_factors: KFactors, flank: Rating, root: Rating) -> Factors:
    factors = {**flank.factors, **root.factors}
    if factors:
        factors |= {name: getattr(load_factors, key) for name, key in _LOAD_FACTORS.items()}
    for name, rating in (("ZNT", flank), ("YNT", root)):
        if rating.line:
            factors[name] = rating.line.curve.factor(rating.cycles)
    return factors


def _source(name: str, step: StepRating) -> str:
    key = _LOAD_FACTORS.get(name)
    if key is None or key in step.factors.calculated:
        return "calculated"
    return "given" if step.duty.load.given(key) else "left out"


def _material_table(step: StepRating) -> Table:
    rows = []
    for gear, steel in zip(step.duty.pair.gears, step.duty.steels):
        material = steel.material
        rows.append(
            {
                "name": gear.name,
                "steel": material.name,
                "treatment": material.treatment,
                "hardness": material.hardness,
                "hardness_scale": steel.hardness_scale if material.hardness else None,
                "core_hardness": material.core_hardness,
                "quality": material.quality,
                "yield_strength_mpa": material.yield_strength,
                "contact_limit_mpa": steel.contact_limit,
                "root_limit_mpa": steel.root_limit,
                "flank_rz_um": material.flank_rz,
                "root_rz_um": material.root_rz,
            }
        )
    return table_of(rows)


def _duty_row(step: StepRating) -> dict[str, Value]:
    row: dict[str, Value] = {
        "life_h": step.duty.hours,
        "torque_nm": step.duty.torque,
        "speed_rpm": step.duty.speed,
        "k_v": step.factors.k_v,
        "k_h_beta": step.factors.k_h_beta,
    }
    for gear, flank, root in zip(step.duty.pair.gears, step.flank, step.root):
        row[f"{gear.name}_contact_stress_mpa"] = flank.stress
        row[f"{gear.name}_root_stress_mpa"] = root.stress
    return row


def rating_notes(rating: PairRating) -> Iterator[str]:
    duty = rating.heaviest.duty
    pair, design = duty.pair, duty.pair.design
    if not any(one.safety for one in (*rating.flank, *rating.root)):
        return
    yield "Permissible stresses are for a safety of 1."
    yield from dict.fromkeys(_steel_notes(rating.heaviest))
    if "k_h_beta" in rating.heaviest.factors.calculated and design.mounting.f_sh is None and duty.misalignment is None:
        yield (
            "KHβ takes the pinion as midway between its bearings. For any other place, give mounting.misalignment "
            "or mounting.f_sh, or rate the pair in a gearbox."
        )
    if duty.load.duty:
        yield "The safeties are by Miner's sum over the duty. Stresses and factors are those of its heaviest step."
    if duty.load.loaded_share < 99.5:
        yield f"The steps of the duty cover {duty.load.loaded_share:g} % of the life, and the rest is taken as idle."
    if pair.wheel.internal:
        tool = ring_cutter_of(pair)
        yield (
            f"The ring's root is rated as a cutter of {tool.teeth} teeth and a tip radius of {tool.tip_radius:g} "
            "modules leaves it. The outline has no such fillet: add one before cutting a ring from it."
        )
    if pair.wheel.internal and not design.wheel.outside_diameter:
        least = mm(pair.wheel.df + 2 * FULL_RING_RIM * pair.cutter.mn)
        yield f"The ring is rated as solid, which takes an outside diameter of {least:.1f} or more."
    if pair.wheel.is_rack:
        yield "The rack's teeth are given as many load cycles as the pinion's."
    if (duty.load.oil_viscosity or 0.0) > THICKEST_OIL:
        yield f"The oil's viscosity counts only up to ISO VG {THICKEST_OIL:g}."
    if duty.velocity < _WEAR_SPEED:
        slow = Amount(_WEAR_SPEED, "m/s")
        yield f"Below a pitch-line speed of {slow:.2g} wear may set the life, and it is not rated."


def _steel_notes(step: StepRating) -> Iterator[str]:
    """What a name stands for, since the drawing must ask for it."""
    for steel in step.duty.steels:
        material = steel.material
        if not material.name:
            continue
        treatment = str(material.treatment).replace("_", " ")
        core = f" on a core of {material.core_hardness:.0f} HV" if material.core_hardness else ""
        flank, root = (Amount(roughness or 0.0, "µm") for roughness in (material.flank_rz, material.root_rz))
        yield (
            f"{material.name} is taken as {treatment}, of quality {material.quality}, at "
            f"{material.hardness:.0f} {steel.hardness_scale}{core}, with Rz {flank:.3g} on the flanks and {root:.3g} "
            "at the roots."
        )
