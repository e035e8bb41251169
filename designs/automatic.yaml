# An invented piston-operated clutch of an automatic transmission, with its lock-up and an upshift.
format: 1
kind: wet
title: Second-gear clutch of an automatic transmission

drive:
  torque: 220 N*m
  speed: 2500 rpm
  max_speed: 6000 rpm

torque:
  safety_factor: 1.5

lining:
  outer_diameter: 150 mm
  inner_diameter: 120 mm
  faces: 8
  friction: 0.17
  allowed_pressure: 2 MPa

piston:
  outer_diameter: 130 mm
  inner_diameter: 60 mm
  feed_diameter: 30 mm
  pressure: 5 bar
  oil_density: 850 kg/m^3
  spring_count: 16
  spring_rate: 6 N/mm
  spring_preload: 10 mm
  stroke: 1.6 mm
  ball_valve: yes

lockup:
  input_inertia: 0.2 kg*m^2
  output_inertia: 1.5 kg*m^2
  input_damping: 0.02 N*m*s
  output_damping: 0.3 N*m*s
  input_speed: 2500 rpm
  output_speed: 1400 rpm
  input_torque: 120 N*m
  fill_time: 0.1 s
  ramp_time: 0.3 s
  friction_law: slip-speed
  duration: 2 s

upshift:
  from_ratio: 2.5
  to_ratio: 1.5
  engine_inertia: 0.2 kg*m^2
  output_inertia: 15 kg*m^2
  load_torque: 40 N*m
