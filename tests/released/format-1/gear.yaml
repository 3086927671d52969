# A helical pair with its rating. The data are those of example 1 of
# ISO/TR 6336-30, without its thickness allowances. Lengths in mm.
kind: gear
format: 1
name: Helical reduction stage

module: 8                # normal; or diametral_pitch
pressure_angle: 20
helix_angle: 15.8        # 0 for spur gears
face_width: 100
center_distance: 500     # optional; sets the wheel's shift
rack: {addendum: 1, dedendum: 1.4, root_radius: 0.39}   # in modules
pinion: {teeth: 17, shift: 0.145}
wheel: {teeth: 103}      # add `internal: true` for a ring

# The rest is optional. Each gear may also have a material of its own.
material:
  contact_limit: 1500    # MPa
  root_limit: 500
  treatment: case_carburized
  flank_rz: 6            # micrometres
  root_rz: 18
load:                    # of the pinion
  torque: 9000           # N*m; or power in kW
  speed: 360             # rpm
  life: 50000            # hours
  oil_viscosity: 320     # ISO VG
  flank_modification: analysed   # or experience, none
  k_a: 1
  k_v: 1.003
  k_h_beta: 1.16
  k_f_beta: 1.128
  k_h_alpha: 1
  k_f_alpha: 1
