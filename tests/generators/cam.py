"""Seeded cam designs."""

from helpers import Free

from generators.pieces import formula, some

NEVER_MISSING = r"(?!best|max_cutter|face|jam|curvature|min_curvature)\w+_(mm|deg)"
FREE = Free("cam", "base_radius", 40, 60, "max_rise_pressure_angle_deg")
LAWS = "uniform parabolic cubic harmonic cycloidal double_harmonic poly345 poly4567 modified_sine modified_trapezoid"


def sensible(rng):
    def law():
        own = rng.choice([f"cos(pi*x) * ({formula(rng, ['(x - 0.5)^2'], 2)})", formula(rng, "x")])
        return {"acceleration": own} if rng.random() < 0.1 else rng.choice(LAWS.split())

    follower, lift = {"type": rng.choice(["knife", "roller", "flat"])}, rng.uniform(1, 40)
    follower |= {"radius": rng.uniform(1, 25)} if follower["type"] == "roller" else {}
    if rng.random() < 0.4:
        follower |= {"motion": "oscillating", "pivot_distance": rng.uniform(60, 150), "pivot_diameter": 15}
        follower |= {"offset": rng.uniform(-10, 10)} if follower["type"] == "flat" else {"arm_length": 80}
        load = {"torque": rng.uniform(0, 20), "spring_rate": 0.2, "inertia": rng.uniform(0, 0.01)}
    else:
        follower |= some(rng, offset=rng.uniform(-20, 20))
        load = {"force": rng.uniform(0, 300), "spring_rate": 5, "mass": rng.uniform(0, 3)}
    up, down, top = rng.uniform(20, 160), rng.uniform(20, 160), rng.choice([0, 40])
    motion = [{"rise": lift, "over": up, "law": law()}, {"dwell": top}, {"fall": lift, "over": down, "law": law()}]
    limits = some(rng, pressure_angle=rng.uniform(10, 60), curvature_radius=rng.uniform(0, 20))
    return {
        "follower": follower,
        "base_radius": "auto" if rng.random() < 0.3 else rng.uniform(10, 90),
        "motion": [*motion, {"dwell": 360 - up - down - top}],
        "guide": {"length": rng.uniform(10, 100), "overhang": rng.uniform(40, 100)},
        **some(rng, rotation="cw", speed=rng.uniform(1, 2000), load=load, limits=limits),
        **some(rng, friction={name: rng.uniform(0, 0.4) for name in ("contact", "guide", "pivot")}),
    }
