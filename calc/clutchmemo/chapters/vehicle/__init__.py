"""The dry single- or twin-disc clutch of a road vehicle."""



from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.vehicle import (
    actuation,
    choice,
    clamp,
    clearances,
    damper,
    diaphragm,
    engine,
    heat,
    launch,
    lining,
    modern_solutions,
    shaft,
    similar,
    springs,
    torque,
    vehicle,
    wear,
)

KIND = Kind(
    "vehicle",
    (
        similar.CHAPTER,
        choice.CHAPTER,
        vehicle.CHAPTER,
        engine.CHAPTER,
        torque.CHAPTER,
        lining.CHAPTER,
        clamp.CHAPTER,
        springs.CHAPTER,
        diaphragm.CHAPTER,
        heat.CHAPTER,
        launch.CHAPTER,
        shaft.CHAPTER,
        damper.CHAPTER,
        actuation.CHAPTER,
        wear.CHAPTER,
        clearances.CHAPTER,
        modern_solutions.CHAPTER,
    ),
    starter={
        "title": "Clutch of a light van",
        "vehicle.class": "van",
        "vehicle.kerb_mass": "1700 kg",
        "vehicle.payload": "1000 kg",
        "vehicle.top_speed": "140 km/h",
        "vehicle.drag_coefficient": "0.42",
        "vehicle.frontal_area": "3.4 m^2",
        "vehicle.first_gear": "4.2",
        "vehicle.final_drive": "4.1",
        "vehicle.tyre": "195/70R15C",
        "engine.type": "diesel",
        "engine.power_speed": "4200 rpm",
    }
    | dict.fromkeys(("springs", "heat", "shaft", "actuation", "wear"), ""),
)
