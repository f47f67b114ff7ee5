"""What `lcdhub screens` makes of files and readings, with no server."""
import json
import subprocess

import pytest

from cli_harness import FAILED, USAGE, lcdhub
from harness import LCDHUB, PATIENCE, ROOT, free_port

SOURCE = "[source t]\nFile = reading\n"


def screens(folder, text, *flags, reading="", **options):
    (folder / "f.conf").write_text(text)
    (folder / "reading").write_bytes(reading if isinstance(reading, bytes) else reading.encode())
    return lcdhub(free_port(), "screens", *flags, "f.conf", cwd=folder, **options)


def preview(folder, screen, size, reading="", **options):
    text = screens(folder, f"{SOURCE}[screen s]\n{screen}\n", "--preview", size, reading=reading,
                   **options)
    return [line[1:-1].rstrip() for line in text.splitlines() if line.startswith("|")]


@pytest.mark.parametrize("reading, values", [
    ('{"pumps": [{"name": "l\\u00e9ft\\n1"}, 2.50], "a b": true}',
     ["t.pumps.0.name = léft 1", "t.pumps.1 = 2.50", "t.a_b = true"]),
    ("battery.charge: 64\r\nups.status: OB DISCHRG\n",
     ["t.battery.charge = 64", "t.ups.status = OB DISCHRG"]),
    ('NAME="Debian 12"\nx = 1', ["t.NAME = Debian 12", "t.x = 1"]),
    ('# HELP a b\nup 1\nsent{device="lo",m="a}b"} 1e+03 1700000000\n',
     ["t.up = 1", "t.sent.lo.a_b = 1e+03"]),
    ("21.5\n", ["t = 21.5"]),
    ("12:30", ["t = 12:30"]),
    ("http://example.org/", ["t = http://example.org/"]),
    ('{"cut": [1, 2', ['t = {"cut": [1, 2']),
    (b"K\xe4se", ["t = Käse"]),
])
def test_readings_become_names(tmp_path, reading, values):
    lines = screens(tmp_path, SOURCE, "--values", reading=reading).splitlines()
    assert [line for line in lines if line.split(" ")[0].split(".")[0] == "t"] == values
    assert any(line.startswith("memory.total = ") for line in lines)


@pytest.mark.parametrize("row, reading, shown", [
    ("{t:.1}°C", "21.46", "21.5°C"),
    ("{t:.0}", "-0.2", "0"),
    ("{t:.0}", "230.4 V", "230"),
    ("[{t:5.1}]", "3", "[  3.0]"),
    ("[{t:4}]", "ab", "[ab  ]"),
    ("{t:*100}%", "0.25", "25%"),
    ("{t:/1000 .1}", "48312", "48.3"),
    ("{t:bytes}", "1536", "1.5K"),
    ("{t:si}W", "1500", "1.5kW"),
    ("{t:duration}", "1380", "23m"),
    ("{t:time} {t:%Y}", "3660", "01:01 1970"),
    ("a{t:right}%", "5", "a         5%"),
    ("ab{t:bar 10..30}", "20", "ab█████....."),
    ("u\u0308{t:right}", "3㎏", "ü        3kg"),
    ("{t:bar}", "500", "█" * 12),
    ("{t:.1} {t.x} {t:bar}", "word", "-- -- --"),
    ('Job #1; "{{}}"', "", 'Job #1; "{}"'),
    ("{t}", '{host}" \\%s', '{host}" \\%s'),
])
def test_formats(tmp_path, row, reading, shown):
    assert preview(tmp_path, f"Row = {row}", "12x1", reading, env={"TZ": "UTC"}) == [shown]


def test_extra_rows_make_pages(tmp_path):
    screen = "Title = T\n" + "".join(f"Row = {letter}\n" for letter in "abcd")
    assert preview(tmp_path, screen, "8x2") == ["T", "a", "b", "c", "d", ""]
    assert preview(tmp_path, screen, "8x4") == ["T", "a", "b", "c", "T", "d", "", ""]


@pytest.mark.parametrize("when, reading, holds", [
    ("t > 9", "10", True), ("t<10", "10", False), ("t <= 10", "10.0", True),
    ("t = 1", "1.0", True), ("t != on", "off", True), ('t == "a b"', "a b", True),
    ("t has OB", "OB DISCHRG", True), ("t has CHRG", "OB DISCHRG", False),
    ("t.x != 1", "y=2", False), ("t < 5", "unavailable", False),
])
def test_conditions(tmp_path, when, reading, holds):
    text = screens(tmp_path, f"{SOURCE}[screen s]\nWhen = {when}\nRow = x\n", "--preview", "8x1",
                   reading=reading)
    assert ("not shown" not in text) == holds


@pytest.mark.parametrize("line, cause", [
    ("Row = {t", "brace"), ("Row = {nothing.x}", "no [source nothing]"),
    ("Row = {t:barr}", '"barr"'), ("Row = {t:bar 5..1}", "lower end"),
    ("Row = {t:bar}{t:big}", "only one"), ("Row = {t:/0}", "not 0"),
    ("Row = " + "{t}" * 17, "16 holes"), ("Title = {t:bar}", "needs a Row"),
    ("When = t > 1 and t < 2", "expected a name"), ("When = t > x", "a number"),
    ("Priority = high", "alert"),
])
def test_a_mistake_names_its_line(tmp_path, line, cause):
    error = screens(tmp_path, f"{SOURCE}[screen s]\nRow = x\n{line}\n", "--check", status=FAILED)
    assert "f.conf:5:" in error and cause in error


def test_checking_runs_nothing(tmp_path):
    text = "[source t]\nCommand = echo '#1;' \"b\" >ran\nEvery = 1\n[screen s]\nRow = x\n"
    screens(tmp_path, text, "--check")
    assert not (tmp_path / "ran").exists()
    screens(tmp_path, text, "--values")
    assert (tmp_path / "ran").read_text() == "#1; b\n"
    assert "16x2" in screens(tmp_path, text, "--preview", "wide", status=USAGE)


@pytest.mark.parametrize("path", sorted(ROOT.glob("conf/screens/*")), ids=lambda path: path.name)
def test_the_recipes_are_valid(path):
    assert lcdhub(free_port(), "screens", "--check", path) == ""


def test_a_reading_of_ten_megabytes(tmp_path):
    reading = json.dumps({"list": [{"n": n, "pad": "x" * 30} for n in range(200_000)]})
    assert len(reading) > 10_000_000
    assert preview(tmp_path, "Row = {t.list.199999.n}", "8x1", reading) == ["199999"]


def test_what_is_too_much_is_refused(tmp_path):
    many = "".join(f"[screen s{n}]\nRow = x\n" for n in range(257))
    assert "256 screens" in screens(tmp_path, many, "--check", status=FAILED)
    (tmp_path / "f.conf").write_text("[source t]\nCommand = yes\nEvery = 1\n")
    result = subprocess.run([LCDHUB, "screens", "--values", tmp_path / "f.conf"], text=True,
                            capture_output=True, timeout=2 * PATIENCE)
    assert result.returncode == FAILED and "over 16 MiB" in result.stderr
