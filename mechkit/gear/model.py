"""A gear pair as its file describes it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from mechkit.errors import Problem, fault
from mechkit.inputs.base import Design, Model
from mechkit.inputs.fields import ANY_CASE, Factor, Hours, Length, Name, Poisson, Quantity, Stress, key, positive

LARGEST_SHIFT = 10
PressureAngle = Annotated[float, Quantity("deg", 5, 45)]
HelixAngle = Annotated[float, Quantity("deg", 0, 60)]
Module = Annotated[float, Quantity("mm", 0.01, 1000, always_metric=True)]
Teeth = Annotated[int, Quantity("", 3, 10_000, whole=True)]
Addendum = Annotated[float, Quantity("", 0.1, 3)]
Shift = Annotated[float, Quantity("", -LARGEST_SHIFT, LARGEST_SHIFT)]
Roughness = Annotated[float, Quantity("µm", 0.01, 1000)]
LoadFactor = Annotated[float, Quantity("", 1, 100)]


class Rack(Model):
    addendum: Addendum = key("Addendum of the teeth, in modules.", 1.0)
    dedendum: Addendum = key("Dedendum of the teeth, in modules.", 1.25)
    root_radius: Annotated[float, Quantity("", 0, 3)] = key("Tip radius of the cutting rack, in modules.", 0.38)


class Material(Model):
    contact_limit: Stress | None = key("σHlim, the endurance limit of the flank.", None)
    root_limit: Stress | None = key("σFlim, the nominal endurance limit of the root.", None)
    treatment: Annotated[Name, ANY_CASE] | None = key("Heat treatment; case_carburized is the one rated.", None)
    flank_rz: Roughness | None = key("Roughness Rz of the flank.", None)
    root_rz: Roughness | None = key("Roughness Rz of the root.", None)
    elastic_modulus: Stress = key("Young's modulus.", 206_000.0)
    poisson: Poisson = key("Poisson's ratio.", 0.3)


class Pinion(Model):
    teeth: Teeth = key("Number of teeth.")
    shift: Shift | None = key("Profile shift in modules; 0, or for the wheel what the centre distance needs.", None)
    tip_diameter: Length | None = key("Tip diameter, in place of the calculated one.", None)
    generating_shift: Shift | None = key("Shift as cut, with the allowance for backlash.", None)
    span_teeth: Annotated[int, Quantity("", 1, 10_000, whole=True)] | None = key("Teeth in the span.", None)
    pin_diameter: Length | None = key("Diameter of the measuring pins or balls.", None)
    material: Material | None = key("This gear's material, in place of the pair's.", None)


class Wheel(Pinion):
    internal: bool = key("Whether the wheel is a ring with its teeth inside.", False)


class Load(Model):
    torque: Annotated[float, positive("N·m")] | None = key("Torque on the pinion.", None)
    power: Annotated[float, positive("kW")] | None = key("Power, in place of the torque.", None)
    speed: Annotated[float, positive("rpm", 1e7)] | None = key("Speed of the pinion.", None)
    life: Hours | None = key("Life wanted.", None)
    oil_viscosity: Annotated[float, Quantity("mm²/s", 1, 1e5)] | None = key("Viscosity at 40 °C, the ISO VG.", None)
    flank_modification: Annotated[Literal["analysed", "analyzed", "experience", "none"], ANY_CASE] = key(
        "How the flank modifications of a helical pair were designed.", "none"
    )
    k_a: LoadFactor = key("Application factor.", 1.0)
    k_v: LoadFactor = key("Dynamic factor.", 1.0)
    k_h_beta: LoadFactor = key("Face load factor for the flank.", 1.0)
    k_f_beta: LoadFactor = key("Face load factor for the root.", 1.0)
    k_h_alpha: LoadFactor = key("Transverse load factor for the flank.", 1.0)
    k_f_alpha: LoadFactor = key("Transverse load factor for the root.", 1.0)

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("torque", "power")
        if self.power:
            yield from self.needs("a power gives a torque only with a speed", "speed")


class Limits(Model):
    contact_ratio: Factor = key("Least transverse contact ratio.", 1.0)
    tip_thickness: Factor = key("Least normal tip thickness, in modules.", 0.2)
    contact_safety: Factor = key("Least safety against pitting.", 1.0)
    root_safety: Factor = key("Least safety against root breakage.", 1.0)


class GearDesign(Design):
    """A spur or helical involute pair, external or internal."""

    kind: Literal["gear"] = key("The kind of design.", "gear")
    module: Module | None = key("Normal module.", None)
    diametral_pitch: Annotated[float, Quantity("1/in", 0.03, 2500)] | None = key("In place of the module.", None)
    pressure_angle: PressureAngle = key("Normal pressure angle.", 20.0)
    helix_angle: HelixAngle = key("Helix angle at the reference circle.", 0.0)
    face_width: Length | None = key("Width that the two gears share.", None)
    center_distance: Length | None = key("Sets the wheel's shift, or must agree with it.", None)
    rack: Rack = key("The basic rack.", default_factory=Rack)
    pinion: Pinion = key("The gear that the load is given for.")
    wheel: Wheel = key("Its mate.")
    material: Material | None = key("Material of both gears.", None)
    load: Load | None = key("The load, for forces and rating.", None)
    limits: Limits = key("What the checks hold the pair to.", default_factory=Limits)

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("module", "diametral_pitch")
        if self.load or self.helix_angle:
            yield from self.needs("stresses and the overlap of a helix depend on it", "face_width")
        if self.limits.given("contact_safety", "root_safety"):
            yield from self.needs("limits asks for a safety", "load")
        if self.wheel.internal and self.wheel.teeth <= self.pinion.teeth:
            yield fault("wheel.teeth", f"a ring needs more teeth than its pinion's {self.pinion.teeth}")
