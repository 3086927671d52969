"""The checks on a linkage's forces, and what they leave out."""

import math
from collections.abc import Iterator

import numpy as np

from mechkit.linkage.forces.loading import Loading
from mechkit.linkage.forces.peaks import ForcePeaks, Jamming
from mechkit.linkage.forces.table import ForceColumns
from mechkit.linkage.peaks import Extent
from mechkit.linkage.statics.restraints import Slide
from mechkit.messages import Amount, mm
from mechkit.result import Check, at_most, warning

_WIDEST_GYRATION = 30  # times the longest link
_NO_BOUND = "clear the dead point or the jam first"


def force_checks(columns: ForceColumns, peaks: ForcePeaks) -> Iterator[Check]:
    loading = columns.loading
    limits = loading.design.limits
    if peaks.jamming:
        yield _jamming_check(loading, peaks.jamming)
    if effort_limit := limits.drive_torque or limits.drive_force:
        yield _effort_check(columns, peaks, effort_limit)
    if limits.pin_force:
        yield _pin_check(loading, peaks, limits.pin_force)
    yield from _dead_point_checks(loading, peaks)
    yield from _load_checks(loading)
    yield from _inertia_checks(loading)


def jamming_slides(loading: Loading, jamming: Jamming) -> list[Slide]:
    balance = loading.balance(loading.motion.at(np.array([jamming.ratio.at])))
    return list(balance.reactions.rubbing[jamming.stage].slides)


def heaviest_pin(peaks: ForcePeaks) -> str:
    """The name of its column."""
    return max(peaks.pins, key=lambda name: peaks.pins[name].value)


def _jamming_check(loading: Loading, jamming: Jamming) -> Check:
    points = ", ".join(dict.fromkeys(slide.point for slide in jamming_slides(loading, jamming)))
    place = loading.mechanism.place_text(jamming.ratio.at)
    subject = f"The ratio of the friction at {points} to that which locks (greatest for {place})"
    cure = "lower the friction, push more nearly along the guide, or set a block's two points further apart"
    if not jamming.is_locked:
        remedy = f"it moves only because its load helps it, and it would lock under any other; {cure}"
        return at_most("jamming", jamming.ratio.value, 1.0, "", subject, remedy, "warn")
    remedy = f"the slider locks, however hard the drive pushes; {cure}"
    return at_most("jamming", jamming.ratio.value, 1.0, "", subject, remedy)._replace(status="fail")


def _effort_check(columns: ForceColumns, peaks: ForcePeaks, limit: float) -> Check:
    mechanism = columns.loading.mechanism
    word = "torque" if mechanism.crank else "force"
    peak = peaks.effort
    subject = f"The peak drive {word} (for {mechanism.place_text(peak.at)})"
    remedy = "choose a stronger drive, give it more leverage there, or offset the load with a spring"
    remedy = remedy if math.isfinite(peak.value) else _NO_BOUND
    return at_most(f"drive_{word}", peak.value, limit, columns.effort_unit, subject, remedy)


def _pin_check(loading: Loading, peaks: ForcePeaks, limit: float) -> Check:
    column = heaviest_pin(peaks)
    peak = peaks.pins[column]
    subject = f"The greatest pin force ({pin_text(column)}, for {loading.mechanism.place_text(peak.at)})"
    remedy = "choose a stronger pin, widen the transmission angle there, or lessen the load or the speed"
    return at_most("pin_force", peak.value, limit, "N", subject, remedy if math.isfinite(peak.value) else _NO_BOUND)


def pin_text(column: str) -> str:
    if column.endswith("_normal_n"):
        return f"of the guide on {column.removesuffix('_normal_n')}"
    if column.endswith("_frame_force_n"):
        return f"of {column.removesuffix('_frame_force_n')} on the frame"
    return f"at {column.removesuffix('_force_n')}"


def _dead_point_checks(loading: Loading, peaks: ForcePeaks) -> Iterator[Check]:
    unbounded = [peak for peak in (peaks.effort, *peaks.pins.values()) if math.isinf(peak.value)]
    places = [peak.at for peak in unbounded if peak.at in peaks.singular]
    if places:
        yield warning(
            "dead_point",
            f"Forces grow without bound at {loading.mechanism.place_text(places[0])}, where parts lie in line, so "
            "those peaks are left out: keep the range clear of that pose, or guide the linkage through it.",
        )


