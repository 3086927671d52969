"""From a duty to a whole reducer. Sizing only proposes; the ordinary solver judges."""
