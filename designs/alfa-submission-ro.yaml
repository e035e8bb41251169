# The diaphragm car's submission in Romanian. The Romanian text is model-written.
# Vehicle, engine and lining material are published data; all clutch dimensions are assumed.
format: 1
kind: vehicle
title: Ambreiajul automobilului Alfa Romeo 156 1.6 Twin Spark
date: decembrie 2026
language: ro

document:
  style: submission
  institution: Universitatea Exemplu
  faculty: Facultatea de Inginerie Mecanică
  genre: Lucrare de laborator și de proiectare
  course: Transmisii pentru autovehicule
  sources:
    almen: J. O. Almen, A. László, The uniform-section disk spring, Transactions of the ASME 58 (1936).
  introduction: |
    Tema este verificarea ambreiajului unui autoturism cu un motor de {engine.max_torque:v}:

    1. se determină momentul transmis, cu garnituri noi și uzate;
    2. se calculează arcul diafragmă după teoria din [@almen] și se compară cu curbele de pe stand;
    3. se studiază pornirea pe o rampă de {launch.gradient:v}.

    Dimensiunile ambreiajului sunt presupuse. Cele două curbe de stand sunt sintetice: țin locul unor măsurători.
  after:
    clamp: |
      # De unde provine momentul de frecare

      Un inel de rază $r$ și lățime $\mathrm{d}r$, apăsat cu presiunea $p$, își aduce partea sa, așa că pe $i$ suprafețe

      $$M_f = i \int_{d/2}^{D/2} \mu \cdot p \cdot 2 \pi r^2 \, \mathrm{d}r$$ (inel)

      Cu $p \cdot r$ constant, din {eq:inel} rezultă relația {clamp.torque:e}. Tabelul {tab:ipoteze} compară cele
      două ipoteze.

      Tabel: Cele două ipoteze asupra suprafeței de frecare. {#ipoteze}

      | Ipoteza           | Mărimea constantă | Momentul                          |
      |:------------------|:-----------------:|----------------------------------:|
      | Uzură uniformă    | $p \cdot r$       | {clamp.torque_uniform_wear:v}     |
      | Presiune uniformă | $p$               | {clamp.torque_uniform_pressure:v} |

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
