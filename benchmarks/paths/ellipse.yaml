# A benchmark of the path-synthesis literature.
kind: synthesis
path:
  - {at: [20, 10]}
  - {at: [17.66, 15.142]}
  - {at: [11.736, 17.878]}
  - {at: [5, 16.928]}
  - {at: [0.60307, 12.736]}
  - {at: [0.60307, 7.2638]}
  - {at: [5, 3.0718]}
  - {at: [11.736, 2.1215]}
  - {at: [17.66, 4.8577]}
  - {at: [20, 10]}
limits: {full_turn: true, longest_link: 80}
