"""Reads and rewrites the state in a PNG with Pillow, and sets up files that a test may edit."""

import json
import shutil
from pathlib import Path
from typing import Any

from harness import DATA, EXECUTABLE, ROOT
from PIL import Image, PngImagePlugin

KEYWORD = "Midsummer state"


def state_text(path: Path) -> str:
    with Image.open(path) as image:
        return str(image.info[KEYWORD])


def state_of(path: Path) -> dict[str, Any]:
    return dict(json.loads(state_text(path)))


def rewrite(path: Path, text: str | None) -> None:
    """Saves the pixels again with this state, or with none."""
    info = PngImagePlugin.PngInfo()
    if text is not None:
        info.add_text(KEYWORD, text, zip=True)
    with Image.open(path) as image:
        pixels = image.copy()
    pixels.save(path, pnginfo=info)


def copy_small_scene(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for name in ("small.toml", "box.obj", "box.mtl"):
        shutil.copy(DATA / name, folder)
    return folder / "small.toml"


def install(prefix: Path) -> tuple[Path, Path]:
    """Lays the program out as an installation does. Returns it, and its own copy of the shaders."""
    share = prefix / "share" / "midsummer"
    shutil.copytree(ROOT / "shaders", share / "shaders")
    shutil.copytree(ROOT / "assets", share / "assets", ignore=shutil.ignore_patterns("source"))
    (prefix / "bin").mkdir()
    return Path(shutil.copy(EXECUTABLE, prefix / "bin")), share / "shaders"
