"""From a duty to ranked gear pairs. Sizing only proposes; the ordinary solver judges."""
