"""Seeded shaft designs."""

from helpers import Free

from generators.pieces import some

NEVER_MISSING = r"(?!required|equivalent|endurance)\w+_(mm|n|nm|rad|mpa)"
FREE = Free("shaft", "bearings.B.at", 1100, 1200, "max_deflection_mm")


def sensible(rng):
    sections = [
        {"length": rng.uniform(5, 200), "diameter": rng.uniform(20, 80), **some(rng, bore=10, end_diameter=40)}
        for _ in range(rng.randint(1, 6))
    ]
    ends = [sum(one["length"] for one in sections[:count]) for count in range(len(sections) + 1)]

    def parts(most, make):
        places = (rng.choice(ends) if rng.random() < 0.2 else rng.uniform(0, ends[-1]) for _ in range(most))
        return [{"at": at, **make()} for at in places if rng.random() < 0.6]

    ball = {"type": "ball", "dynamic_rating": 30_000, "static_rating": 18_000, "f0": 14}
    teeth = {"teeth": 30, "module": 3, "helix_angle": 15, "hand": rng.choice(["left", "right"]), "mass": 3}
    bearings = parts(5, lambda: some(rng, stiffness=10 ** rng.uniform(2, 9)) | rng.choice([ball, {}]))
    notches = parts(2, lambda: rng.choice([{"kf": 2}, {"keyway": "end_milled"}]))
    return {
        "speed": rng.uniform(-3000, 3000),
        "sections": sections,
        "bearings": [{"at": rng.uniform(0, ends[-1]), "locating": True}, *bearings],
        "gears": parts(3, lambda: {"power": rng.uniform(-30, 30), "mesh_angle": rng.uniform(0, 360), **teeth}),
        "couplings": [{"at": rng.choice(ends), "power": "auto"}],
        "loads": parts(3, lambda: some(rng, **{k: rng.uniform(-3000, 3000) for k in ("fx", "fy", "fz", "my", "mz")})),
        "masses": parts(2, lambda: {"mass": rng.uniform(0, 50)}),
        "notches": notches + [{"at": at, "radius": rng.uniform(0.2, 5)} for at in ends[1:-1][:1]],
        "material": some(rng, yield_strength=600, tensile_strength=800, density=rng.choice([0, 2700])),
        **some(rng, theory="timoshenko", gravity=True),
    }
