"""A single disc spring."""

from clutchmemo.chapters.chapter import Kind
from clutchmemo.chapters.disc_spring import characteristic, strength

KIND = Kind(
    "disc-spring",
    (characteristic.CHAPTER, strength.CHAPTER),
    starter={
        "title": "Disc spring B 100",
        "disc_spring.size": "B 100",
        "disc_spring.deflection": "1.5 mm",
        "disc_spring.min_deflection": "0.9 mm",
    },
)
