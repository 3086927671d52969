# The countershaft of a two-stage 15 kW reducer, with every check in use.
# The bearing figures are illustrative; take yours from the maker's catalogue.
kind: shaft
format: 1
name: Countershaft of a 15 kW reducer

speed: 480
theory: timoshenko
gravity: true
material:
  yield_strength: 650
  tensile_strength: 850
  finish: machined      # with the reliability, gives the endurance limit
  reliability: 99

sections:
  - {length: 30, diameter: 35}
  - {length: 70, diameter: 42}
  - {length: 90, diameter: 50}
  - {length: 80, diameter: 45}
  - {length: 30, diameter: 35}

bearings:
  - {name: A, at: 15, locating: true, type: ball,
     dynamic_rating: 35000, static_rating: 19000, f0: 13}
  - {name: B, at: 285, type: cylindrical_roller, dynamic_rating: 56000}

gears:
  - {name: wheel, at: 70, teeth: 69, module: 3, helix_angle: 12, hand: left,
     mesh_angle: 180, power: 15, mass: 9}
  - {name: pinion, at: 225, teeth: 23, module: 4, helix_angle: 10, hand: left,
     mesh_angle: 0, power: auto, mass: 2.5, slope_limit: 0.6}

notches:
  - {name: seat_A, at: 30, radius: 1}
  - {name: wheel_key, at: 70, keyway: end_milled}
  - {name: wheel_shoulder, at: 100, radius: 2}
  - {name: pinion_shoulder, at: 190, radius: 2}
  - {name: pinion_key, at: 225, keyway: end_milled}
  - {name: seat_B, at: 270, kf: 2.2, kfs: 1.8}

limits: {fatigue_safety: 1.5, yield_safety: 2, bearing_life: 12000}
