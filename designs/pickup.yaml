# An invented pickup with coil springs and release levers, sized as makers do.
format: 1
kind: vehicle
title: Clutch of a 2.8 t pickup
method: production

vehicle:
  class: van
  mass: 2800 kg
  first_gear: 4.3
  final_drive: 4.3
  tyre: 215/70R15C

engine:
  type: diesel
  max_torque: 200 N*m at 2200 rpm
  max_power: 66 kW at 4000 rpm

springs:
actuation:
wear:
levers:
