# Alfa Romeo 156 1.6 Twin Spark with a diaphragm spring.
# Vehicle, engine and lining material are published data; all clutch dimensions are assumed.
format: 1
kind: vehicle
title: Clutch of the Alfa Romeo 156 1.6 Twin Spark

vehicle:
  class: car
  mass: 1850 kg
  rolling_resistance: 0.012
  drag_coefficient: 0.31
  frontal_area: 1.95 m^2
  efficiency: 0.96
  first_gear: 3.909
  final_drive: 3.714
  rolling_radius: 0.31 m

engine:
  curve: alfa-engine.csv

torque:
  safety_factor: 1.5

lining:
  material: G-98
  outer_diameter: 200 mm
  inner_diameter: 137 mm
  thickness: 3.5 mm
  running_gap: 0.6 mm

diaphragm:
  outer_diameter: 196 mm
  inner_diameter: 156 mm
  thickness: 2.2 mm
  cone_height: 3.7 mm
  plate_diameter: 192 mm
  pivot_diameter: 160 mm
  bearing_diameter: 44 mm
  installed_deflection: 3 mm
  measured_plate: synthetic-plate-test.csv   # made up, to show the comparison

plate:
  thickness: 16 mm
  density: 7250 kg/m^3
  specific_heat: 477 J/(kg*K)

launch:
  gradient: 12 deg

shaft:

damper:

actuation:
  type: hydraulic
  free_travel: 2 mm
  fork_ratio: 2
  slave_bore: 25.4 mm
  master_bore: 19.05 mm
  pedal_ratio: 5.5
  efficiency: 0.9

wear:
  per_face: 0.9 mm
