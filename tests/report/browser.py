"""Opens the reports of real runs in Chromium, and uses them as a reader does.

Usage: browser.py PONTOON [unittest's arguments]. PONTOON_SCREENSHOTS names a folder for pictures.
"""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

PONTOON = Path(sys.argv.pop(1)).resolve()
CASES = Path(__file__).resolve().parents[2] / "prm"
PAPER = CASES / "paper/solitary.prm"
TITLE = "Quai <b>é</b> & 'pier' </title></script>"
DESKTOP, PHONE = 1200, 360
SEA = ["Model=sv", "Wave/Type=jonswap", "Wave/Significant height=0.002", "Wave/Period=30",
       "Basin/Left end=open", "Basin/Right end=open", "Shallow water/Cell size=0.5",
       "Body/Motion=free heave", "End time=4000"]

# How many pixels of a canvas have a hue. Its axes and text have none.
COUNT_HUES = """
const canvas = arguments[0];
const data = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
let coloured = 0;
for (let i = 0; i < data.length; i += 4)
  coloured += data[i + 3] > 100 && Math.abs(data[i] - data[i + 2]) > 40;
return coloured;"""


def start_browser(profile: Path) -> Any:
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not browser or not driver:
        raise RuntimeError("This test needs the packages chromium and chromium-driver.")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "hide-scrollbars",
                 "disable-dev-shm-usage", f"user-data-dir={profile}"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(driver), options=options)


