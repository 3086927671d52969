"""Seeded spatial designs."""

from helpers import Free

from generators.pieces import formula, place, some

NEVER_MISSING = r"(?!screw)\w+_(mm|deg|s\d?)"
FREE = Free("spatial", "points.A1.x", 15, 25, "A2_swing_deg")
ONE_EQUATION = ["sphere", "cylinder", "plane", "surface"]
TWO_EQUATIONS = ["circle", "line", "curve", "strut"]


def sensible(rng):
    points = {name: place(rng, 3) for name in "ABCD"}
    driven = rng.choice(["circle", "line", "path", "height"])
    drive = {"point": "A", driven: _shape(rng, driven, points["A"])}
    guides = _guides(rng, points, pairs=2 if driven == "height" else 1)
    if rng.random() < 0.15:
        drive, guides = _spherical_four_bar(rng, points)
    drive |= {"from": 0, "to": rng.choice([0, 1, 1, 5, -5, 20, 360])}
    drive |= some(rng, speed=rng.uniform(-100, 100), acceleration=5)
    design = {"points": points, "drive": drive, "guides": guides, "order": rng.choice([0, 2, 2, 3, 8])}
    return design | some(rng, wheel={"center": "D", "inboard": "A"})


def _guides(rng, points, pairs):
    """That many pairs of equations and one more, and now and then one too many."""
    shapes = []
    for _ in range(pairs):
        shapes += rng.choices(ONE_EQUATION, k=2) if rng.random() < 0.5 else [rng.choice(TWO_EQUATIONS)]
    shapes += rng.choices(ONE_EQUATION, k=2 if rng.random() < 0.05 else 1)
    return [{"point": point, name: _shape(rng, name, points[point])} for point, name in zip("BCDBCD", shapes)]


def _spherical_four_bar(rng, points):
    """Eight equations that agree exactly, nearly or hardly."""
    error = rng.choice([0, 0, 1e-6, 1e-3, 0.05, 1])
    center = [coordinate + rng.uniform(-error, error) for coordinate in points["C"]]
    drive = {"point": "A", "circle": {"center": list(points["C"]), "axis": place(rng, 3)}}
    rocker = {"point": "B", "circle": {"center": center, "axis": place(rng, 3)}}
    return drive, [rocker, {"point": "C", "fixed": True}]


def _shape(rng, name, drawn):
    match name:
        case "sphere":
            return {"center": place(rng, 3)} | ({"radius": 120} if rng.random() < 0.2 else {})
        case "circle" | "cylinder":
            return {"center": place(rng, 3), "axis": place(rng, 3)}
        case "plane":
            return {"normal": place(rng, 3)}
        case "strut":
            return {"through": place(rng, 3)}
        case "surface":
            return _surface(rng, drawn)
        case "curve":
            return [_surface(rng, drawn), _surface(rng, drawn)]
        case "path":
            return {axis: f"{at} + {formula(rng, 'q', 2)}" for axis, at in zip("xyz", drawn)}
    return {"direction": place(rng, 3)}


def _surface(rng, drawn):
    x, y, z = drawn
    wave = formula(rng, ["(x/50)", "(y/50)", "(z/50)"], 2) if rng.random() < 0.3 else f"(y - {y})^2/200"
    return f"{rng.random()}*(x - {x}) + {rng.uniform(-1, 1)}*(z - {z}) + {wave}"
