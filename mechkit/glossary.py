"""Labels and symbols of results and keys, by their names less the unit.

A name that reads well as it is needs no entry. An empty label keeps the name's own words.
"""

GLOSSARY: dict[str, tuple[str, str]] = {}
