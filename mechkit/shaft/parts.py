"""The blocks of a shaft's file."""

from collections.abc import Iterator
from typing import Annotated, Literal

from mechkit.errors import Problem, fault
from mechkit.inputs.base import Model
from mechkit.inputs.fields import (
    ANY_CASE,
    Angle,
    Coordinate,
    Distance,
    Factor,
    Force,
    Hours,
    Length,
    Mass,
    Name,
    Poisson,
    Quantity,
    Stress,
    Torque,
    key,
    positive,
)

SlopeLimit = Annotated[float, positive("mrad", 1e3)]
Rating = Annotated[float, positive("N")]
Concentration = Annotated[float, Quantity("", 1, 100)]
BearingType = Literal[
    "ball",
    "angular_contact_ball",
    "self_aligning_ball",
    "roller",
    "cylindrical_roller",
    "needle_roller",
    "tapered_roller",
    "spherical_roller",
]


class Material(Model):
    elastic_modulus: Stress = key("Young's modulus.", 210_000.0)
    poisson: Poisson = key("Poisson's ratio.", 0.3)
    density: Annotated[float, Quantity("kg/m³", 0, 1e6)] = key("Density; 0 for a massless shaft.", 7850.0)
    yield_strength: Stress | None = key("Yield strength, for the yield check.", None)
    tensile_strength: Stress | None = key("Tensile strength, for the fatigue check.", None)
    endurance_limit: Stress | None = key("The fully corrected Se; estimated if left out.", None)
    finish: Annotated[Literal["ground", "machined", "hot_rolled", "forged"], ANY_CASE] = key(
        "Surface at the notches, for that estimate.", "machined"
    )
    reliability: Annotated[float, Quantity("%", 50, 99.9999)] = key("Share that survives, for that estimate.", 99.0)

    def problems(self) -> Iterator[Problem]:
        if self.endurance_limit:
            yield from self.needs("the fatigue criteria need it too", "tensile_strength")
        for name in self.given("yield_strength", "endurance_limit"):
            if self.tensile_strength and getattr(self, name) > self.tensile_strength:
                yield fault(name, f"must not exceed the tensile strength of {self.tensile_strength:g} MPa")


class Section(Model):
    length: Length = key("Length along the shaft.")
    diameter: Length = key("Outer diameter; at the start, for a cone.")
    end_diameter: Length | None = key("Outer diameter at the end of a cone.", None)
    bore: Distance = key("Inner diameter.", 0.0)

    @property
    def last_diameter(self) -> float:
        return self.end_diameter or self.diameter

    def problems(self) -> Iterator[Problem]:
        if self.bore > (outer := min(self.diameter, self.last_diameter)) * (1 - 1e-6):
            yield fault("bore", f"must be less than the outer diameter of {outer:g} mm")


class Part(Model):
    name: Name | None = key("A name for the results and for --set.", None)
    at: Coordinate = key("Place along the shaft, from its start.")


class Bearing(Part):
    locating: bool = key("Whether this bearing takes the thrust.", False)
    stiffness: Annotated[float, Quantity("N/mm", 1e-3, 1e30)] | None = key("Radial stiffness; rigid without.", None)
    type: Annotated[BearingType, ANY_CASE] | None = key(
        "For life and the usual slope limit; ball is deep-groove.", None
    )
    dynamic_rating: Rating | None = key("C, for the life.", None)
    static_rating: Rating | None = key("C0, for a ball bearing under thrust.", None)
    f0: Factor | None = key("The catalogue's f0, for a ball bearing under thrust.", None)
    e: Factor | None = key("The catalogue's limit on Fa/Fr.", None)
    x: Annotated[float, Quantity("", 0, 10)] | None = key("The catalogue's X beyond that limit.", None)
    y: Factor | None = key("The catalogue's Y beyond that limit.", None)
    y1: Annotated[float, Quantity("", 0, 100)] = key("The catalogue's Y up to that limit, for double rows.", 0.0)
    slope_limit: SlopeLimit | None = key("Greatest slope, in place of the type's usual one.", None)

    def problems(self) -> Iterator[Problem]:
        if self.dynamic_rating:
            yield from self.needs("the life depends on it", "type")
        if self.given("e", "x", "y"):
            yield from self.needs("e, x and y go together", "e", "x", "y")


class Coupling(Part):
    power: Annotated[float | Literal["auto"], Quantity("kW", auto=True)] | None = key(
        "Positive where it enters the shaft, negative where it leaves; or auto.", None
    )
    torque: Annotated[float | Literal["auto"], Quantity("N·m", auto=True)] | None = key(
        "In place of the power, with the same sign.", None
    )
    mass: Mass = key("Mass, for the weight and the critical speed.", 0.0)

    @property
    def is_auto(self) -> bool:
        return "auto" in (self.power, self.torque)

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("power", "torque")


class Gear(Coupling):
    pitch_diameter: Length | None = key("Diameter at which the tooth force acts.", None)
    teeth: Annotated[int, Quantity("", 1, 10_000, whole=True)] | None = key("With module, in its place.", None)
    module: Annotated[float, Quantity("mm", 1e-4, 1e7, always_metric=True)] | None = key("Normal module.", None)
    pressure_angle: Annotated[float, Quantity("deg", 0, 45)] = key("Normal pressure angle.", 20.0)
    helix_angle: Annotated[float, Quantity("deg", 0, 60)] = key("Helix angle.", 0.0)
    hand: Annotated[Literal["left", "right"], ANY_CASE] | None = key("Hand of this gear's helix.", None)
    mesh_angle: Angle = key("Where the mating gear touches, from +y toward +z.", 0.0)
    slope_limit: SlopeLimit = key("Greatest slope; the default is for uncrowned teeth.", 0.5)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.pitch_diameter:
            yield from self.excludes("the pitch_diameter is given", "teeth", "module")
        else:
            yield from self.needs("give teeth and module, or pitch_diameter", "teeth", "module")
        if self.helix_angle:
            yield from self.needs("the direction of a helix's thrust depends on it: left or right", "hand")


class Load(Part):
    fx: Force = key("Force along the shaft.", 0.0)
    fy: Force = key("Force along y.", 0.0)
    fz: Force = key("Force along z.", 0.0)
    my: Torque = key("Couple about y, right-handed.", 0.0)
    mz: Torque = key("Couple about z, right-handed.", 0.0)


class PointMass(Part):
    mass: Mass = key("Mass, for the weight and the critical speed.")


class Notch(Part):
    kf: Concentration | None = key("Fatigue notch factor in bending.", None)
    kfs: Concentration | None = key("Fatigue notch factor in torsion; kf if left out.", None)
    radius: Length | None = key("Fillet radius of the shoulder here, in place of kf.", None)
    keyway: Annotated[Literal["end_milled", "sled_runner"], ANY_CASE] | None = key("A keyway, in place of kf.", None)

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("kf", "radius", "keyway")


class Limits(Model):
    fatigue_safety: Factor | None = key("Least Goodman safety. Without it, below 1.5 warns and below 1 fails.", None)
    yield_safety: Factor | None = key("Least safety against yield, with the same default.", None)
    bearing_life: Hours | None = key("Least L10 life of any bearing.", None)
    critical_speed_margin: Annotated[float, Quantity("%", 0, 99)] = key(
        "How far the speed must keep from the critical speed.", 25.0
    )
