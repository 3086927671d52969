"""Seeded spatial designs."""

from helpers import Free

from generators.pieces import formula, place, some

NEVER_MISSING = r"(?!screw)\w+_(mm|deg|s\d?)"
FREE = Free("spatial", "points.A1.x", 15, 25, "A2_swing_deg")


def sensible(rng):
    points = {name: place(rng, 3) for name in "ABCD"}

    def surface(point):
        x, y, z = points[point]
        wave = formula(rng, ["(x/50)", "(y/50)", "(z/50)"], 2) if rng.random() < 0.3 else f"(y - {y})^2/200"
        return f"{rng.random()}*(x - {x}) + {rng.uniform(-1, 1)}*(z - {z}) + {wave}"

    def shape(name, point):
        around = {"center": place(rng, 3), "axis": place(rng, 3)}
        return {
            "sphere": {"center": place(rng, 3)} | ({"radius": 120} if rng.random() < 0.2 else {}),
            "plane": {"normal": place(rng, 3)},
            "surface": surface(point),
            "curve": [surface(point), surface(point)],
            "path": {axis: f"{at} + {formula(rng, 'q', 2)}" for axis, at in zip("xyz", points[point])},
        }.get(name, around if name in ("circle", "cylinder") else {"direction": place(rng, 3)})

    driven, surfaces = rng.choice(["circle", "line", "path", "height"]), ["sphere", "cylinder", "plane", "surface"]
    guides, held = [], iter("BCDBC")
    for pair in range(1 + (driven == "height"), -1, -1):
        for name in rng.choices(surfaces, k=min(pair + 1, 2)) if not pair or rng.random() < 0.5 else [None]:
            name, point = name or rng.choice(["circle", "line", "curve"]), next(held)
            guides.append({"point": point, name: shape(name, point)})
    drive = {"point": "A", driven: shape(driven, "A"), "from": 0, "to": rng.choice([0, 1, 1, 5, -5, 20, 360])}
    drive |= some(rng, speed=rng.uniform(-100, 100), acceleration=5)
    return {"points": points, "drive": drive, "guides": guides, "order": rng.choice([0, 2, 2, 3, 8])}
