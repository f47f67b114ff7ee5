"""StateFile=: notices and alerts across a restart. The unit tests cover its text."""
import os
import random
import resource
import time

import pytest

from cli_harness import GREETING, background, command_line, impostor
from features import needs_http
from harness import PATIENCE, wait_for
from web_harness import Web


@pytest.fixture
def file(tmp_path):
    return tmp_path / "var/state"


@pytest.fixture
def daemon(start, file):
    return start(f"StateFile={file}")


def restart(daemon):
    daemon.stop()
    daemon.start()
    return daemon.client()


def crash(daemon):
    daemon.process.kill()
    daemon.process.wait()
    daemon.process = None


def holds(file, text):
    return file.exists() and text in file.read_text()


def version_of(file):
    return file.stat().st_mtime_ns


def test_a_notice_is_saved_at_exit_and_its_deletion_too(daemon, file):
    daemon.client().do("notice_set a -title Grüße -bar 50 first", "notice_set b second")
    client = restart(daemon)
    assert client.rows()[0] == "second" and file.stat().st_mode & 0o077 == 0
    client.do("notice_del b")
    assert restart(daemon).rows() == ["██ Grüße ███████████", "first", "", "[█████████         ]"]
    daemon.client().do("notice_clear")
    assert restart(daemon).status()["notices"] == 0 and "warning" not in daemon.log()


@needs_http
def test_time_runs_on_and_a_restored_alert_can_be_resolved(start, file, faults):
    def alerts(status, count):
        body = dict(status=status, alerts=[dict(labels=dict(alertname=f"A{n}"))
                                           for n in range(count)])
        return web.ask("POST", "/api/v1/alerts", body).json()
    web = Web(start, server=f"StateFile={file}", env=faults.environment)
    web.put("short", "x", ttl=600)
    web.put("long", "x", ttl=6000)
    alerts("firing", 20)
    web.daemon.stop()
    faults.date_offset_seconds = 1000
    web.start()
    left = {notice["id"]: notice["ttl"] for notice in web.notices()}
    assert "short" not in left and 5000 - 2 * PATIENCE < left["long"] <= 5000
    assert alerts("resolved", 19) == dict(firing=1, shown=1, waiting=0)
    assert [notice["title"] for notice in web.notices()] == [None, "A19"]


def test_changes_are_saved_unasked_but_five_seconds_apart(daemon, file):
    client = daemon.client()
    client.do("notice_set n 0")
    wait_for(lambda: holds(file, "line 0"))
    first = version_of(file)
    for number in range(1, 50):
        client.do(f"notice_set n {number}")
    wait_for(lambda: version_of(file) != first)
    assert holds(file, "line 49") and version_of(file) - first > 4.5e9
    crash(daemon)
    daemon.start()
    assert daemon.client().rows()[0] == "49"


def test_a_running_tail_is_saved_when_it_begins_and_ends(daemon, file):
    with background(command_line(daemon.port, "tail")) as tail:
        tail.stdin.write(b"first\n")
        wait_for(lambda: holds(file, "first"))
        first = version_of(file)
        for number in range(28):
            tail.stdin.write(b"line %d\n" % number)
            time.sleep(0.2)
        assert daemon.client().wait_for_text("line 27") and version_of(file) == first
        tail.stdin.close()
        wait_for(lambda: holds(file, "line 27"))


def test_tail_still_works_with_a_daemon_that_knows_nothing_of_that():
    heard = []

    def answer(command):
        heard.append(command)
        return (GREETING if command == "hello" else b"huh? Unknown option\n" if "-stream" in command
                else b"snapshot wid 4 hgt 1 cellwid 5 cellhgt 8 graphic 0 backlight 1\n"
                     b"row |    |\nsuccess\n" if command.startswith("snapshot") else b"success\n")
    with impostor(answer, clients=2) as port, background(command_line(port, "tail")) as tail:
        tail.stdin.write(b"one\n")
        wait_for(lambda: any("one" in line and "-stream" not in line for line in heard))


def test_a_kill_while_it_saves_leaves_a_whole_file(daemon, file):
    rng, text = random.Random(1), "x" * 8000
    for number in range(25):
        daemon.client().do(*(f"notice_set {n} {number}{text}" for n in range(64)))
        if number == 0:
            restart(daemon)
        daemon.process.terminate()
        time.sleep(rng.uniform(0, 0.02))
        crash(daemon)
        daemon.start()
        assert daemon.client().status()["notices"] == 64 and "warning" not in daemon.log()


@pytest.mark.parametrize("content, suffix", [
    (b"", "damaged"), (b"lcdhub-state 1\nsaved 1\nnotice a\nline cut sh", "damaged"),
    (bytes(8), "damaged"), (b"lcdhub-state 2\nfrom the future\n", "newer")])
def test_a_bad_file_is_set_aside(start, file, content, suffix):
    file.parent.mkdir()
    file.write_bytes(content)
    daemon = start(f"StateFile={file}")
    client = daemon.client()
    assert client.status()["notices"] == 0 and f"set aside as {file}.{suffix}" in daemon.log()
    client.do("notice_set n new")
    assert restart(daemon).rows()[0] == "new"
    assert file.with_suffix(f".{suffix}").read_bytes() == content


def test_a_full_disk_costs_only_the_saving(daemon, file):
    daemon.client().do("notice_set n old")
    client = restart(daemon)
    limit = resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (2000, limit[1]))
    client.do("notice_set n " + "new" * 1000)
    wait_for(lambda: "cannot save" in daemon.log())
    assert client.rows()[0].startswith("new") and holds(file, "line old")
    assert os.listdir(file.parent) == ["state"]
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, limit)
    assert restart(daemon).rows()[0].startswith("new")


@pytest.mark.parametrize("name, words", [
    ("fifo", "not a regular file"), ("fifo/state", "cannot save"), ("a/b/c", "cannot save")])
def test_a_place_that_cannot_hold_it_is_named_at_the_start(start, tmp_path, name, words):
    os.mkfifo(tmp_path / "fifo")
    daemon = start(f"StateFile={tmp_path / name}")
    daemon.client().do("notice_set n shown")
    assert words in daemon.log()
    daemon.stop()
    assert (tmp_path / "fifo").is_fifo()


def test_a_reload_moves_it_and_a_link_is_followed(daemon, file, tmp_path):
    daemon.client().do("notice_set a one")
    (tmp_path / "target").write_text("lcdhub-state 1\nsaved 1\nnotice b\nline two\nend\n")
    (tmp_path / "link").symlink_to("target")
    daemon.configure(f"StateFile={tmp_path}/link")
    assert daemon.reload() and holds(file, "line one")
    assert restart(daemon).status()["notices"] == 2 and holds(tmp_path / "target", "line one")
