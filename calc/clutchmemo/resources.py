"""Where the Snakefile, the templates, the schemas and the fonts are."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from clutchmemo import times
from clutchmemo.errors import ClutchmemoError

PACKAGE = Path(__file__).resolve().parent

# An editable install holds stale copies under `shipped`, so a checkout's own files come first.
_CHECKOUT = PACKAGE.parents[1]
_ROOT = _CHECKOUT if PACKAGE.parent.name == "calc" and (_CHECKOUT / "Snakefile").is_file() else PACKAGE / "shipped"
SNAKEFILE = _ROOT / "Snakefile"
TEMPLATES = _ROOT / "templates"
EXAMPLES = _ROOT / "designs"
PROFILES = _ROOT / "profiles"
SCHEMA = PACKAGE / "design" / "design.schema.json"
METHOD_SCHEMA = PACKAGE / "methods" / "method.schema.json"

_FONTS = {
    "serif": ("font_source_serif_pro", "files/SourceSerifPro-Regular.ttf"),
    "serif-italic": ("font_source_serif_pro", "files/SourceSerifPro-It.ttf"),
    "serif-bold": ("font_source_serif_pro", "files/SourceSerifPro-Semibold.ttf"),
    "sans": ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    "sans-italic": ("font_source_sans_pro", "files/SourceSansPro-It.ttf"),
    "times": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf"),
    "times-italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf"),
    "times-bold": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBol.ttf"),
    "times-bold-italic": ("matplotlib", "mpl-data/fonts/ttf/STIXGeneralBolIta.ttf"),
    "sans-bold": ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
FONT_NAMES = tuple(_FONTS)


@cache
def font_file(name: str) -> Path:
    """A font from one of our dependencies, found without importing it."""
    package, file = _FONTS[name]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the package {package}, which holds a font, is not installed")
    path = Path(spec.origin).parent / file
    if not name.startswith("times"):
        return path
    completed = _cache_file(f"{name}.ttf", path.read_bytes() + Path(times.__file__).read_bytes())
    if not completed.is_file():
        _store(completed, times.completed(path))
    return completed


def kept(name: str, made_from: bytes, make: Callable[[], bytes]) -> bytes:
    """Made once for each `made_from`, or each time if the user's cache has no room for it."""
    path = _cache_file(name, made_from)
    with suppress(OSError):
        return path.read_bytes()
    content = make()
    with suppress(ClutchmemoError):
        _store(path, content)
    return content


def _cache_file(name: str, made_from: bytes) -> Path:
    """It has its folder to itself."""
    return _cache_folder() / sha256(name.encode() + made_from).hexdigest()[:16] / name


def _store(path: Path, content: bytes) -> None:
    """Whole or not at all, though other processes store the same file at once."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=_cache_folder(), ignore_cleanup_errors=True) as folder:
            (part := Path(folder, path.name)).write_bytes(content)
            part.replace(path)
    except OSError as error:
        if not path.is_file():
            raise ClutchmemoError(f"{path}: cannot be written: {error.strerror}") from None


@cache
def _cache_folder() -> Path:
    import atexit
    import shutil

    from platformdirs import user_cache_path

    with suppress(OSError):
        folder = user_cache_path("clutchmemo", appauthor=False, ensure_exists=True)
        if os.access(folder, os.W_OK):
            return folder
    folder = Path(tempfile.mkdtemp(prefix="clutchmemo-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
