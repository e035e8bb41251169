"""An empty Word document with the memo's pages and styles, and the bits of its XML that python-docx lacks."""

from datetime import datetime
from typing import Any

from docx import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor

TEXT_WIDTH = 162
_BLUE, _GREY = "1F4E79", "4A535C"
# Size, colour, and the space before and after, in points.
_STYLES = {
    "Normal": (11, None, 0, 5), "Title": (28, _BLUE, 6, 10), "Subtitle": (13, _GREY, 24, 18),
    "Heading 1": (16, _BLUE, 20, 6), "Heading 2": (12, _BLUE, 12, 4), "Heading 3": (10.5, _BLUE, 8, 3),
    "Caption": (9, _GREY, 3, 8), "Equation": (10.5, None, 2, 2), "Note": (9.5, _GREY, 0, 5),
    "Table Text": (9, None, 1, 1), "Passed": (10, None, 0, 2), "Failed": (10, None, 0, 2),
    "Advice": (9.5, None, 4, 4), "toc 1": (10.5, None, 0, 2),
    "Header": (8.5, _GREY, 0, 0), "Footer": (8.5, _GREY, 0, 0),
}  # fmt: skip
_SHADES = {"Passed": "F0F6F2", "Failed": "FBF0F0", "Advice": "FDF7E9"}


def xml(fragment: str) -> Any:
    """An element, which may use the prefixes `w` and `m`."""
    return parse_xml(f"<root {nsdecls('w', 'm')}>{fragment}</root>")[0]


def field_mark(paragraph: Any, kind: str, instruction: str = "") -> None:
    paragraph.add_run().element.append(xml(f'<w:fldChar w:fldCharType="{kind}"/>'))
    if instruction:
        paragraph.add_run().element.append(xml(f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>'))


def set_page(section: Any, *, sheet: bool) -> None:
    """A4 upright, or an A3 sheet."""
    section.orientation = WD_ORIENT.LANDSCAPE if sheet else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = (Mm(420), Mm(297)) if sheet else (Mm(210), Mm(297))
    section.left_margin, section.right_margin = (Mm(10), Mm(10)) if sheet else (Mm(26), Mm(22))
    section.top_margin = section.bottom_margin = Mm(9 if sheet else 23)
    section.header_distance = section.footer_distance = Mm(3 if sheet else 12)
    section.different_first_page_header_footer = False


def empty_document(title: str, author: str, language: str) -> Any:
    document: Any = Document()
    properties = document.core_properties
    properties.title, properties.author, properties.comments, properties.language = (
        title[:255],
        author[:255],
        "",
        language,
    )
    properties.created = properties.modified = datetime(2000, 1, 1)
    for name, (size, colour, before, after) in _STYLES.items():
        if name not in document.styles:
            style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
            style.base_style = document.styles["Normal"]
            if name in _SHADES:
                style.element.get_or_add_pPr().append(
                    xml(f'<w:shd w:val="clear" w:color="auto" w:fill="{_SHADES[name]}"/>')
                )
        style, layout = document.styles[name], document.styles[name].paragraph_format
        style.font.size, style.font.italic = Pt(size), False
        style.font.color.rgb = RGBColor.from_string(colour) if colour else None
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), 1.05
    document.styles["Normal"].font.name = "Times New Roman"
    document.styles["Normal"].element.rPr.append(xml(f'<w:lang w:val="{language}"/>'))
    document.styles["Caption"].font.bold = False
    document.styles["Caption"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    document.styles["toc 1"].paragraph_format.tab_stops.add_tab_stop(
        Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
    )

    section = document.sections[0]
    set_page(section, sheet=False)
    section.different_first_page_header_footer = True
    section.header.paragraphs[0].text = title
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    field_mark(footer, "begin", "PAGE")
    field_mark(footer, "end")
    return document
