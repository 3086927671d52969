# A benchmark of the path-synthesis literature.
kind: synthesis
path:
  - {at: [0.5, 1.1], crank: 0}
  - {at: [0.4, 1.1], crank: 20}
  - {at: [0.3, 1.1], crank: 40}
  - {at: [0.2, 1], crank: 60}
  - {at: [0.1, 0.9], crank: 80}
  - {at: [0.05, 0.75], crank: 100}
  - {at: [0.02, 0.6], crank: 120}
  - {at: [0, 0.5], crank: 140}
  - {at: [0, 0.4], crank: 160}
  - {at: [0.03, 0.3], crank: 180}
  - {at: [0.1, 0.25], crank: 200}
  - {at: [0.15, 0.2], crank: 220}
  - {at: [0.2, 0.3], crank: 240}
  - {at: [0.3, 0.4], crank: 260}
  - {at: [0.4, 0.5], crank: 280}
  - {at: [0.5, 0.7], crank: 300}
  - {at: [0.6, 0.9], crank: 320}
  - {at: [0.6, 1], crank: 340}
limits: {full_turn: true, longest_link: 50}
