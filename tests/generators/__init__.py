"""For each kind: `sensible(rng)`, a design as a mapping; `NEVER_MISSING`, its results that always exist; `FREE`."""
