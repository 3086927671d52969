"""Seeded linkage designs."""

import math

from helpers import Free

from generators.pieces import place, some

NEVER_MISSING = r"(?!min_transmission)\w+_(mm|deg)"
FREE = Free("linkage", "lengths.O-A", 30, 40, "rocker_swing_deg")


def sensible(rng):
    points = {name: place(rng) for name in "OQRA"}
    points["A"] = [o + a * rng.choice([0.1, 0.3, 1]) for o, a in zip(points["O"], points["A"])]
    links, sliders = {"crank": ["O", "A"]}, []
    for new in "BCD"[: rng.randint(1, 3)]:
        last, form = list(points)[-1], rng.choice(["pins", "pins", "slider", "slot", "triad"])
        other, points[new] = rng.choice([name for name in points if name != last]), place(rng)
        if form == "triad":
            points |= {new + "1": place(rng), new + "2": place(rng)}
            links[new + "_plate"] = [new, new + "1", new + "2"]
            links |= {f"{end}_rod": [pin, end] for pin, end in zip((last, "Q", "R"), links[new + "_plate"])}
        elif form == "slot":
            links[new + "_slot"] = ["Q", new]
            sliders.append({"point": last, "along": ["Q", new]})
        else:
            links[new + "_rod"] = [last, new]
            links |= {new + "_arm": [other, new]} if form == "pins" else {}
            sliders += [{"point": new, "along": rng.choice([["O", "Q"], ["O", "A"]])}] * (form == "slider")
    reach = rng.choice([0, 0.02, 0.1, 1])
    if rng.random() < 0.2:
        length = math.dist(points["R"], points["A"])
        drive = {"distance": ["R", "A"], "from": length, "to": length * (1 + reach / 2)}
    else:
        angle = math.degrees(math.atan2(points["A"][1] - points["O"][1], points["A"][0] - points["O"][0]))
        drive = {"link": "crank", "from": angle, "to": angle + rng.choice([-360, 360]) * reach}
    drive |= some(rng, speed=rng.uniform(-500, 500), acceleration=rng.uniform(-50, 50))
    return {"points": points, "ground": list("OQR"), "links": links, "sliders": sliders, "drive": drive}
