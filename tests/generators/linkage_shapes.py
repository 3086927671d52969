"""A linkage for each kind of step that the solver has. A link is named by its points."""


def linkage(points, ground, links, drive, sliders=(), **more):
    return {
        "kind": "linkage",
        "points": points,
        "ground": list(ground),
        "links": {name: list(name) for name in links.split()},
        "sliders": [{"point": slider[0], "along": list(slider[1:])} for slider in sliders],
        "drive": dict(zip(("distance" if isinstance(drive[0], list) else "link", "from", "to"), drive)),
        **more,
    }


TRIAD = {"O": [0, 0], "A": [15, 0], "P": [70, 30], "Q": [100, 60], "R": [170, 20], "U": [90, 170], "V": [165, -90]}
FOUR_BAR = {"O": [0, 0], "A": [30, 26], "B": [115, 78], "Q": [100, 0]}
SLOT = {"O": [0, 0], "A": [20, 5], "Q": [0, -70], "S": [5, -68], "T": [35, 78]}
YOKE = {"O": [0, 0], "X": [200, 0], "A": [20, 15], "B": [20, 0], "C": [90, 0], "D": [20, 50]}
SCISSOR = {"O": [0, 0], "H": [1200, 0], "S": [800, 0], "M": [400, 300], "T": [800, 600], "D": [0, 600]}
SCISSOR |= {"P": [1200, 600], "K": [720, 60], "L": [160, 120]}
MECHANISMS = {
    "four-bar": linkage(FOUR_BAR, "OQ", "OA AB QB", ("OA", 0, 360)),
    "slider": linkage(
        {"O": [0, 0], "A": [30, 0], "B": [130, 9], "X": [0, 9], "Y": [9, 9]}, "OXY", "OA AB", ("OA", 0, 360), ["BXY"]
    ),
    "turning guide": linkage(
        {"O": [0, 0], "Q": [20, 0], "T": [120, 0], "S": [90, 0]}, "OQ", "OT QS", ("OT", 0, 360), ["SOT"]
    ),
    "offset slot": linkage(SLOT, "OQ", "OA QST", ("OA", 0, 360), ["AST"]),
    "two lines": linkage(
        {"O": [0, 0], "T": [9, 9], "X": [0, 40], "Y": [9, 40], "S": [40, 40]},
        "OXY",
        "OT",
        ("OT", 30, 150),
        ["SOT", "SXY"],
    ),
    "cylinder": linkage({"O": [0, 0], "C": [60, -30], "A": [50, 40]}, "OC", "OA", (["C", "A"], 40, 110)),
    "cylinder on a slider": linkage(
        {"O": [0, 0], "X": [9, 0], "C": [0, 30], "A": [50, 0]}, "OXC", "", (["C", "A"], 40, 90), ["AOX"]
    ),
    "cylinder across a loop": linkage(FOUR_BAR | {"P": [140, 30]}, "OQ", "OA AB QBP", (["A", "P"], 105, 125)),
    "driven coupler": linkage(FOUR_BAR, "OQ", "OA AB QB", ("AB", 26, 50)),
    "scotch yoke": linkage(YOKE, "OX", "OA BCD", ("OA", 0, 360), ["BOX", "COX", "ABD"]),
    "triad": linkage(TRIAD, "OUV", "OA AP PQR UQ VR", ("OA", 0, 360)),
    "scissor lift": linkage(SCISSOR, "OH", "OMTL SMDK DP", (["K", "L"], 650, 520), ["SOH", "TDP"]),
    "three links on a pin": linkage(FOUR_BAR | {"C": [220, 0]}, "OQ", "OA AB QB BC", ("OA", 0, 360), ["COQ"]),
    "two cranks on a pivot": linkage(
        {"O": [0, 0], "A": [30, 26], "B": [115, 78], "Q": [100, 0], "P": [70, 60], "C": [-40, 100]},
        "OQ",
        "OA AB QBP PC OC",
        ("OA", 20, 120),
    ),
    "dyad after a triad": linkage(
        TRIAD | {"E": [230, 70], "F": [260, 0]}, "OUVF", "OA AP PQR UQ VR RE FE", ("OA", 0, 360)
    ),
}
