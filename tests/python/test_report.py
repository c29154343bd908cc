"""wave3d-report on made-up folders, which can be in states that a real run is seldom caught in."""

import base64
import html.parser
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

CONTRIB = Path(__file__).resolve().parents[2] / "contrib"
MARKUP = "</title><script>document.title='x'</script><img src=a.png> &amp; \"q\""


def write_csv(path, **columns):
    np.savetxt(path, np.column_stack(list(columns.values())), fmt="%.15e", delimiter=",",
               header=",".join(columns), comments="")


def encode(values, kind, block):
    raw = np.asarray(values).astype(kind.lower()).tobytes()
    blocks = [zlib.compress(raw[i:i + block]) for i in range(0, len(raw), block)]
    header = struct.pack(f"<{3 + len(blocks)}I", len(blocks), block, len(raw) % block,
                         *map(len, blocks))
    return (base64.b64encode(header) + base64.b64encode(b"".join(blocks))).decode()


def write_vtu(path, corners, values, field="elevation", block=1 << 20, real="Float32"):
    """Write lines or quadrilaterals with points of their own; `corners` is cell, corner, xyz."""
    def array(data, kind, name):
        return f'<DataArray type="{kind}" Name="{name}" format="binary">\n' \
               f"{encode(data, kind, block)}\n</DataArray>"

    cells, per_cell, _ = corners.shape
    path.parent.mkdir(exist_ok=True)
    path.write_text(
        '<VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>'
        f"<Piece><Points>{array(corners, real, '')}</Points><Cells>"
        + array(np.arange(cells * per_cell), "Int32", "connectivity")
        + array([3 if per_cell == 2 else 9] * cells, "UInt8", "types")
        + f"</Cells><PointData>{array(values, real, field)}</PointData></Piece>"
        "</UnstructuredGrid></VTKFile>")


def write_pvtu(path, corners, values, field="elevation"):
    """Write three pieces in double precision, the first of them empty."""
    names = [f"{path.stem}.{rank:04}.vtu" for rank in range(3)]
    for name, part in zip(names[1:], (slice(0, 7), slice(7, None))):
        write_vtu(path.with_name(name), corners[part], values[part], field, real="Float64")
    path.with_name(names[0]).write_text(
        '<VTKFile><UnstructuredGrid><Piece NumberOfPoints="0" NumberOfCells="0"><Cells>'
        '<DataArray type="UInt8" Name="types"/></Cells></Piece></UnstructuredGrid></VTKFile>')
    path.write_text("<VTKFile><PUnstructuredGrid>"
                    + "".join(f'<Piece Source="{name}"/>' for name in names)
                    + "</PUnstructuredGrid></VTKFile>")


