"""The blocks of the memo's HTML as Word's paragraphs, tables and sections."""

import re
from collections.abc import Callable
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm
from lxml import html

from clutchmemo.memo.word import equations
from clutchmemo.memo.word.pictures import pictures
from clutchmemo.memo.word.runs import Runs, bookmark_name, classes
from clutchmemo.memo.word.styles import TEXT_WIDTH, empty_document, field_mark, set_page, xml
from clutchmemo.notation.equation import Equation

_BY_TAG = {
    "h1": "Title",
    "h2": "Heading 1",
    "h3": "Heading 2",
    "h4": "Heading 3",
    "figcaption": "Caption",
    "caption": "Caption",
}
_BY_CLASS = {
    "genre": "Subtitle",
    "subject": "Subtitle",
    "advice": "Advice",
    "where": "Note",
    "small": "Note",
    "colophon": "Note",
}
_NEW_PAGE = {"summary", "revision", "contents", "appendix"}
_RULES = (
    '<w:tblBorders><w:top w:val="single" w:sz="6"/><w:bottom w:val="single" w:sz="6"/>'
    '<w:insideH w:val="single" w:sz="2" w:color="DDE2E7"/></w:tblBorders>'
)
_LEFT = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'


class Converter:
    def __init__(self, page: str, shown: list[Equation], real_url: Callable[[str], str]) -> None:
        root = html.document_fromstring(page, html.HTMLParser(huge_tree=True))
        self.equations = shown
        fonts = "".join(re.findall(r"@font-face \{.*?\}", root.findtext("head/style")))
        self.runs = Runs(pictures(root.xpath("//img/@src"), fonts, real_url))
        self.document = empty_document(
            root.findtext("head/title"), "".join(root.xpath("//meta[@name='author']/@content")), root.get("lang")
        )
        self._anchors: list[str] = []
        self._new_page = self._on_sheet = False
        self._children(root.body, "Normal")

    def _children(self, parent: Any, style: str) -> None:
        for element in (element for element in parent if isinstance(element.tag, str)):
            self._block(element, style)

    def _block(self, element: Any, style: str) -> None:
        named = set(classes(element))
        self._anchors += filter(None, [element.get("id")])
        if element.getparent().tag == "body" and ("sheet" in named or self._on_sheet):
            self._on_sheet = "sheet" in named
            set_page(self.document.add_section(), sheet=self._on_sheet)
        elif named & _NEW_PAGE:
            self._new_page = True
        if "equation" in named:
            self._equation(self.equations[int(element[0].get("data-equation"))])
        elif element.tag == "table":
            self._table(element)
        elif element.tag == "img":
            paragraph = self._paragraph("Normal", keep=not self._on_sheet)
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
            self.runs.picture(
                paragraph, element, (398, 272) if self._on_sheet else (TEXT_WIDTH, 25 if "logo" in named else 200)
            )
        elif element.tag == "ol" and element.getparent().tag == "nav":
            self._contents(element)
        elif element.tag == "li":
            self.runs.fill(
                self._paragraph("List Number" if element.getparent().tag == "ol" else "List Bullet"), element
            )
            for inner in element.xpath("ul|ol"):
                self._children(inner, style)
        elif element.tag in ("p", "pre", *_BY_TAG):
            own = _BY_TAG.get(element.tag) or next(
                (_BY_CLASS[name] for name in named if name in _BY_CLASS and style == "Normal"), style
            )
            paragraph = self._paragraph(own, keep=bool(named & {"lead", "what"}) or element.tag == "caption")
            self.runs.fill(paragraph, element)
            if element.getparent().get("class") == "columns":
                (
                    paragraph.style,
                    paragraph.paragraph_format.left_indent,
                    paragraph.paragraph_format.first_line_indent,
                ) = "Table Text", Mm(18), Mm(-18)
                next(
                    run for run in paragraph.runs[1:] if not (run.italic or run.font.subscript) and len(run.text) > 2
                )._r.addprevious(xml("<w:r><w:tab/></w:r>"))
        else:
            self._children(element, "Failed" if "fail" in named else "Passed" if "pass" in named else style)

    def _paragraph(self, style: str, *, keep: bool = False) -> Any:
        paragraph = self.document.add_paragraph(style=style)
        paragraph.paragraph_format.page_break_before = self._new_page or None
        paragraph.paragraph_format.keep_with_next = keep or None
        self._new_page = False
        self._anchor(paragraph)
        return paragraph

    def _anchor(self, paragraph: Any) -> None:
        while self._anchors:
            self.runs.bookmark(paragraph, self._anchors.pop())

    def _grid(self, rows: int, widths: list[float]) -> list[list[Any]]:
        table = self.document.add_table(rows, len(widths))
        table.autofit = False
        cells = [list(row.cells) for row in table.rows]
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(width)
        for row, members in zip(table.rows, cells, strict=True):
            row._tr.get_or_add_trPr().append(xml("<w:cantSplit/>"))
            for cell, width in zip(members, widths, strict=True):
                cell.width = Mm(width)
        return cells

    def _equation(self, equation: Equation) -> None:
        ((formula, number),) = self._grid(1, [TEXT_WIDTH - 18, 18])
        for index, line in enumerate(equations.lines(equation)):
            paragraph = formula.add_paragraph() if index else formula.paragraphs[0]
            paragraph.style, paragraph.paragraph_format.left_indent = "Equation", Mm(9 if index else 3)
            paragraph._p.append(xml(f"<m:oMathPara>{_LEFT}<m:oMath>{line}</m:oMath></m:oMathPara>"))
        number.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        paragraph = number.paragraphs[0]
        paragraph.style, paragraph.alignment = "Equation", WD_ALIGN_PARAGRAPH.RIGHT
        self._anchor(paragraph)
        paragraph.add_run(f"({equation.number})")

    def _table(self, element: Any) -> None:
        for caption in element.findall("caption"):
            self._block(caption, "Caption")
        rows = [[(cell, int(cell.get("colspan", 1))) for cell in row] for row in element.iter("tr")]
        if not rows:
            return
        lengths = [3.0] * max(sum(span for _, span in row) for row in rows)
        for row in (row for row in rows if len(row) == len(lengths)):
            words = (" ".join(cell.text_content().split()) for cell, _ in row)
            needs = (3 + max(0.6 * min(len(each), 40), *(len(word) for word in each.split(" "))) for each in words)
            lengths = list(map(max, lengths, needs))
        grid = self._grid(len(rows), [TEXT_WIDTH * length / sum(lengths) for length in lengths])
        for row, cells in zip(rows, grid, strict=True):
            position = 0
            for source, span in row:
                cell = cells[position].merge(cells[position + span - 1]) if span > 1 else cells[position]
                paragraph, position = cell.paragraphs[0], position + span
                paragraph.style = "Table Text"
                if "right" in classes(source) or (
                    "numbers" in classes(element) and (position > 1 or "named" not in classes(element))
                ):
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                self.runs.fill(paragraph, source)
        table = grid[0][0]._tc.getparent().getparent()
        if "ruled" in classes(element):
            table.tblPr.xpath("w:tblLayout")[0].addprevious(xml(_RULES))
        if element.find("thead") is not None:
            table.tr_lst[0].get_or_add_trPr().append(xml("<w:tblHeader/>"))
        self._paragraph("Table Text")

    def _contents(self, element: Any) -> None:
        """A table of contents that is already filled in. Each page number is a field that follows the text."""
        for index, link in enumerate(element.iter("a")):
            paragraph = self._paragraph("toc 1")
            if index == 0:
                field_mark(paragraph, "begin", r'TOC \o "1-1" \h')
                field_mark(paragraph, "separate")
            self.runs.link(paragraph, link)
            paragraph.add_run("\t")
            target = bookmark_name(link.get("href")[1:])
            paragraph._p.append(
                xml(rf'<w:fldSimple w:instr=" PAGEREF {target} \h " w:dirty="true"><w:r><w:t/></w:r></w:fldSimple>')
            )
        field_mark(paragraph, "end")
