"""Tokens, Host and Origin, the [web] section, and reloading it."""
import os
import re
from pathlib import Path

import pytest

from features import needs_http, needs_png
from harness import BUILD, free_port, run_lcdhubd
from web_harness import GRAPHIC, TOKEN, VIEW_TOKEN, Viewer, Web

pytestmark = needs_http

WRITES = [("PUT", "/api/v1/notices/n", {"lines": ["x"]}), ("DELETE", "/api/v1/notices/n", None),
          ("POST", "/api/v1/keys/Enter", None), ("POST", "/api/v1/alerts", {"alerts": []}),
          ("POST", "/api/v1/notices/n", b"Door open")]
READS = ["/", "/metrics", "/healthz"] + [
    f"/api/v1/{name}" for name in ("display", "display.png", "screens", "status", "events")]


@pytest.fixture
def check(tmp_path):
    def check_section(lines, token=None):
        if token is not None:
            (tmp_path / "token").write_bytes(token)
            lines += f"\nTokenFile={tmp_path / 'token'}"
        (tmp_path / "conf").write_text(f"[web]\n{lines}\n")
        return run_lcdhubd("--check", "-c", tmp_path / "conf")
    return check_section


def listening_sockets(daemon):
    """The inodes of the daemon's listening IPv4 sockets, by port."""
    own = {os.readlink(path) for path in Path(f"/proc/{daemon.process.pid}/fd").iterdir()
           if path.exists()}
    rows = (line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:])
    return {int(row[1].split(":")[1], 16): row[9] for row in rows
            if row[3] == "0A" and f"socket:[{row[9]}]" in own}


def test_off_by_default_and_nothing_is_loaded(daemon):
    daemon.client().rows()
    assert list(listening_sockets(daemon)) == [daemon.port]
    maps = Path(f"/proc/{daemon.process.pid}/maps").read_text()
    assert "libevent" in maps and "libjansson" not in maps and "libpng" not in maps


@pytest.mark.parametrize("lines, reason", [
    ("Listen=0.0.0.0:13667", "a token is required"), ("Listen=[::]:13667", "a token is required"),
    ("Listen=13667", "ADDRESS:PORT"), ("Listen=127.0.0.1", "ADDRESS:PORT"),
    ("Listen=127.0.0.1:0", "ADDRESS:PORT"), ("Listen=127.0.0.1:65536", "ADDRESS:PORT"),
    ("Listen=::1:13667", "ADDRESS:PORT"), ("Listen=:13667", "ADDRESS:PORT"),
    ("TokenFile=/nonexistent\nListen=127.0.0.1:1", "No such file"),
    ("Host=https://lcd.example.org\nListen=127.0.0.1:1", "NAME or NAME:PORT"),
    ("Keys=maybe\nListen=127.0.0.1:1", "yes or no"),
])
def test_check_reports_mistakes(check, lines, reason):
    result = check(lines)
    assert result.returncode != 0 and reason in result.stderr and "conf:2" in result.stderr


@pytest.mark.parametrize("token", [b"", b" \n", b"two words", b"a\0b", b"\xfftoken", b"x" * 257])
def test_a_file_without_a_token_is_a_mistake(check, token):
    result = check("Listen=127.0.0.1:1", token)
    assert result.returncode != 0 and "expected one word" in result.stderr


def test_check_takes_what_is_right_and_keeps_the_token_secret(check):
    for address in "127.0.0.1:1", "[::1]:1", "localhost:1", "":
        assert check(f"Listen={address}").returncode == 0
    result = check("Listen=0.0.0.0:13667", b"\xef\xbb\xbf" + TOKEN.encode() + b"\r\n")
    assert (result.returncode, result.stderr) == (0, "") and TOKEN not in result.stdout
    assert "can be guessed" in check("Listen=127.0.0.1:1", b"short").stderr


def test_a_taken_port_stops_the_start(start):
    web = Web(start)
    second = start(start=False, sections=f"[web]\nListen=127.0.0.1:{web.port}")
    result = run_lcdhubd("-f", "-c", second.config)
    assert result.returncode != 0 and f"cannot serve HTTP on 127.0.0.1:{web.port}" in result.stderr


@needs_png
def test_every_route_needs_the_token(start):
    web = Web(start, "Keys=yes", tokens=True)
    for method, path, body in WRITES + [("GET", path, None) for path in READS]:
        for offered in None, "Bearer wrong", f"Bearer {TOKEN[:-1]}", TOKEN:
            answer = web.ask(method, path, body, Authorization=offered)
            assert answer.refusal()[0] == 401
            assert answer.headers["WWW-Authenticate"].startswith("Bearer")
        assert web.ask(method.replace("GET", "HEAD"), path, body, Host="any.example").status < 300


