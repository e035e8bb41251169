"""How much the linings may wear. The springs are sized for it, long before the wear chapter is printed."""

from clutchmemo.design.declarations import Input
from clutchmemo.design.sheet import Sheet
from clutchmemo.trail.expression import Expr, known

PER_FACE = Input(
    "wear.per_face", "u_f", "mm", "allowed wear of each face", role="duty", default=1.5, usual=(1.5, 2), at_least=0,
    source="method",
)
RIVET_DEPTH = Input(
    "wear.rivet_depth", "h_r", "mm", "depth of the rivet heads below the face", role="duty", typical=(0.2, 4)
)


def total_wear(sheet: Sheet) -> Expr:
    if known(sheet["wear.total"]):
        return sheet["wear.total"]
    with sheet.chapter("wear"):
        depth = sheet.input(RIVET_DEPTH)
        per_face = sheet.adopt(PER_FACE, depth) if known(depth) else sheet.input(PER_FACE)
        for worn in (per_face, depth):
            sheet.require(
                worn < sheet["lining.thickness"], "a face cannot wear by {0}, since the lining is only {1} thick"
            )
        sheet.agree(per_face, depth, "a face cannot wear by {0}, since the rivets reach it after {1}", at_most=True)
        sheet.advise(
            PER_FACE.id, per_face > depth,
            "after {depth} of wear the rivets reach the face, before the allowed {wear}.", depth=depth, wear=per_face,
        )
        return sheet.let("wear.total", "Δu", sheet["lining.faces"] * per_face, "mm", "total wear")
