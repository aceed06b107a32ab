"""A report of a scene whose every name tries to be markup, a formula or a command."""

import base64
import csv
import io
import json
import re
import shutil
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from browser import Page, open_page
from harness import DATA, ROOT, SMALL_SCENE, Midsummer, read_picture
from markdown_it import MarkdownIt
from PIL import Image

SMALL = ("--size", "64x36", "--samples", "2", "--set", "path.samples=4")
CHARTS = {"pass-times.svg", "error-and-cost.svg"}
SCENE = "-it's <b>$(touch run) & `more`.toml"
MARKUP = '<script>document.title="run"</script><img src=x> ![a](b) *c* | &amp;'
VIEWS = [
    f"=1+1,{MARKUP}",
    "-'; touch run; '$(touch run)\\\n```\n# ../灯\t\x1b[0m",
]


def shown(name: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f]", " ", name).split())


class Document(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.images: list[str] = []
        self.commands: list[str] = []
        self.text = ""
        self.feed(html)

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        if tag == "img":
            self.images.append(dict(attributes)["src"] or "")

    def handle_data(self, data: str) -> None:
        self.text += data
        if self.tags[-1:] == ["code"] and data.startswith("midsummer "):
            self.commands.append(data.strip())


@pytest.fixture(scope="module")
def report(tmp_path_factory: pytest.TempPathFactory) -> Path:
    midsummer = Midsummer(tmp_path_factory.mktemp("report"))
    for name in ("box.obj", "box.mtl"):
        shutil.copy(DATA / name, midsummer.folder)
    text = SMALL_SCENE.read_text()
    names = {"front": VIEWS[0], "above": VIEWS[1], "lamp": MARKUP, "Along -Z": f"1. {MARKUP}"}
    for plain, odd in names.items():
        text = text.replace(f'"{plain}"', json.dumps(odd))
    midsummer.write(SCENE, text)
    flags = ("--set", "shadows.enabled=false", "--time", "-2", "--report", "new/the report")
    midsummer.run(f"./{SCENE}", *SMALL, *flags)
    return midsummer.folder / "new/the report"


@pytest.fixture(scope="module")
def html(report: Path) -> Document:
    return Document((report / "index.html").read_text())


@pytest.fixture(scope="module")
def page(report: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Page]:
    with open_page(report / "index.html", tmp_path_factory.mktemp("profile")) as opened:
        yield opened


def test_it_shows_the_effects_and_buffers_that_the_scene_has(report: Path, html: Document) -> None:
    files = {path.stem for path in (report / "figures").iterdir()}
    assert {f"figures/{name}.png" for name in files} | CHARTS == set(html.images)
    assert {"shadows-on", "sun-off", "indirect-off", "buffer-normal", "buffer-depth"} <= files
    assert not {"shadows-off", "ocean-off", "particles-off", "buffer-volumetrics"} & files
    assert len([name for name in files if name.startswith("view")]) == 2
    assert re.search(r"too little[^:]*:[^:]*particles\.enabled", html.text)
    assert "shadows.enabledfalse" in html.text


def test_each_command_gives_the_pixels_of_its_figure(report: Path, html: Document) -> None:
    midsummer = Midsummer(report.parents[1])
    commands = {line.split()[-1]: line for line in html.commands if " --output " in line}
    assert set(commands) == {path.name for path in (report / "figures").iterdir()}
    for name, line in commands.items():
        midsummer.shell(line)
        again = read_picture(midsummer.folder / name)
        assert np.array_equal(again, read_picture(report / "figures" / name)), line
    assert not (midsummer.folder / "run").exists()


def test_a_figure_is_a_save_file(report: Path, midsummer: Midsummer) -> None:
    figure = report / "figures/sun-off.png"
    midsummer.run(figure, "--output", "again.png")
    assert np.array_equal(read_picture(midsummer.folder / "again.png"), read_picture(figure))


def test_the_markdown_says_the_same_and_names_stay_text(report: Path, html: Document) -> None:
    parser = MarkdownIt("commonmark").enable("table")
    markdown = Document(parser.render((report / "report.md").read_text()))
    assert markdown.commands == html.commands
    assert markdown.images == html.images[1:]  # The page starts with a banner.
    assert not {"script", "b", "em", "ol"} & set(markdown.tags)
    assert markdown.tags.count("h1") == 1 and html.tags.count("script") == 1
    for document in (html, markdown):
        for name in (*VIEWS, f"1. {MARKUP}", SCENE.removesuffix(".toml")):
            assert shown(name) in shown(document.text)


def test_the_csv_and_the_chart_agree_and_hold_no_formula(report: Path, html: Document) -> None:
    with (report / "pass-times.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert {shown(row["view"]) for row in rows} == {f"'{shown(name)}" for name in VIEWS}
    passes = {
        row["pass"]: float(row["milliseconds"])
        for row in rows
        if row["view"] == rows[0]["view"] and row["kind"] == "drawing"
    }
    bars = ElementTree.parse(report / "pass-times.svg").findall("{*}rect")[-len(passes) :]
    lengths = np.array([float(bar.attrib["width"]) for bar in bars])
    times = np.array(list(passes.values()))
    assert np.allclose(lengths / lengths.max(), times / times.max(), atol=0.01)
    assert passes["gbuffer"] > 0


def test_the_presets_table_and_plot_are_what_their_command_gives(
    report: Path, html: Document
) -> None:
    midsummer = Midsummer(report.parents[1])
    (command,) = (line for line in html.commands if "--sweep" in line)
    midsummer.shell(f"{command} > rows.json")
    rows = json.loads((midsummer.folder / "rows.json").read_text())
    markdown = (report / "report.md").read_text()
    times = []
    for row in rows:
        errors = f"{row['rmse']:.4f} | {row['psnr']:.1f} dB | {row['ssim']:.4f}"
        found = re.search(rf"\| {row['quality']} \| ([\d.]+) \| {re.escape(errors)} \|", markdown)
        assert found, errors
        times.append(float(found[1]))

    # Each axis is read as a reader would, by its numbers.
    plot = ElementTree.parse(report / "error-and-cost.svg")
    marks = plot.findall("{*}g/{*}text")
    across = [(float(m.attrib["x"]), float(m.text or "")) for m in marks if len(m.attrib) == 2]
    up = [(float(m.attrib["y"]) - 5, float(m.text or "")) for m in marks if len(m.attrib) == 3]
    (xs, milliseconds), (ys, rmses) = np.transpose(across), np.transpose(up[::-1])
    for point, row, time in zip(plot.findall("{*}circle"), rows, times, strict=True):
        x, y = float(point.attrib["cx"]), float(point.attrib["cy"])
        assert np.exp(np.interp(x, xs, np.log(milliseconds))) == pytest.approx(time, rel=0.06)
        assert np.interp(y, ys, rmses) == pytest.approx(row["rmse"], rel=0.01)


def test_the_page_names_the_renderer(html: Document, midsummer: Midsummer) -> None:
    benchmark = json.loads(midsummer.run(SMALL_SCENE, *SMALL, "--benchmark", 1).stdout)
    assert benchmark["renderer"] in html.text


def test_chromium_loads_every_image_and_nothing_else(report: Path, page: Page) -> None:
    widths = page.value("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) > 10 and min(widths) == 64
    fetched = {told["request"]["url"] for told in page.told("Network.requestWillBeSent")}
    assert len(fetched) > 10 and all(url.startswith(report.as_uri()) for url in fetched)
    assert not page.told("Runtime.exceptionThrown") and not page.told("Network.loadingFailed")
    assert page.value("document.title") == SCENE.replace(".toml", ": rendering report")


def test_dragging_a_slider_wipes_between_the_pictures(report: Path, page: Page) -> None:
    wipe = "document.querySelector('[src$=\"sky-off.png\"]').closest('.wipe')"
    page.value(f"{wipe}.scrollIntoView({{block: 'center'}})")
    box = page.value(f"{wipe}.getBoundingClientRect().toJSON()")
    off, on = page.value(f"[...{wipe}.querySelectorAll('img')].map(i => i.getAttribute('src'))")
    start = 0.5
    for end, expected in ((0.9, off), (0.1, on)):
        left, right = (box["x"] + share * box["width"] for share in (start, end))
        page.drag(left, right, box["y"] + box["height"] / 2)
        start = end
        png = base64.b64decode(page.call("Page.captureScreenshot")["data"])
        sky = (int(box["x"] + box["width"] * 0.3), int(box["y"] + box["height"] * 0.1))
        seen = Image.open(io.BytesIO(png)).convert("RGB").getpixel(sky)
        assert np.allclose(seen, read_picture(report / expected)[3, 19], atol=8)
    assert np.abs(read_picture(report / on) - read_picture(report / off))[3, 19].max() > 50


def test_a_failed_run_changes_nothing(midsummer: Midsummer) -> None:
    for name in ("index.html", "figures/view-camera.png"):
        midsummer.write(f"older/{name}", "older")
    sky = midsummer.write("sky.toml", "sky.color = [0.1, 0.2, 0.3]")
    before = midsummer.files()
    midsummer.interrupt(sky, "--size", "320x180", "--report", "new/one", after="view camera")
    assert midsummer.files() == before
    said = midsummer.run_out_of_space(sky, *SMALL, "--report", "older", most_bytes=30000)
    assert re.search(r"cannot write .*(report\.md|index\.html)", said)
    assert midsummer.files() == before
    assert "not a folder" in midsummer.refusal(SMALL_SCENE, "--report", "older/index.html")
    assert "cannot go with" in midsummer.refusal("--report", "a", "--output", "a.png")


def test_every_picture_of_the_manual_has_one_command(midsummer: Midsummer) -> None:
    midsummer.shell('"$ROOT/scripts/figures" --list > commands', {"ROOT": str(ROOT)})
    commands = (midsummer.folder / "commands").read_text().splitlines()
    assert {ROOT / line.split()[-1] for line in commands} == set(ROOT.glob("docs/pictures/*"))