@needs_png
def test_view_token_and_query_token_only_read(start):
    web = Web(start, "Keys=yes", tokens=True, server="ReportLevel=5")
    for token in TOKEN, VIEW_TOKEN:
        answer = web.ask("GET", f"/api/v1/display.png?scale=1&token={token}", Authorization=None)
        assert answer.status == 200
    for method, path, body in WRITES:
        assert web.ask(method, path, body, Authorization=f"Bearer {VIEW_TOKEN}").status == 403
        assert web.ask(method, f"{path}?token={TOKEN}", body, Authorization=None).status == 401
    assert web.notices() == []
    assert TOKEN not in web.daemon.log() and VIEW_TOKEN not in web.daemon.log()


def test_foreign_host_is_refused(start):
    web = Web(start, "Host=lcd.example.org")
    for path in READS:
        status, reason = web.ask("GET", path, Host=f"rebound.example:{web.port}").refusal()
        assert status == 403 and "Host=" in reason
    for host in f"localhost:{web.port}", "[::1]:8080", "lcd.example.org":
        assert web.ask("GET", "/healthz", Host=host).status == 200


@pytest.mark.parametrize("tokens", [False, True])
def test_foreign_origin_may_not_write(start, tokens):
    web = Web(start, "Keys=yes\nHost=lcd.example.org", tokens=tokens)
    for method, path, body in WRITES:
        for origin in "http://other.example", "null", f"http://127.0.0.1:{web.port + 1}":
            assert web.ask(method, path, body, Origin=origin).refusal()[0] == 403
            assert web.ask(method, path, body, Origin=origin, Authorization=None).status == 403
    assert web.notices() == [] and web.metrics()["key_presses_total"] == 0
    for origin in web.url, "https://lcd.example.org":
        statuses = [web.ask(*write, Origin=origin).status for write in WRITES]
        assert statuses == [201, 204, 204, 200, 201] and web.ask(*WRITES[1]).status == 204


def test_reload_keeps_the_socket_and_the_viewers(start):
    web = Web(start)
    sockets, viewer = listening_sockets(web.daemon), Viewer(web)
    web.configure("Keys=yes", **GRAPHIC)
    assert web.daemon.reload()
    assert listening_sockets(web.daemon) == sockets
    web.put("n", "Reloaded")
    assert viewer.until("display", lambda display: "Reloaded" in display["rows"][0])[-1]["graphic"]
    assert web.ask("POST", "/api/v1/keys/Enter").status == 204


def test_reload_of_a_token_drops_who_had_the_old_one(start):
    web = Web(start, tokens=True)
    old, kept = Viewer(web, **web.headers), Viewer(web, Authorization=f"Bearer {VIEW_TOKEN}")
    (web.daemon.folder / "TokenFile").write_text("a-new-token-0123456789")
    assert web.daemon.reload()
    assert web.ask("GET", "/healthz").status == 401
    web.headers["Authorization"] = "Bearer a-new-token-0123456789"
    web.put("n", "Private")
    assert kept.until("display", lambda display: "Private" in display["rows"][0])
    assert "Private" not in str(list(iter(old.event, None)))


def test_reload_moves_stops_and_starts_it(start):
    web, other = Web(start), Web(start)
    own_port, web.port = web.port, other.port
    web.configure()
    assert not web.daemon.reload()
    assert set(listening_sockets(web.daemon)) == {web.daemon.port, own_port}

    web.port = free_port()
    web.configure()
    assert web.daemon.reload()
    assert set(listening_sockets(web.daemon)) == {web.daemon.port, web.port}

    viewer = Viewer(web)
    web.daemon.configure()
    assert web.daemon.reload()
    assert list(iter(viewer.event, None))
    assert set(listening_sockets(web.daemon)) == {web.daemon.port}

    web.configure()
    assert web.daemon.reload()
    assert web.ask("GET", "/healthz").status == 200


def test_without_jansson_it_warns_and_serves_all_but_http(start, tmp_path):
    soname = re.search(r'JANSSON_SONAME "(.*)"', (BUILD / "config.h").read_text())[1]
    (tmp_path / soname).write_text("not a library")
    web = Web(start, env=dict(LD_LIBRARY_PATH=str(tmp_path)))
    checked = run_lcdhubd("--check", "-c", web.daemon.config, env=web.daemon.env)
    assert checked.returncode == 0 and "Listen" not in checked.stdout
    assert "jansson" in checked.stderr and "jansson" in web.daemon.log()
    with pytest.raises(ConnectionRefusedError):
        web.connect()
