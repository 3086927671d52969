"""The colours and strokes of each style of mark."""

# The palette of Okabe and Ito, which stays distinct for colour-blind readers.
SERIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31")
COLOURS = {
    "series": SERIES[0],
    "part": "#22313f",
    "mate": "#8a5a00",
    "hole": "#8a5a00",
    "ghost": "#9aa5af",
    "construction": "#6b7680",
    "accent": "#00805e",
    "limit": "#d1300f",
    "ground": "#6b7680",
    "thin": "#22313f",
}
FILLS = {
    "part": "#d5e3f0",
    "mate": "#fae6bd",
    "hole": "white",
    "ghost": "#eef1f4",
    "ground": "#c4cad0",
    "series": "#9cc6e3",
}
MAP_COLOURS = ("#fff7c2", "#a8dcb0", "#5aa9d6")
"""Light throughout, so that the crosses of failed designs show on it."""
WIDTHS = {"series": 1.5, "part": 1.8, "mate": 1.8, "ghost": 1.4, "accent": 1.4, "limit": 1.1, "thin": 0.6}
DASHES = {"construction": "-.", "limit": "--"}
