"""From the print page to the PDF."""

import contextlib
import io
import os
import platform
import sys
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from typing import Any

from clutchmemo.errors import ClutchmemoError, excerpt, refusal
from clutchmemo.memo.assets import StandIns, linked_font
from clutchmemo.resources import FONT_NAMES

_NO_DATE = datetime(2000, 1, 1, tzinfo=UTC)
"""Attachments must have dates. A fixed one keeps the bytes the same."""
_PANGO_COMMANDS = {
    "debian": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-x86_64-pango (in the shell of MSYS2)",
}


def pango_command() -> str:
    """What installs Pango on this system."""
    names = [sys.platform]
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        names += [release["ID"], *release.get("ID_LIKE", "").split()]
    return next((_PANGO_COMMANDS[name] for name in names if name in _PANGO_COMMANDS), "your package manager")


def load_weasyprint() -> Any:
    try:
        # Without Pango, WeasyPrint prints a banner of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        cause = f"the PDF needs the Pango library, which is missing; HTML does not. Install it with: {pango_command()}"
        raise ClutchmemoError(cause) from None
    return weasyprint


def _refusing_fetches(work: Callable[[], Any]) -> Any:
    try:
        return work()
    except load_weasyprint().urls.FatalURLFetchingError as error:
        cause = f"a picture or a style refers to {excerpt(str(error))}; nothing outside is fetched"
        raise refusal("memo.pdf", cause) from None


def lay_out(page: str, real_url: Callable[[str], str] = str, **options: Any) -> Any:
    """WeasyPrint's document. It may load our fonts and what the page itself holds, and nothing else."""
    weasyprint = load_weasyprint()
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # fontTools stamps each embedded font with the time otherwise
    fonts = {linked_font(name) for name in FONT_NAMES if "Memo Times" in page or not name.startswith("times")}

    class OwnFilesOnly(weasyprint.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not url.startswith("data:") and url not in fonts:
                raise weasyprint.urls.FatalURLFetchingError(url)
            return super().fetch(real_url(url), headers)

    return _refusing_fetches(lambda: weasyprint.HTML(string=page, url_fetcher=OwnFilesOnly()).render(**options))


def to_pdf(page: bytes, evidence: Mapping[str, bytes]) -> bytes:
    """A PDF/A-3b that carries the files of `evidence`."""
    details = {"created": _NO_DATE, "modified": _NO_DATE, "relationship": "Source"}
    attachments = [
        load_weasyprint().Attachment(file_obj=io.BytesIO(content), name=name, description=name, **details)
        for name, content in evidence.items()
    ]
    pictures = StandIns()
    document = lay_out(pictures.take_out(page), pictures.url, pdf_variant="pdf/a-3b")
    return bytes(_refusing_fetches(lambda: document.write_pdf(attachments=attachments, pdf_variant="pdf/a-3b")))
