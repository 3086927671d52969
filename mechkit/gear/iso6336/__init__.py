"""The load capacity of a steel pair by ISO 6336:2019. Lengths are in mm, deviations in µm, stresses in MPa."""
