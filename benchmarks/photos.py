"""`photos.py DESIGN NEW` writes a copy of a design with fifty 12-megapixel photos of about 5 MB."""

import sys
from pathlib import Path

import numpy as np
from PIL import Image

design, new = map(Path, sys.argv[1:])
random, text = np.random.default_rng(0), "document:\n  conclusion: |\n"
for index in range(50):
    # Noise that survives scaling compresses worse than any real photo.
    grain = Image.fromarray(random.integers(0, 256, (1125, 1500, 3), dtype=np.uint8))
    grain.resize((4000, 3000), Image.Resampling.BICUBIC).save(new.with_name(f"photo{index}.jpg"), quality=78)
    text += f"    ![Photo {index}](photo{index}.jpg)\n\n"
new.write_text(design.read_text(encoding="utf-8") + text, encoding="utf-8")
