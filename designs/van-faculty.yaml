# A student's design by a faculty's method. The bolts' sizes are assumed.
format: 1
kind: vehicle
title: Clutch of a 1100 kg payload van, by the faculty’s method
method: methods/faculty.yaml

vehicle:
  class: van
  kerb_mass: 1900 kg
  payload: 1100 kg
  first_gear: 4.4
  final_drive: 4.1
  tyre: 195/70R15C

engine:
  type: diesel
  max_torque: 198 N*m
  power_speed: 4800 rpm

springs:
heat:
shaft:
bolts:
  circle: 80 mm
  diameter: 8 mm
actuation:
wear:
