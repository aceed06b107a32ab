"""Numbered frames, tours, MP4, resuming, and the manual's recipes for more than one machine."""

import json
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from harness import ROOT, SMALL_SCENE, Midsummer, read_picture
from PIL import Image

SCENE = f"""
include = [{json.dumps(str(SMALL_SCENE))}]
emitter = [{{ position = [0, 0.2, 1], sizes = [0.3, 0.3, 0.3] }}]
sound = [{{ kind = "waterfall", position = [0, 0, 0], radius = 2 }}]
keyframe = [
    {{ time = 1, position = [0, 1, 5], target = [0, 1, 0] }},
    {{ time = 1.5, position = [30, 2, 40], target = [0, 1, 0] }},
    {{ time = 1.5, position = [3, 5, 3], target = [0, 0, 0], view = "above" }},
    {{ time = 2, position = [-3, 4, 3], target = [0, 0, 0] }},
]
"""
FILM = "scene.toml --size 65x37 --samples 2"
TOUR = f"{FILM} --tour --fps 6"
NAMES = [f"{frame:04}.png" for frame in range(7)]


@pytest.fixture
def midsummer(tmp_path: Path) -> Midsummer:
    runner = Midsummer(tmp_path)
    runner.write("scene.toml", SCENE)
    return runner


@pytest.fixture(scope="module")
def whole(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The tour's frames from one run, as deep in their folder as those of the other tests."""
    runner = Midsummer(tmp_path_factory.mktemp("whole"))
    runner.write("scene.toml", SCENE)
    (runner.folder / "film.frames").mkdir()
    progress = runner.run(*TOUR.split(), "--output", "film.frames/{frame}.png").stderr
    assert re.search(r"^frame 2: 3 of 7 done, \d+ s left$", progress, re.MULTILINE)
    return runner.folder / "film.frames"


def contents(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def streams(video: Path) -> dict[str, Any]:
    command = ["ffprobe", "-v", "error", "-show_streams", "-of", "json", f"file:{video}"]
    found = json.loads(subprocess.check_output(command))["streams"]
    return {stream["codec_type"]: stream for stream in found}


def decoded(video: Path, options: str) -> bytes:
    command = ["ffmpeg", "-v", "error", "-i", f"file:{video}", *options.split(), "-"]
    return subprocess.check_output(command)


def test_a_frame_is_the_still_of_its_time(midsummer: Midsummer) -> None:
    midsummer.run(*FILM.split(), *"--time 3 --fps 4 --frames 6:7 --output a{frame}.hdr".split())
    midsummer.run(*FILM.split(), "--time", 4.75, "--output", "still.hdr")
    files = midsummer.files()
    assert set(files) == {"scene.toml", "a0006.hdr", "a0007.hdr", "still.hdr"}
    assert files["a0006.hdr"] != files["a0007.hdr"] == files["still.hdr"]


def test_a_tour_meets_its_keyframes_in_their_views(midsummer: Midsummer, whole: Path) -> None:
    assert sorted(contents(whole)) == NAMES
    assert len({read_picture(whole / name).tobytes() for name in NAMES}) == len(NAMES)
    for name, flags in ((NAMES[0], "--time 1"), (NAMES[3], "--view above --time 1.5")):
        midsummer.run(*f"{FILM} {flags} --output a.png".split())
        assert np.array_equal(read_picture(midsummer.folder / "a.png"), read_picture(whole / name))


def test_a_frame_reopens_to_the_same_pixels(midsummer: Midsummer, whole: Path) -> None:
    midsummer.run(whole / NAMES[4], "--output", "a.png")
    assert np.array_equal(read_picture(midsummer.folder / "a.png"), read_picture(whole / NAMES[4]))


@pytest.mark.parametrize("heading", ["GNU parallel", "Slurm"])
def test_the_manuals_recipes_give_the_bytes_of_one_run(
    midsummer: Midsummer, whole: Path, heading: str
) -> None:
    manual = (ROOT / "docs/film.md").read_text()
    recipe = manual.split(f"### {heading}\n")[1].split("```sh\n")[1].split("```")[0]
    variables = {"film": TOUR, "last": "6", "step": "4", "LP_NUM_THREADS": "1"}
    variables["PARALLEL_HOME"] = str(midsummer.folder)
    if heading == "Slurm":
        for task in ("1", "0"):
            midsummer.shell(recipe, variables | {"SLURM_ARRAY_TASK_ID": task})
    else:
        midsummer.shell(recipe, variables)
        assert streams(midsummer.folder / "film.mp4")["video"]["nb_frames"] == "7"
    assert contents(midsummer.folder / "film.frames") == contents(whole)


def test_resume_renders_only_what_is_missing_cut_or_of_another_state(
    midsummer: Midsummer, whole: Path
) -> None:
    folder = Path(shutil.copytree(whole, midsummer.folder / whole.name))
    (folder / NAMES[1]).unlink()
    (folder / NAMES[2]).write_bytes((whole / NAMES[2]).read_bytes()[:-9])
    shutil.copy(whole / NAMES[0], folder / NAMES[4])
    Image.new("RGB", (65, 37)).save(folder / NAMES[5])
    retouched = {NAMES[5]: (folder / NAMES[5]).read_bytes()}
    result = midsummer.run(*TOUR.split(), "--resume", "--output", folder / "{frame}.png")
    assert re.findall(r"^frame (\d+)", result.stderr, re.MULTILINE) == ["1", "2", "4"]
    assert contents(folder) == contents(whole) | retouched


def test_an_mp4_of_odd_size_and_name_holds_the_frames_and_the_sound(
    midsummer: Midsummer, whole: Path
) -> None:
    video = midsummer.folder / "-a:b 100%d 'å' $(c).mp4"
    midsummer.run(*TOUR.split(), f"--output={video.name}")
    assert set(midsummer.files()) == {"scene.toml", video.name}
    found = streams(video)
    assert (found["video"]["pix_fmt"], found["video"]["avg_frame_rate"]) == ("yuv420p", "6/1")
    assert float(found["audio"]["duration"]) == pytest.approx(7 / 6, abs=0.05)
    pictures = np.frombuffer(decoded(video, "-f rawvideo -pix_fmt rgb24"), np.uint8)
    for picture, name in zip(pictures.reshape(-1, 38, 66, 3), NAMES, strict=True):
        padded = np.pad(read_picture(whole / name), ((0, 1), (0, 1), (0, 0)), "edge")
        assert np.abs(picture - padded).mean() < 4
    sound = np.frombuffer(decoded(video, "-f f32le -ac 1 -ar 6000"), np.float32)
    near, far = sound[300:700].std(), sound[2500:2900].std()
    assert near > 3 * far > 0, "it is heard from the moving camera"


def test_a_muted_film_has_no_sound_track_and_only_its_own_frames(
    midsummer: Midsummer, whole: Path
) -> None:
    shutil.copytree(whole, midsummer.folder / whole.name)
    midsummer.run(*f"{TOUR} --set audio.mute=true --frames 2:3 --output film.mp4".split())
    found = streams(midsummer.folder / "film.mp4")
    assert list(found) == ["video"] and found["video"]["nb_frames"] == "2"


def test_a_missing_ffmpeg_is_named_before_anything_is_drawn(midsummer: Midsummer) -> None:
    flags = (*TOUR.split(), "--output", "a.mp4")
    said = midsummer.run(*flags, status=1, env={"PATH": str(midsummer.folder)}).stderr
    assert "ffmpeg, which was not found" in said and len(said.splitlines()) == 1
    assert set(midsummer.files()) == {"scene.toml"}


def test_ctrl_c_leaves_only_whole_frames(midsummer: Midsummer, whole: Path) -> None:
    older = midsummer.write("film.mp4", "older")
    midsummer.interrupt(*f"{TOUR} --frames 0:9999 --output film.mp4".split(), after="frame 2:")
    assert older.read_text() == "older"
    frames = sorted((midsummer.folder / "film.frames").iterdir())
    assert [path.name for path in frames] == [f"{frame:04}.png" for frame in range(len(frames))]
    assert all(read_picture(path).shape == (37, 65, 3) for path in frames)
    assert frames[2].read_bytes() == (whole / NAMES[2]).read_bytes()
    assert len(midsummer.files()) == len(frames) + 3


def test_a_full_disk_leaves_only_whole_files(midsummer: Midsummer) -> None:
    midsummer.write("0000.png", "older")
    before = midsummer.files()
    said = midsummer.run_out_of_space(*TOUR.split(), "--output", "{frame}.png", most_bytes=500)
    assert "cannot write 0000.png" in said
    assert midsummer.files() == before


def test_an_encoder_that_fails_leaves_the_frames_and_no_video(midsummer: Midsummer) -> None:
    flags = "scene.toml --size 65x37 --samples 1 --set audio.mute=true --frames 0:39 --tour"
    said = midsummer.run_out_of_space(*flags.split(), "--output", "a.mp4", most_bytes=7600)
    assert "ffmpeg failed" in said and "--resume" in said
    frames = {f"a.frames/{frame:04}.png" for frame in range(40)}
    assert set(midsummer.files()) == {"scene.toml", "a.frames", *frames}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--frames 5 --output {frame}.png", "FIRST:LAST"),
        ("--frames 5:2 --output {frame}.png", "before the first"),
        ("--frames=-1:2 --output {frame}.png", "from 0"),
        ("--frames 0:2 --fps 0 --output {frame}.png", "--fps"),
        ("--frames 0:9999 --fps 0.001 --output {frame}.png", "time ends"),
        ("--frames 0:2 --output a.png", "{frame}"),
        ("--frames 0:2 --output a{frame}.mp4", "one file"),
        ("--frames 0:2 --output nowhere/{frame}.png", "does not exist"),
        ("--frames 0:2", "need --output"),
        ("--output a.mp4", "needs --frames"),
        ("--resume --output a.png", "needs --frames"),
        ("--tour --time 3 --output a.mp4", "ends before"),
        ("--tour --set keyframe.0.view=abov --output a.png", "did you mean 'above'?"),
        ("--tour --set keyframe.0.target=0,1,5 --output a.png", "its own position"),
    ],
)
def test_bad_input_gets_one_line(midsummer: Midsummer, arguments: str, words: str) -> None:
    assert words in midsummer.refusal("scene.toml", *arguments.split())
    assert set(midsummer.files()) == {"scene.toml"}


def test_a_tour_needs_keyframes(midsummer: Midsummer) -> None:
    assert "[[keyframe]]" in midsummer.refusal(SMALL_SCENE, "--tour", "--output", "a.png")
