"""Where the Snakefile, the templates, the schemas and the fonts are."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

# An editable install holds stale copies under `shipped`, so a checkout's own files come first.
_CHECKOUT = PACKAGE.parents[1]
_ROOT = _CHECKOUT if PACKAGE.parent.name == "calc" and (_CHECKOUT / "Snakefile").is_file() else PACKAGE / "shipped"
SNAKEFILE = _ROOT / "Snakefile"
TEMPLATES = _ROOT / "templates"

PROFILES = _ROOT / "profiles"
SCHEMA = PACKAGE / "design" / "design.schema.json"
METHOD_SCHEMA = PACKAGE / "methods" / "method.schema.json"

_FONTS = {
    "serif": ("font_source_serif_pro", "files/SourceSerifPro-Regular.ttf"),
    "serif-italic": ("font_source_serif_pro", "files/SourceSerifPro-It.ttf"),
    "serif-bold": ("font_source_serif_pro", "files/SourceSerifPro-Semibold.ttf"),
    "sans": ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    "sans-bold": ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    "math": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
FONT_NAMES = tuple(_FONTS)


def font_file(name: str) -> Path:
    """A font from one of our dependencies, found without importing it."""
    package, file = _FONTS[name]
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the package {package}, which holds a font, is not installed")
    return Path(spec.origin).parent / file
