# A car with a diaphragm spring as a submission, with a faculty's page rules and the author's own formulas.
# Vehicle, engine and lining material are published data; all clutch dimensions are assumed.
format: 1
kind: vehicle
title: Clutch of the Alfa Romeo 156 1.6 Twin Spark
date: December 2026

document:
  style: submission
  institution: Example University
  faculty: Faculty of Mechanical Engineering
  genre: Laboratory and design exercise
  course: Vehicle transmissions
  typeface: Times New Roman
  font_size: 11 pt
  line_spacing: 1.15
  margins: {left: 25 mm, right: 20 mm}
  black_and_white: yes
  sources:
    almen: J. O. Almen, A. László, The uniform-section disk spring, Transactions of the ASME 58 (1936).
  introduction: |
    The task is to check the clutch of a passenger car with an engine of {engine.max_torque:v}:

    1. find the torque that it carries, new and worn;
    2. calculate its diaphragm spring by the theory of [@almen], and compare it with curves from a test rig;
    3. follow a start on a hill of {launch.gradient:v}.

    The sizes of the clutch are assumed. The two rig curves are synthetic: they stand for measurements, but were not measured.
  after:
    clamp: |
      # Where the friction torque comes from

      A ring of radius $r$ and width $\mathrm{d}r$ under the pressure $p$ adds its own share, so that over $i$ faces

      $$M_f = i \int_{d/2}^{D/2} \mu \cdot p \cdot 2 \pi r^2 \, \mathrm{d}r$$ (ring)

      With $p \cdot r$ constant, {eq:ring} gives equation {clamp.torque:e}. Table {tab:theories} sets both theories
      side by side.

      Table: The two theories of the friction face. {#theories}

      | Theory           | What is constant | Torque                              |
      |:-----------------|:----------------:|------------------------------------:|
      | Uniform wear     | $p \cdot r$      | {clamp.torque_uniform_wear:v}       |
      | Uniform pressure | $p$              | {clamp.torque_uniform_pressure:v}   |

vehicle:
  class: car
  mass: 1850 kg
  max_gradient: 30 %      # assumed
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
  measured_plate: synthetic-plate-test.csv       # both are made up, to show the comparison
  measured_bearing: synthetic-bearing-test.csv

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
