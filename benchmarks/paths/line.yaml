# A benchmark of the path-synthesis literature.
kind: synthesis
path:
  - {at: [20, 20]}
  - {at: [20, 25]}
  - {at: [20, 30]}
  - {at: [20, 35]}
  - {at: [20, 40]}
  - {at: [20, 45]}
limits: {full_turn: true, longest_link: 60}
