"""Runs the real executable in a scratch folder, and reads what it writes."""

import os
import signal
import subprocess
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
EXECUTABLE = Path(os.environ.get("MIDSUMMER", ROOT / "build" / "midsummer")).resolve()
DATA = ROOT / "tests" / "data"
#: Two boxes on a floor under a sun and a lamp, with the views `front` and `above`.
SMALL_SCENE = DATA / "small.toml"

Picture = NDArray[np.float64]
Argument = str | Path | int | float


def read_hdr(path: Path) -> Picture:
    """Linear radiance as rows, columns and RGB, from a Radiance file."""
    _, _, body = path.read_bytes().partition(b"\n\n")
    resolution, _, data = body.partition(b"\n")
    height, width = (int(word) for word in resolution.split()[1::2])
    if width < 8:
        rgbe = np.frombuffer(data, np.uint8).reshape(height, width, 4)
    else:
        planes = bytearray()
        at = 0
        for row in range(height):
            assert data[at : at + 4] == bytes([2, 2, width >> 8, width & 255])
            at += 4
            while len(planes) < (row + 1) * 4 * width:
                is_run, length = data[at] > 128, data[at]
                stored = data[at + 1 : at + 2 if is_run else at + 1 + length]
                planes += stored * (length - 128) if is_run else stored
                at += 1 + len(stored)
        rgbe = np.frombuffer(planes, np.uint8).reshape(height, 4, width).transpose(0, 2, 1)
    return np.ldexp(rgbe[..., :3].astype(np.float64), rgbe[..., 3:].astype(int) - 136)


def read_picture(path: Path) -> Picture:
    """Radiance from an .hdr; sRGB from 0 to 255 from a .png or .jpg."""
    if path.suffix.lower() == ".hdr":
        return read_hdr(path)
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB"), dtype=np.float64)


def environment(extra: Mapping[str, str] | None = None) -> dict[str, str]:
    """This process's variables with no display and no speakers: a test never uses the user's."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY")
    kept = {key: value for key, value in os.environ.items() if key not in hidden}
    return kept | {"ALSOFT_DRIVERS": "null"} | dict(extra or {})


class Midsummer:
    """The executable, with `folder` as its working folder."""

    def __init__(self, folder: Path, executable: Path = EXECUTABLE) -> None:
        self.folder, self.executable = folder, executable

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def run(
        self, *arguments: Argument, status: int = 0, env: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[str]:
        """Fails the test unless the exit status is `status`."""
        result = subprocess.run(
            [self.executable, *map(str, arguments)],
            cwd=self.folder,
            env=environment(env),
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert result.returncode == status, result.stderr
        return result

    def refusal(self, *arguments: Argument) -> str:
        """The one line with which bad input is refused."""
        result = self.run(*arguments, status=2)
        assert result.stdout == ""
        assert len(result.stderr.splitlines()) == 1, result.stderr
        return result.stderr

    def render(
        self, *arguments: Argument, size: str = "160x90", samples: int = 4, name: str = "out.hdr"
    ) -> Picture:
        """Renders to the file `name` in the working folder, and reads it."""
        self.run(*arguments, "--size", size, "--samples", samples, "--output", name)
        return read_picture(self.folder / name)

    def shell(self, script: str, env: Mapping[str, str] | None = None) -> None:
        """Runs it in a POSIX shell that finds the executable as `midsummer`."""
        path = {"PATH": f"{EXECUTABLE.parent}{os.pathsep}{os.environ['PATH']}"}
        result = subprocess.run(
            ["sh", "-ec", script],
            cwd=self.folder,
            env=environment(path | dict(env or {})),
            capture_output=True,
            timeout=600,
        )
        assert result.returncode == 0, result.stderr

    def run_out_of_space(self, *arguments: Argument, most_bytes: int) -> str:
        """What it says when no file may be longer than that, which is how a full disk feels."""
        result = subprocess.run(
            ["prlimit", f"--fsize={most_bytes}", EXECUTABLE, *map(str, arguments)],
            cwd=self.folder,
            env=environment(),
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert result.returncode == 1, result.stderr
        return result.stderr

    def interrupt(self, *arguments: Argument, after: str) -> None:
        """Presses Ctrl+C once a line of progress holds `after`."""
        with subprocess.Popen(
            ["env", "--default-signal=INT", EXECUTABLE, *map(str, arguments)],
            cwd=self.folder,
            env=environment(),
            stderr=subprocess.PIPE,
            text=True,
        ) as process:
            assert process.stderr and any(after in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            assert "interrupted" in process.stderr.read()
        assert process.returncode == 1

    def files(self) -> dict[str, bytes]:
        """Everything in the working folder, hidden or not. A folder's bytes are empty."""
        return {
            str(path.relative_to(self.folder)): b"" if path.is_dir() else path.read_bytes()
            for path in self.folder.rglob("*")
        }
