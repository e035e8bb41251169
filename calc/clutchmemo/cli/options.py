"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from clutchmemo.errors import excerpt, refusal

DesignArgument = Annotated[Path, typer.Argument(help="A design file.", readable=False)]
SourceArgument = Annotated[Path, typer.Argument(help="A design file, a trail.json or a memo.pdf.", readable=False)]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
OutputOption = Annotated[Path, typer.Option("--output", "-o", help="The folder for the memos.", readable=False)]
TemplatesOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="A folder of templates or CSS that overrides ours.")
]
FormatOption = Annotated[str, typer.Option("--format", help="Any of pdf, html, docx, xlsx and dxf, with commas.")]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="ID=VALUE", help="Replace an input, as in 'lining.friction=0.3'.")
]


def overrides(settings: list[str] | None, option: str = "--set") -> dict[str, str]:
    found: dict[str, str] = {}
    for setting in settings or ():
        id, equals, value = setting.partition("=")
        if not equals:
            raise refusal(option, f"found {excerpt(setting)}; write an id, an equals sign and the value")
        if id.strip() in found:
            raise refusal(option, f"{excerpt(id)} is given twice")
        found[id.strip()] = value
    return found