def square_with_hole(count=12):
    """Return the cells of the square (-1, 1)², less those of its middle third."""
    unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]])
    middle = range(count // 3, 2 * count // 3)
    return np.array([(unit + [i, j, 0]) * 2 / count - [1, 1, 0] for i in range(count)
                     for j in range(count) if not (i in middle and j in middle)])


def write_series(folder, times):
    corners = square_with_hole()
    entries = ""
    for index, time in enumerate(times):
        name = f"snapshots/surface_{index:06}.vtu"
        write_vtu(folder / name, corners, 0.01 * np.cos(3 * corners[..., 0] - 2 * time))
        entries += f'<DataSet timestep="{time}" file="{name}"/>'
    (folder / "surface.pvd").write_text(f"<VTKFile><Collection>{entries}</Collection></VTKFile>")


def transient_folder(folder, snapshots=0, **summary):
    """Make a run of 10 s whose gauge swings at 1.5 Hz, and whose force peaks at -77 N at 4 s."""
    folder.mkdir(parents=True)
    time = np.linspace(0, 10, 501)
    wave = np.sin(3 * np.pi * time)
    write_csv(folder / "energy.csv", time=time, kinetic=wave**2, potential=1 - wave**2,
              total=1 + 0 * time, work=0 * time, dissipated=0 * time)
    write_csv(folder / "gauges.csv", time=time, eta_1=0.02 * wave)
    write_csv(folder / "loads.csv", time=time, force_x=np.where(time == 4, -77, wave),
              force_y=1e-14 * wave)
    (folder / "parameters.prm").write_text(
        "set Dimension = 3\nsubsection Output\n  set Gauges = 0.25, 0.5 # default: \nend\n")
    (folder / "summary.json").write_text(json.dumps(
        {"status": "finished", "time": 10.0, "unknowns": 1234, "seconds": {"total": 98.7},
         **summary}))
    if snapshots:
        write_series(folder, np.linspace(0, 10, snapshots))
    return folder


def run_report(*arguments, script=CONTRIB / "wave3d-report"):
    return subprocess.run([sys.executable, script, *arguments], capture_output=True, text=True)


class Page(html.parser.HTMLParser):
    """The tags, text, table rows and figures of a report."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.text, self.rows, self.images = [], "", [], {}
        self.feed(Path(path).read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "tr":
            self.rows.append([])
        if tag == "img":
            self.images[dict(attributes)["alt"]] = dict(attributes)["src"]

    def handle_data(self, data):
        self.text += data + "\n"
        if self.tags and self.tags[-1] in ("td", "th"):
            self.rows[-1].append(data)

    def labels(self, description):
        svg = ElementTree.fromstring(base64.b64decode(self.images[description].partition(",")[2]))
        return [element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")]


class ReportCase(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def report(self, *folders, stderr=""):
        result = run_report(*folders)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertRegex(result.stderr, stderr or "^$")
        return Page(folders[0] / "report.html")


class ContentTest(ReportCase):
    def test_finished_run(self):
        page = self.report(transient_folder(self.root / "run", snapshots=3,
                                            gauges=[{"amplitude": 0.0199}]))
        self.assertIn(["eta_1", "0.25, 0.5", "0.02", "-0.02", "1.5", "0.0199"], page.rows)
        self.assertIn(["force_x", "N", "-77", "4"], page.rows)
        self.assertIn("largest load: force_y.", page.text)
        self.assertIn("1,234", page.text)
        self.assertLessEqual({"t = 0 s", "t = 5 s", "t = 10 s"}, set(page.images))
        self.assertTrue(all(source.startswith("data:") for source in page.images.values()))

    def test_the_page_opens_with_warnings_and_peaks(self):
        page = self.report(transient_folder(self.root / "run", warnings=["Too steep."],
                                            extent=[2, 1, 0.6]))
        self.assertRegex(page.text, "Too steep.\nKey results\nHighest elevation at a gauge\n"
                         r"0.02 m\neta_1 \(0.25, 0.5\) at t = ")
        for text in ("Strongest period\n0.667 s", "Peak force_x\n-77 N\nat t = 4 s\nGauges",
                     "2 × 1 × 0.6 m"):
            self.assertIn(text, page.text)

    def test_rounding_at_a_node_is_no_key_result(self):
        folder = transient_folder(self.root / "run")
        time = np.linspace(0, 10, 501)
        write_csv(folder / "gauges.csv", time=time, eta_1=7e-15 * np.sin(9 * time))
        page = self.report(folder)
        self.assertIn("Elevation at the gauges\n0 m", page.text)
        self.assertNotIn("Strongest", page.text)

    def test_the_picture_opens_at_the_largest_waves_even_between_frames(self):
        folder, time = transient_folder(self.root / "run"), np.linspace(0, 10, 103)
        height = np.where(np.arange(103) == 51, 2.0, np.sin(time))
        write_csv(folder / "energy.csv", time=time, kinetic=0 * time, potential=height**2,
                  total=height**2)
        ends = np.arange(20.0).repeat(2)[1:-1].reshape(-1, 2)
        entries = ""
        for index, now in enumerate(time):
            write_pvtu(folder / f"{index}.pvtu", ends[..., None] * [1, 0, 0], height[index] * ends)
            entries += f'<DataSet timestep="{now}" file="{index}.pvtu"/>'
        (folder / "surface.pvd").write_text(f"<VTKFile>{entries}</VTKFile>")
        write_pvtu(folder / "amplitude.pvtu", ends[..., None] * [1, 0, 0], ends, "amplitude")
        page = self.report(folder)
        self.assertIn("Play\nt = 5 s\n", page.text)
        self.assertIn("Wave amplitude over the free surface", page.images)

    def test_folders_of_one_name_are_overlaid_and_told_apart(self):
        folders = [transient_folder(self.root / name / "run") for name in ("coarse", "fine")]
        (folders[1] / "parameters.prm").write_text("set Dimension = 2\n")
        page = self.report(*folders)
        for figure in ("Energy against time", "eta_1 against time", "force_x against time"):
            self.assertLessEqual({"coarse/run", "fine/run"}, set(page.labels(figure)))
        self.assertEqual(page.rows.count(["Dimension", "3", "2"]), 3)
        self.assertIn(["force_x", "fine/run", "N/m", "-77", "4"], page.rows)

    def test_modes_of_one_frequency_make_one_oscillator(self):
        omega = np.array([2.0, 2.0, 3.0])
        write_csv(self.root / "modes.csv", mode=[1, 2, 3], angular_frequency=omega,
                  frequency=omega / (2 * np.pi), period=2 * np.pi / omega,
                  mass_x=[30, 10, 1e-20], mass_y=[10, 30, 0], height_x=[-1, -2, 1e9],
                  height_y=[-1, -1, np.nan])
        (self.root / "summary.json").write_text(json.dumps(
            {"status": "finished", "liquid_mass": 100, "rigid": {"mass_x": 60, "height_x": -0.5}}))
        write_series(self.root, [1, 2, 3])
        page = self.report(self.root)
        self.assertIn(["x", "mode 1 + 2", "40", "40 %", "160", "3.142", "-1.25"], page.rows)
        self.assertIn(["x", "rigid", "60", "60 %", "–", "–", "-0.5"], page.rows)
        self.assertNotIn("mode 3", page.text)
        self.assertIn("First period\n3.142 s\n0.3183 Hz; 40 % of the mass along x; 40 % of the "
                      "mass along y\nSecond period\n2.094 s\n0.4775 Hz\n", page.text)
        self.assertIn("Mode shapes", page.images)

    def test_users_text_stays_text(self):
        names = ["_$\\nonsense{$ <b>&", "水 \x1b[2J" + os.fsdecode(b"\xff")]
        folders = [transient_folder(self.root / name, deck=MARKUP, warnings=[MARKUP],
                                    status="failed", message=MARKUP) for name in names]
        (folders[0] / "parameters.prm").write_text(f"set Formula = {MARKUP}\n")
        page = self.report(*folders)
        self.assertEqual(page.tags.count("script"), 1)
        self.assertNotIn("b", page.tags)
        self.assertEqual(page.text.count(MARKUP), 8)
        self.assertLessEqual({names[0], "水 \\x1b[2J\\udcff"},
                             set(page.labels("Energy against time")))
        self.assertNotIn("\x1b", run_report(folders[1]).stdout)

    def test_a_million_rows_keep_their_peak_in_a_small_page(self):
        rows = [f"{i},{i % 7}\n" for i in range(1_000_000)]
        rows[654_321] = "654321,-99\n"
        (self.root / "gauges.csv").write_text("time,eta_1\n" + "".join(rows))
        page = self.report(self.root)
        self.assertEqual(page.rows[1][:3], ["eta_1", "6", "-99"])
        self.assertIn("−100", page.labels("eta_1 against time"))
        self.assertLess((self.root / "report.html").stat().st_size, 500_000)


class BrokenRunTest(ReportCase):
    def test_killed_job_with_an_old_summary_and_half_a_row(self):
        folder = transient_folder(self.root / "run", status="stopped", time=6.0)
        with (folder / "loads.csv").open("a") as file:
            file.write("10.02,5000,1.5e")
        page = self.report(folder)
        self.assertIn("end at t = 10 s without a summary", page.text)
        self.assertNotIn("98.7", page.text)
        self.assertIn(["force_x", "N", "-77", "4"], page.rows)

    def test_stopped_run_says_how_to_go_on(self):
        page = self.report(transient_folder(self.root / "run", status="stopped"))
        self.assertIn("stopped early at t = 10 s. Run it again with --resume", page.text)

    def test_damaged_files_are_named_and_the_rest_is_shown(self):
        folder = transient_folder(self.root / "run", snapshots=4)
        (folder / "gauges.csv").write_text("time,eta_1\n0,0\n1,oops\n")
        (folder / "summary.json").write_text('{"status": "fini')
        (folder / "snapshots/surface_000000.vtu").unlink()
        os.truncate(folder / "snapshots/surface_000003.vtu", 300)
        page = self.report(folder, stderr="gauges.csv is damaged")
        for name in ("gauges.csv", "summary.json", "surface_000000.vtu", "surface_000003.vtu"):
            self.assertEqual(page.text.count(name), 1, name)
        self.assertIn("t = 6.66667 s", page.images)

    def test_one_row_at_rest_and_a_run_that_blew_up(self):
        for rows in ("0,0,0,0\n", "0,1,1,2\n1,1e307,1e307,1.7e308\n2,inf,-nan,nan\n",
                     "0,nan,nan,nan\n"):
            with self.subTest(rows):
                for name in ("energy.csv", "gauges.csv", "loads.csv"):
                    (self.root / name).write_text("time,kinetic,potential,total\n" + rows)
                self.assertIn("Energy against time", self.report(self.root).images)


class CommandTest(ReportCase):
    def test_no_results_get_one_message_and_status_2(self):
        good = transient_folder(self.root / "good")
        (self.root / "energy.csv").write_text("time,kinetic,potential,total\n")
        for folder in (self.root, self.root / "absent", self.root / "energy.csv"):
            result = run_report(good, folder)
            self.assertEqual(result.returncode, 2)
            self.assertEqual(len(result.stderr.splitlines()), 1)
            self.assertIn(f"{folder} ", result.stderr)
        self.assertFalse((good / "report.html").exists())

    def test_output_option(self):
        folder = transient_folder(self.root / "run")
        output = self.root / "new" / "page.html"
        self.assertEqual(run_report(folder, "--output", output).stdout, f"Wrote {output}\n")
        self.assertIn("Energy", Page(output).text)
        refused = run_report(folder, "--output", output / "below.html")
        self.assertEqual(refused.returncode, 1)
        self.assertIn("cannot write", refused.stderr)

    def test_installed_layout_through_a_symbolic_link(self):
        prefix = self.root / "a prefix"
        shutil.copytree(CONTRIB / "wave3d_tools", prefix / "share/wave3d/python/wave3d_tools")
        (prefix / "bin").mkdir()
        (self.root / "link").symlink_to(shutil.copy(CONTRIB / "wave3d-report", prefix / "bin"))
        result = run_report(transient_folder(self.root / "run"), script=self.root / "link")
        self.assertEqual(result.returncode, 0, result.stderr)


if __name__ == "__main__":
    unittest.main()
