"""The Windows zip, unpacked and run under Wine. `scripts/check-platforms windows` runs these.

The Linux executable stands beside it as the reference.
"""

import os
import re
import shutil
import subprocess
import time
import zipfile
from contextlib import contextmanager

import numpy as np
import pytest
from desktop import Window, running
from harness import DATA, EXECUTABLE, ROOT, Midsummer, environment, read_picture
from PIL import Image

SCENES = sorted(path.stem for path in (ROOT / "assets/scenes").glob("*.toml"))
FOREIGN = "Åsa 模型"
SMALL = ("--size", "320x180", "--samples", 2)


class Wine(Midsummer):
    def __init__(self, folder, program, env):
        super().__init__(folder, shutil.which("wine"))
        self.program, self.env = program, env

    def run(self, *arguments, status=0, env=None):
        return super().run(self.program, *arguments, status=status, env=self.env | (env or {}))

    @contextmanager
    def window(self, *arguments, env=None):
        command = [self.executable, self.program, *arguments]
        env = environment(self.env | (env or {}))
        with (self.folder / "messages.txt").open("w") as messages:
            with running(command, cwd=self.folder, env=env, stderr=messages) as process:
                yield Window(self.env["DISPLAY"], self.folder, process)


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    (archive,) = (EXECUTABLE.parent / "windows").glob("midsummer-*-windows-x64.zip")
    folder = tmp_path_factory.mktemp("zip") / f"Program {FOREIGN}"
    zipfile.ZipFile(archive).extractall(folder)
    return folder


@pytest.fixture(scope="module")
def wine_env(display):
    env = {
        "DISPLAY": display,
        "WINEPREFIX": str(EXECUTABLE.parent / "platforms/wine"),
        "WINEDEBUG": "-all",
        # Without its debugger, Wine ends a program that crashes instead of waiting for a click.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
        "LC_ALL": "C.UTF-8",
    }
    quiet = {"env": environment(env), "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    os.makedirs(env["WINEPREFIX"], exist_ok=True)
    # Wine's services would otherwise inherit a test's pipes, and keep them open.
    subprocess.run(["wineserver", "--persistent"], **quiet)
    subprocess.run(["wine", "wineboot"], check=True, **quiet)
    yield env
    subprocess.run(["wineserver", "--kill"], **quiet)


@pytest.fixture
def wine(unpacked, wine_env, tmp_path):
    folder = tmp_path / FOREIGN
    folder.mkdir()
    return Wine(folder, unpacked / "bin/midsummer.exe", wine_env)


def difference_from_linux(wine, *arguments):
    wine.run(*arguments, "--output", "windows.png")
    Midsummer(wine.folder).run(*arguments, "--output", "linux.png")
    windows, linux = (read_picture(wine.folder / f"{name}.png") for name in ("windows", "linux"))
    assert linux.std() > 3
    difference = np.abs(windows - linux).mean()
    print(f"{arguments[0]}: {difference:.4f} of 255 from Linux")
    return difference


def test_the_zip_holds_fonts_and_licences(unpacked):
    names = " ".join(path.name.lower() for path in unpacked.rglob("*"))
    parts = "inter-regular wqy-microhei assimp fftw openal glfw imgui tbb draco gpl"
    for part in (parts + " embree imath openexr tinygltf webp").split():
        assert part in names


@pytest.mark.parametrize("scene", SCENES)
def test_a_scene_is_drawn_as_on_linux(wine, scene):
    assert difference_from_linux(wine, scene, "--size", "640x360", "--samples", 2) < 1


def test_the_driver_check_passes(wine):
    assert "Windows, x86-64" in wine.run("--check-driver").stdout


def test_a_model_and_its_map_have_foreign_names_and_the_screenshot_reopens(wine):
    Image.new("RGB", (4, 4), (220, 30, 30)).save(wine.folder / "纹理 å.png")
    wine.write("材质.mtl", "newmtl red\nKd 1 1 1\nmap_Kd 纹理 å.png\n")
    corners = "v -1 0 0\nv 1 0 0\nv 0 2 0\nvt 0 0\n"
    wine.write("模型.obj", f"mtllib 材质.mtl\n{corners}usemtl red\nf 1/1 2/1 3/1\n")
    windows_path = "Z:" + str(wine.folder / "模型.obj").replace("/", "\\")
    assert wine.run(windows_path, *SMALL, "--output", "图片.png").stderr == ""
    red, green, _ = read_picture(wine.folder / "图片.png")[100, 160]
    assert red > 2 * green
    wine.run("图片.png", "--output", "again.png")
    assert (wine.folder / "again.png").read_bytes() == (wine.folder / "图片.png").read_bytes()
    assert difference_from_linux(wine, "图片.png") < 1
    assert "没有.obj" in wine.refusal("没有.obj", "--output", "a.png")


def test_a_released_screenshot_opens(wine):
    shutil.copytree(DATA, wine.folder, dirs_exist_ok=True)
    assert difference_from_linux(wine, "state_1.png") < 1


def test_an_exr_is_written_and_read_as_a_sky(wine):
    wine.run(DATA / "small.toml", *SMALL, "--output", "天空.exr")
    wine.write("sky.toml", 'version = 1\n[sky]\ntype = "panorama"\npath = "天空.exr"\n')
    assert difference_from_linux(wine, "sky.toml", *SMALL) < 1


def test_chinese_text_has_its_glyphs(wine):
    sweep = ("--sweep", "fireworks.text=夏至,仲夏", "--time", 0)
    assert "font" not in wine.run("fireworks", *sweep, *SMALL, "--output", "a.png").stderr


def test_a_damaged_model_is_refused(wine):
    nodes = "<node>" * 60_000 + "</node>" * 60_000
    scene = f'<library_visual_scenes><visual_scene id="s">{nodes}</visual_scene>'
    wine.write("深.dae", f'<COLLADA version="1.4.1">{scene}</library_visual_scenes></COLLADA>')
    assert re.search("深.dae: .*nested too deeply", wine.refusal("深.dae", "--output", "a.png"))
    wine.write("cut.gltf", '{"asset": {"version": "2.0"}, "meshes": [{"prim')
    assert "cut.gltf" in wine.refusal("cut.gltf", "--output", "a.png")
    assert not (wine.folder / "a.png").exists()


def test_the_window_flies_sounds_saves_and_reopens(wine):
    wine.write("alsoft.ini", "sample-type = int16\n[wave]\nfile = heard.wav\n")
    sound = {"ALSOFT_DRIVERS": "wave", "ALSOFT_CONF": "alsoft.ini"}
    heard = wine.folder / "heard.wav"
    with wine.window("--size", "640x400", "--samples", 2, env=sound) as window:
        assert window.title() == "Midsummer - night"
        window.wait_until(
            lambda: heard.exists() and np.frombuffer(heard.read_bytes()[100:], "u1").any(),
            "it sounds",
        )
        start = window.scene()["camera"]["position"]
        window.do("keydown", "w")
        time.sleep(1)
        window.do("keyup", "w")
        window.keys("space")
        window.wait_until(lambda: window.scene()["camera"]["position"] != start, "it has flown")
        shot = window.screenshot()
    wine.run(shot, "--output", "screenshots/again.png")
    assert (wine.folder / "screenshots/again.png").read_bytes() == shot.read_bytes()
    with wine.window(shot) as window:
        window.wait_until(lambda: "paused" in window.title(), "the screenshot opens")