class Reports(unittest.TestCase):
    scratch: Path
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.scratch = Path(tempfile.mkdtemp(prefix="pontoon-"))
        cls.addClassCleanup(shutil.rmtree, cls.scratch, ignore_errors=True)
        cls.browser = start_browser(cls.scratch / "profile")
        cls.addClassCleanup(cls.browser.quit)

    def make(self, name: str, command: list[str], settings: list[str], status: int = 0) -> Path:
        """Runs the command, unless another test has."""
        folder = self.scratch / name
        if not folder.exists():
            self.launch(folder, command, settings, status)
        return folder

    def launch(self, folder: Path, command: list[str], settings: list[str],
               status: int = 0) -> None:
        options = [word for setting in ["Output/Field interval=0", *settings]
                   for word in ("--set", setting)]
        done = subprocess.run([str(PONTOON), *command, "--quiet", "--output", str(folder),
                               *options], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertNotIn("No report.html", done.stderr)

    def moored(self) -> Path:
        return self.make("moored", ["run", str(CASES / "cookbook/moored_breakwater.prm")],
                         ["End time=50", "Accuracy=draft", "Body/Freeboard=0.3",
                          "Output/Check resolution=false"])

    def sea(self) -> Path:
        return self.make("sea", ["run", str(PAPER)], SEA)

    def show(self, folder: Path, width: int = DESKTOP) -> None:
        """Checks what holds always: no error, and nothing fetched, blank or too wide."""
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width == PHONE})
        self.browser.get((folder / "report.html").as_uri())
        self.assertEqual([entry for entry in self.browser.get_log("browser")
                          if entry["level"] == "SEVERE"], [])
        self.assertEqual(self.script("return performance.getEntriesByType('resource').length"), 0)
        self.assertLessEqual(self.script("return document.documentElement.scrollWidth"), width)
        for canvas in self.find("canvas[data-view], #gauges .graph canvas:first-child"):
            self.assertGreater(self.script(COUNT_HUES, canvas), 100,
                               canvas.get_attribute("outerHTML"))
        if pictures := os.environ.get("PONTOON_SCREENSHOTS"):
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
                "width": width, "height": self.script("return document.body.scrollHeight"),
                "deviceScaleFactor": 1, "mobile": width == PHONE})
            self.browser.save_screenshot(f"{pictures}/{folder.name}-{width}.png")

    def script(self, text: str, *arguments: Any) -> Any:
        return self.browser.execute_script(text, *arguments)

    def find(self, selector: str) -> Any:
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def first(self, selector: str) -> Any:
        element = self.find(selector)[0]
        self.script("arguments[0].scrollIntoView({block: 'center'})", element)
        return element

    def time_range(self, section: str) -> list[float]:
        return list(self.script("return arguments[0].graph.xAxisRange()",
                                self.find(f"#{section} .plot")[0]))

    def test_a_sea_leads_with_its_statistics(self) -> None:
        folder = self.sea()
        self.show(folder)
        summary = json.loads((folder / "summary.json").read_text())
        sea = summary["sea"]
        tiles = [tile.text for tile in self.find(".tile")]
        self.assertIn("Incident Hm0", tiles[0])
        value, error = map(float, tiles[2].partition("\nTransmission")[0].split("±"))
        self.assertAlmostEqual(value, sea["transmission"], delta=error / 2)
        self.assertAlmostEqual(error, 1.25 * summary["errors"]["sea.transmission"], delta=error / 4)
        self.assertIn("±", self.first("#statistics").text)
        self.assertEqual(len(self.find("#spectra .plot")), 4)
        for words in ("Transmitted amplitude", "right wall"):
            self.assertNotIn(words, self.first("#figures").text)

    def test_a_title_stays_text_and_may_change_on_resuming(self) -> None:
        folder = self.make("titled", ["run", str(PAPER)], ["Model=sv", "End time=2"])
        self.show(folder)
        self.assertEqual(self.first("h1").text, "titled (SV)")
        self.launch(folder, ["run", str(PAPER), "--resume"],
                    ["Model=sv", "End time=3", f"Title={TITLE}"])
        self.show(folder)
        self.assertEqual(self.first("h1").text, TITLE)
        self.assertIn(TITLE, self.browser.title)

    def test_an_si_case_has_engineers_units_and_its_inputs(self) -> None:
        self.show(self.moored())
        summary = json.loads((self.moored() / "summary.json").read_text())
        body, line = summary["bodies"][0], summary["lines"][0]
        self.assertIn(f"{line['max_tension'] / 1e3:.2f} kN", self.first(".tiles").text)
        rows = {row.find_element(By.TAG_NAME, "code").text: row
                for row in self.find("#figures > div tbody tr")}
        for key, expected, unit in (("max_pitch", math.degrees(body["max_pitch"]), "°"),
                                    ("overtopping", 1e3 * body["overtopping"], "l/s per m"),
                                    ("max_moment", body["max_moment"] / 1e3, "kN m/m")):
            cells = [cell.text for cell in rows[f"bodies[0].{key}"].find_elements(By.XPATH, "td")]
            self.assertAlmostEqual(float(cells[1].rstrip("?")) / expected, 1, delta=5e-4)
            self.assertEqual(cells[2], unit)
        tension = next(plot for plot in self.find("#loads .plot") if "Tension [kN]" in plot.text)
        self.assertAlmostEqual(self.script("return arguments[0].graph.getValue(0, 1)", tension),
                               line["pretension"] / 1e3, delta=0.01)
        for words in ("Significant height 1.2 m", "Draft 3 m", "Stiffness 180 MN"):
            self.assertIn(words, self.first("#inputs").text)

    def test_advice_stays_out_of_the_headline(self) -> None:
        self.show(self.moored())
        headline = " ".join(part.text for part in self.find("header, main > div"))
        self.assertIn("no statistics", headline)
        self.assertNotIn("End time", headline)
        self.assertIn("Raise End time", self.first("#notes").text)

    def test_pictures_are_drawn_again_to_fit_the_paper(self) -> None:
        self.show(self.moored())
        widths = "return [...document.querySelectorAll('canvas')].map((canvas) => canvas.width)"
        on_screen = self.script(widths)
        self.script(f"const now = () => {{ {widths} }};"
                    "addEventListener('beforeprint', () => (window.onPaper = now()))")
        self.browser.print_page()
        self.assertLess(max(self.script("return onPaper")), 180 / 25.4 * 96)
        self.assertEqual(self.script(widths), on_screen)

    def test_water_on_a_pitched_deck_has_no_step(self) -> None:
        self.show(self.moored())
        scene = json.loads(self.first("#scene").get_attribute("textContent"))
        self.assertGreater(max(map(abs, scene["motions"][0][2])), 0.02)
        # The top of the water and of the hull, in each column of pixels over the deck.
        columns = self.script("""const canvas = arguments[0], found = [];
          for (let x = 0; x < canvas.width; ++x) {
            const { data } = canvas.getContext("2d").getImageData(x, 50, 1, canvas.height - 92);
            const first = (test) => [...Array(data.length / 4).keys()].find(
              (y) => data[4 * y + 3] > 250 && test(data[4 * y], data[4 * y + 2]));
            const deck = first((red, blue) => red < 110 && blue - red < 30 && red > 60);
            if (deck) found.push([first(() => true), deck]);
          }
          return found.slice(5, -5);""", self.first("[data-view=animation]"))
        self.assertGreater(max(deck - top for top, deck in columns), 10)
        self.assertLess(max(abs(b[0] - a[0]) for a, b in zip(columns, columns[1:])), 5)

    def test_a_sweep_opens_with_its_design_values(self) -> None:
        folder = self.make(
            "seeds", ["sweep", str(CASES / "cookbook/floating_breakwater.prm"), "--jobs", "1",
                      "--vary", "Wave/Significant height=0.3,0.6", "--vary", "Wave/Seed=1,2"],
            ["Model=sv", "Wave/Type=jonswap", "End time=60", "Accuracy=draft", f"Title={TITLE}"])
        self.show(folder)
        self.assertEqual(self.first("h1").text, TITLE)
        self.assertEqual([part.get_attribute("id") for part in self.find("main > [id], main > div")
                          ][:3], ["design-values", "trends", "figures"])
        with (folder / "design.csv").open() as stream:
            design = next(row for row in csv.DictReader(stream)
                          if row["figure"] == "bodies[0].max_force_x")
        row = next(text for row in self.find("#design-values tr")
                   if "horizontal force [kN/m]" in (text := row.get_attribute("textContent")))
        self.assertAlmostEqual(float(row.partition("]")[2].split()[0]),
                               float(design["design_value"]) / 1e3,
                               delta=float(design["standard_error"]) / 2e3)
        self.assertIn("Wave/Significant height = 0.6", row)

    def test_a_note_of_a_sweep_names_its_case(self) -> None:
        self.show(self.make("times", ["sweep", str(PAPER), "--vary", "End time=30,3"],
                            ["Model=sv", "Accuracy=draft"]))
        self.assertRegex(self.first("#notes").text, r"Case 2 \(End time = 3\): .* is missing")

    def test_a_moored_body_moves_on_its_lines(self) -> None:
        self.show(self.moored())
        self.assertIn("largest tension", self.first(".tiles").text.lower())
        for title in ("Surge", "Pitch", "Tension"):
            self.assertIn(title, self.first("#loads").text)

        # Each line ends where the pose takes its fairlead.
        misses = self.script("""const scene = arguments[0];
          return scene.geometry.lines.map(({ fairlead }, line) => {
            const [surge, heave, pitch] = scene.motions[0].map((values) => values.at(-2));
            const [x, z] = scene.lines[line].slice(0, 2).map((points) => points.at(-1).at(-2));
            const centre = scene.geometry.bodies[0].centre;
            const [along, up] = [fairlead.x - centre.x, fairlead.z - centre.z];
            const [sine, cosine] = [Math.sin(pitch), Math.cos(pitch)];
            return Math.hypot(centre.x + surge + cosine * along + sine * up - x,
                              centre.z + heave + cosine * up - sine * along - z); })""",
                             json.loads(self.first("#scene").get_attribute("textContent")))
        self.assertEqual(len(misses), 2)
        self.assertLess(max(misses), 0.01)

    def test_open_water_has_a_map_of_the_wave_height(self) -> None:
        self.show(self.make("bay", ["run", str(CASES / "cookbook/moored_plant_3d.prm")],
                            ["End time=12", "Refinement=0.7", "Output/Check resolution=false"]))
        self.assertGreater(self.browser.execute_script(
            COUNT_HUES, self.first('[data-view="heights"]')), 1000)
        for title in ("Roll", "Yaw", "Moment about z", "Tension"):
            self.assertIn(title, self.first("#loads").text)

    def test_a_response_marks_its_resonances(self) -> None:
        self.show(self.make("response", ["response", str(CASES / "cookbook/twin_barges.prm"),
                                         "--periods", "5:7:0.125"], []))
        self.assertRegex(self.first("#resonances").text, r"5\.[89]\d")
        self.assertIn("Transmission", self.first("#waves").text)

    def test_a_long_record_is_zoomed_and_read(self) -> None:
        folder = self.sea()
        self.show(folder)
        graph = self.first("#gauges .graph")
        for _ in range(2):
            ActionChains(self.browser).move_to_element(graph).click_and_hold().move_by_offset(
                20, 0).move_by_offset(30, 0).release().perform()
        begin, end = self.time_range("gauges")
        self.assertLess(end - begin, 100)
        self.assertEqual(self.time_range("loads"), [begin, end])

        ActionChains(self.browser).move_to_element(graph).perform()
        time = float(self.find("#gauges .abscissa output")[0].text.lstrip(": "))
        level = float(self.find("#gauges .key output")[0].text.replace("−", "-"))
        with (folder / "gauges.csv").open() as stream:
            row = min(csv.DictReader(stream), key=lambda row: abs(float(row["time"]) - time))
        self.assertTrue(begin < time < end)
        self.assertAlmostEqual(level, float(row["G1"]), delta=1e-3 * abs(level))

        ActionChains(self.browser).double_click(graph).perform()
        self.assertEqual(self.time_range("loads"), [0, 4000])

    def test_the_animation_follows_the_waves(self) -> None:
        self.show(self.sea())
        scene = json.loads(self.find("#scene")[0].get_attribute("textContent"))
        self.assertEqual(len(scene["stretches"]), 3)
        for begin, end in scene["stretches"]:
            frames = [time for time in scene["runs"][0]["times"] if begin <= time <= end]
            self.assertLess(max(b - a for a, b in zip(frames, frames[1:])), 30 / 8)

        def picture(view: str) -> str:
            return str(self.script("return arguments[0].toDataURL()",
                                   self.find(f"[data-view={view}]")[0]))

        late = picture("space-time")
        Select(self.first("#stretch")).select_by_index(0)
        self.assertNotEqual(picture("space-time"), late)
        still, clock = picture("animation"), self.find("#clock")[0].text
        self.first("#play").click()
        self.browser.execute_async_script(
            "setTimeout(() => requestAnimationFrame(arguments[0]), 200)")
        self.assertNotEqual(picture("animation"), still)
        self.assertNotEqual(self.find("#clock")[0].text, clock)

    def test_a_phone_has_text_of_full_size_and_buttons_to_zoom(self) -> None:
        self.show(self.sea(), PHONE)
        self.assertGreaterEqual(self.script("""return Math.min(...[...document.querySelectorAll(
            "main *")].map((element) => parseFloat(getComputedStyle(element).fontSize)))"""), 12)
        for canvas in self.find("canvas[data-view]"):
            self.assertEqual(int(canvas.get_attribute("width")), canvas.size["width"])
        for action in ("in", "in", "later"):
            self.first(f"#gauges [data-zoom={action}]").click()
        self.assertEqual([round(time) for time in self.time_range("gauges")], [2128, 2768])

    def test_doubts_stand_beside_their_figures(self) -> None:
        self.show(self.make("short", ["run", str(PAPER)], [
            "Model=sv", "Wave/Type=regular", "Wave/Amplitude=0.001", "Wave/Period=5",
            "Basin/Left end=open", "Basin/Right end=open", "End time=120"]), PHONE)
        self.assertIn("Reflection coefficient", self.first(".tile.doubted").text)
        row = next(row.text for row in self.find("#figures tr") if "Transmission" in row.text)
        self.assertIn("too short", self.first("#figures").text)
        self.assertIn("?", row)

    def test_a_run_that_stopped_at_once_has_a_page(self) -> None:
        self.show(self.make("stopped", ["run", str(PAPER)], ["Model=sgn", "Time step=5"], 3))
        self.assertIn("Stopped", self.first(".notice.warning").text)

    def test_three_dimensions_have_a_plan(self) -> None:
        self.show(self.make("barge", ["run", str(CASES / "cookbook/barge_3d.prm")],
                            ["Accuracy=draft", "Potential/Degree=2", "End time=0.5"]))
        self.assertEqual(len(self.find("#plan-view canvas")), 1)

    def test_studies_have_their_plots(self) -> None:
        self.show(self.make("compare", ["compare", str(PAPER)], ["Accuracy=draft"]), PHONE)
        self.assertIn("SGN (C2)", self.first("#gauges .key").text)
        self.show(self.make("converge", ["converge", str(PAPER), "--levels", "3"], ["Model=sgn"]))
        self.assertGreater(len(self.find("#approach .graph canvas")), 8)

    def test_a_users_text_stays_text_in_a_plot(self) -> None:
        self.show(self.make("sweep", ["sweep", str(PAPER), "--vary", "Model=sgn,sv,<i>x", "--vary",
                                      "Body/Draft=0.5,if(x<22,0.3,0.6)"], ["Accuracy=draft"]))
        self.assertIn("<i>x", self.first("#trends .graph").text)
        self.assertIn("if(x<22,0.3,0.6)", self.first("#trends .key").text)
        self.assertEqual(self.find("#trends .graph i"), [])


if __name__ == "__main__":
    unittest.main()
