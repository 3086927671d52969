"""The formulas and tables of DIN 743, for the strength of shafts."""