def eye_checks(loading: Loading, peaks: ForcePeaks, springs: dict[str, Extent]) -> Iterator[Check]:
    """A cylinder or a spring puts its whole force on a pin, of which each link there may take only a part."""
    limit = loading.design.limits.pin_force
    pulls = {"the drive": peaks.effort.value} if loading.mechanism.cylinder else {}
    for column, extent in springs.items():
        if column.endswith("_force_n"):
            pulls[column.removesuffix("_force_n")] = max(-extent.least.value, extent.greatest.value)
    if not limit or not pulls:
        return
    part = max(pulls, key=pulls.__getitem__)
    if pulls[part] > (1 + 1e-6) * max(limit, peaks.pins[heaviest_pin(peaks)].value):
        found = f"The force of {part} on its pins reaches {Amount(pulls[part], 'N'):.5g}"
        message = f"{found}, above the {Amount(limit, 'N'):g} of limits.pin_force: choose stronger pins there."
        yield warning("eye_force", message)._replace(status="fail")


def _load_checks(loading: Loading) -> Iterator[Check]:
    if doubts := [*_idle_loads(loading), *_loads_on_the_frame(loading), *_cut_cycles(loading)]:
        yield warning("loads", " ".join(doubts))


def _idle_loads(loading: Loading) -> Iterator[str]:
    design = loading.design
    is_moving = bool(loading.speed or loading.acceleration)
    if design.gravity and not design.masses:
        yield "Gravity is on, but nothing has a weight: add `masses`."
    elif design.masses and not design.gravity and not is_moving:
        yield "The masses put no load on anything: add `gravity: true`, `drive.speed`, or both."
    elif not (design.masses or design.loads or design.springs):
        yield "Nothing loads the linkage, so every force is zero: add `masses`, `loads` or `springs`."
    for name, spring in zip(design.spring_names, design.springs):
        if spring.damping and not (spring.rate or spring.push or loading.speed):
            yield f"The damping of {name} gives no force without `drive.speed`."


def _loads_on_the_frame(loading: Loading) -> Iterator[str]:
    design, ground = loading.design, loading.mechanism.ground
    loaded = [*(load.point for load in design.loads), *(body.point for body in design.masses)]
    for point in dict.fromkeys(loaded):
        if point in ground:
            yield f"{point} is fixed, so what is put on it loads only the frame: name a point that moves."
    for name, spring in zip(design.spring_names, design.springs):
        if spring.between and all(point in ground for point in spring.between):
            yield f"Both ends of {name} are fixed, so it loads only the frame."


def _cut_cycles(loading: Loading) -> Iterator[str]:
    drive = loading.design.drive
    for cycle in dict.fromkeys(curve.cut_cycle for curves in loading.curves for curve in curves if curve.cut_cycle):
        spans = f"A load's table covers {cycle:.0f}°, and the drive {abs(drive.end - drive.start):.0f}°"
        yield f"{spans}, so the peaks and means are not those of its cycle: change `drive.to`."


def _inertia_checks(loading: Loading) -> Iterator[Check]:
    """CAD programs give a moment of inertia in a unit that is a million times smaller."""
    for index, body in enumerate(loading.design.masses):
        gyration = 1000 * math.sqrt(body.inertia / body.mass) if body.mass else 0.0
        if gyration > _WIDEST_GYRATION * loading.mechanism.size:
            yield warning(
                "units",
                f"masses.{index}.inertia is read as {Amount(body.inertia, 'kg·m²'):.4g}, which puts the mass "
                f"{mm(gyration):.3g} from its centre: if another unit is meant, write it after the number.",
            )


def force_notes(loading: Loading) -> Iterator[str]:
    design = loading.design
    for curves in loading.curves:
        yield from (note for curve in curves for note in curve.notes)
    if loading.has_formula and design.drive.link:
        yield "In the formulas of the loads, q is in radians."
    if loading.is_static:
        yield "The forces are static, with no inertia or damping; add drive.speed for those."
    if design.masses and not design.given("gravity"):
        yield "Weight is left out, as for a linkage that lies flat; add `gravity: true` if it stands upright."
    with_mass = {body.link for body in design.masses if body.link}
    if with_mass and (massless := [link for link in design.links if link not in with_mass]):
        yield f"No mass is given for {', '.join(massless)}."
    for link in dict.fromkeys(body.link for body in design.masses if body.link and body.center is None):
        if len(points := loading.mechanism.links[link]) > 2:
            yield f"No center is given for the mass of {link}, so it is put at the mean of {', '.join(points)}."
    with_inertia = {body.link for body in design.masses if body.given("inertia")}
    without_inertia = [link for link in design.links if link in with_mass - with_inertia]
    if without_inertia and not loading.is_static:
        yield f"No inertia is given for {', '.join(without_inertia)}, so the mass counts as lying at its centre."
