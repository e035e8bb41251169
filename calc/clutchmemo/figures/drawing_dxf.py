"""A drawing as DXF: model space in true millimetres, with lettering and line patterns sized for the drawing's scale."""

import io
import re

from ezdxf import _options, filemanagement
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace

from clutchmemo.figures.drawing import LETTERS, Arc, Circle, Dimension, Drawing, Label, Outline, polar
from clutchmemo.figures.drawing_svg import HATCHINGS, bounds

# The colour, the line weight in hundredths of a millimetre, and the line type.
_LAYERS = {
    "OUTLINE": (7, 35, "Continuous"),
    "THIN": (7, 18, "Continuous"),
    "CENTRE": (1, 18, "CENTRE"),
    "HIDDEN": (8, 18, "HIDDEN"),
    "HATCHING": (8, 13, "Continuous"),
    "DIMENSIONS": (7, 18, "Continuous"),
    "TEXT": (7, 18, "Continuous"),
}
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_STYLE = "MEMO"
_CAPITALS = 0.64
"""DXF gives the height of a capital, where a label gives the size of the font."""


def dxf(drawing: Drawing) -> bytes:
    # This option is ezdxf's only way to leave the time and random identifiers out of a file.
    options = _options.options
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        document = _document(drawing)
        # ezdxf collects the classes from a set, whose order changes from one process to the next.
        document.classes.add_required_classes(document.dxfversion)
        for key in sorted(document.classes.classes):
            document.classes.classes[key] = document.classes.classes.pop(key)
        stream = io.StringIO()
        document.write(stream)
    finally:
        options.write_fixed_meta_data_for_testing = before
    return document.encode(stream.getvalue())


def _document(drawing: Drawing) -> Document:
    document = filemanagement.new("R2010", units=4)
    document.header["$LTSCALE"] = drawing.paper(1)
    document.linetypes.add("CENTRE", [10, 7, -1.2, 0.6, -1.2])
    document.linetypes.add("HIDDEN", [3, 2, -1])
    for name, (colour, weight, linetype) in _LAYERS.items():
        document.layers.add(name, color=colour, lineweight=weight, linetype=linetype)
    document.styles.add(_STYLE, font="arial.ttf")
    sizes = {"dimtxt": LETTERS * _CAPITALS, "dimasz": 2.6, "dimexe": 1.2, "dimexo": 0, "dimgap": 0.9}
    manner = {"dimscale": drawing.paper(1), "dimtxsty": _STYLE, "dimtad": 1, "dimlfac": 1, "dimtsz": 0, "dimtmove": 2}
    document.dimstyles.add(_STYLE, dxfattribs=sizes | manner)

    space = document.modelspace()
    for element in drawing.elements:
        if isinstance(element, Label):
            _label(space, element, drawing)
        elif isinstance(element, Dimension):
            _dimension(space, element, drawing)
        elif isinstance(element, Arc):
            layer = {"layer": element.pen.upper()}
            space.add_arc(element.centre, element.radius, element.start, element.end, dxfattribs=layer)
        else:
            _shape(space, element, drawing)
    (left, bottom), (right, top) = bounds(drawing)
    space.reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(1.1 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
    return document


def _shape(space: Modelspace, shape: Outline | Circle, drawing: Drawing) -> None:
    layer = {"layer": shape.pen.upper()}
    if isinstance(shape, Circle):
        space.add_circle(shape.centre, shape.radius, dxfattribs=layer)
    else:
        space.add_lwpolyline(shape.points, close=shape.closed, dxfattribs=layer)
    if shape.fill in ("", "blank"):
        return
    hatch = space.add_hatch(color=256, dxfattribs=layer if shape.fill == "solid" else {"layer": "HATCHING"})
    if isinstance(shape, Circle):
        hatch.paths.add_edge_path().add_arc(shape.centre, shape.radius)
    else:
        hatch.paths.add_polyline_path(shape.points)
    if shape.fill in HATCHINGS:
        lines = [
            [angle, (0, 0), polar((0, 0), drawing.paper(pitch), angle + 90), []]
            for angle, pitch in HATCHINGS[shape.fill]
        ]
        hatch.set_pattern_fill(shape.fill.upper(), color=256, pattern_type=2, definition=lines)


def _label(space: Modelspace, label: Label, drawing: Drawing) -> None:
    space.add_text(
        _literal(label.text),
        height=drawing.paper(label.size * _CAPITALS),
        rotation=90 * label.upright,
        dxfattribs={"layer": "TEXT", "style": _STYLE},
    ).set_placement(label.at, align=_ALIGNMENTS[label.anchor])


def _dimension(space: Modelspace, dimension: Dimension, drawing: Drawing) -> None:
    axis = int(dimension.vertical)
    start, end = dimension.first[axis], dimension.second[axis]
    along = start + dimension.along * (end - start)
    lift = drawing.paper(1.1 + LETTERS * _CAPITALS / 2)
    base = (dimension.offset, along) if dimension.vertical else (along, dimension.offset)
    place = (base[0] - lift, along) if dimension.vertical else (along, base[1] + lift)
    space.add_linear_dim(
        base=base,
        p1=dimension.first,
        p2=dimension.second,
        location=place,
        text=dimension.text,
        angle=90 * axis,
        dimstyle=_STYLE,
        dxfattribs={"layer": "DIMENSIONS", "actual_measurement": abs(end - start)},
    ).render()
    if not 0 <= dimension.along <= 1:
        # ezdxf ends the dimension line at its arrows, which would leave a figure beyond them adrift.
        tip = start if dimension.along < 0 else end
        near = (dimension.offset, tip) if dimension.vertical else (tip, dimension.offset)
        space.add_line(near, base, dxfattribs={"layer": "DIMENSIONS"})


def _literal(words: str) -> str:
    """With what DXF would take for a control code written so that it shows as typed."""
    words = re.sub(r"[\x00-\x1f\x7f]", " ", words).replace("^", "^ ")
    words = re.sub(r"%{2,}", lambda run: "%%%" * len(run[0]), words)
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", words)
