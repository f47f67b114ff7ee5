"""The event stream, and the bounds on what a peer can make the daemon hold."""
import contextlib
import os
import resource
import select
import socket
import struct
import time
from pathlib import Path

import pytest

from features import needs_http
from harness import PATIENCE, wait_for
from web_harness import GRAPHIC, Viewer, Web, read_answer, show

pytestmark = needs_http

PUT = b"PUT /api/v1/notices/n HTTP/1.1\r\n"
CHUNKED = PUT + b"Transfer-Encoding: chunked\r\n\r\n"
HEALTH = b"GET /healthz HTTP/1.1\r\n\r\n"


def shows(text):
    return lambda display: display["rows"][0].rstrip() == text


def is_closed(connection):
    try:
        return connection.recv(1) == b""
    except ConnectionResetError:
        return True


def activity(daemon):
    """The event loop's sleeps and CPU ticks so far."""
    task = Path(f"/proc/{daemon.process.pid}/task/{daemon.process.pid}")
    status = dict(line.split(":", 1) for line in (task / "status").read_text().splitlines())
    times = (task / "stat").read_text().split(")")[1].split()[11:13]
    return int(status["voluntary_ctxt_switches"]), sum(map(int, times))


def test_stream_opens_with_everything_and_follows_changes(start):
    web = Web(start)
    client = web.daemon.client()
    show(client, "First")
    viewer = Viewer(web)
    assert viewer.response.headers["Content-Type"] == "text/event-stream"
    opening = dict(viewer.event() for _ in range(3))
    assert opening["display"] == web.get("display") and shows("First")(opening["display"])
    assert opening["screens"] == web.get("screens")
    assert opening["status"]["outputs"][0]["up"]
    client.do("widget_set s w 1 1 Second")
    assert len(viewer.until("display", shows("Second"))) == 1
    client.do("client_set -name Renamed")
    assert viewer.until("screens", lambda screens: screens["clients"][-1]["name"] == "Renamed")


def test_slow_viewer_skips_frames_and_holds_nobody_up(start):
    web = Web(start, **GRAPHIC)
    client = web.daemon.client()
    show(client, "0")
    slow, quick = Viewer(web, receive_buffer=2048), Viewer(web)
    for number in range(1, 41):
        client.do(f"widget_set s w 1 1 {number}")
        quick.until("display", shows(str(number)))
    numbers = [int(display["rows"][0]) for display in slow.until("display", shows("40"))]
    assert numbers == sorted(numbers) and len(numbers) < 25


def test_viewers_are_bounded_and_leave_cleanly(start):
    web = Web(start, "MaxViewers=2")
    polite, rude = Viewer(web), Viewer(web)
    status, reason = web.ask("GET", "/api/v1/events").refusal()
    assert status == 503 and "MaxViewers" in reason
    rude.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    polite.close()
    rude.close()
    wait_for(lambda: web.metrics()["http_viewers"] == 0)
    assert Viewer(web).until("display")


def test_idle_timeout_spares_only_a_viewer_that_reads(start):
    web = Web(start, "IdleTimeout=1", **GRAPHIC)
    client = web.daemon.client()
    show(client, "0")
    reader, stalled = Viewer(web), Viewer(web, receive_buffer=2048)
    with web.connect() as silent, web.connect() as used:
        used.sendall(HEALTH)
        assert read_answer(used).status == 200
        assert is_closed(silent) and is_closed(used)
    for number in range(1, 25 * PATIENCE):
        client.do(f"widget_set s w 1 1 {number}")
        reader.until("display", shows(str(number)))
        if web.metrics()["http_viewers"] == 1:
            break
    assert list(iter(stalled.event, None))


def test_a_trickle_does_not_extend_the_deadline(start):
    with Web(start, "IdleTimeout=1").connect() as connection:
        connection.sendall(b"GET / HTTP/1.1\r\nX: ")
        with contextlib.suppress(ConnectionError):
            wait_for(lambda: connection.send(b"x") and select.select([connection], [], [], 0.1)[0])
        assert is_closed(connection)


@pytest.mark.parametrize("request_bytes, status, reason", [
    (b"hello\n", 400, "not valid HTTP"),
    (b"\x16\x03\x01\x02\x00\x01\n", 400, "not valid HTTP"),
    (b"BREW / HTTP/1.1\r\n\r\n", 405, "takes GET"),
    (b"CONNECT localhost:1 HTTP/1.1\r\n\r\n", 404, "no such path"),
    (b"GET /" + b"a" * 20_000 + b" HTTP/1.1\r\n\r\n", 400, "16 KiB"),
    (b"GET / HTTP/1.1\r\n" + b"X: y\r\n" * 50_000 + b"\r\n", 400, "16 KiB"),
    (PUT + b"Content-Length: -1\r\n\r\n", 400, "not valid HTTP"),
    (PUT + b"Content-Length: 99999999999\r\n\r\n", 413, "512 KiB"),
    (PUT + b"Content-Length: 600000\r\nExpect: 100-continue\r\n\r\n", 413, "512 KiB"),
    (PUT + b"Content-Length: 8000000\r\n\r\n" + b" " * 8_000_000, 413, "512 KiB"),
    (PUT + b"Content-Length: 1\r\nExpect: more\r\n\r\n", 417, "100-continue"),
    (CHUNKED + (b"1000\r\n" + b" " * 4096 + b"\r\n") * 200, 413, "512 KiB"),
    (CHUNKED + b"0" * 2_000_000, 413, "chunked"),
], ids=lambda value: f"{value[-24:]}" if isinstance(value, bytes) else None)
def test_what_evhttp_refuses_gets_a_json_reason(start, request_bytes, status, reason):
    web = Web(start)
    refusal = web.ask_raw(request_bytes).refusal()
    assert refusal[0] == status and reason in refusal[1]
    wait_for(lambda: web.metrics()["http_connections"] == 1)


def test_continue_and_an_error_after_a_good_request(start):
    body = b'{"lines": ["Go on"]}'.ljust(512 * 1024)
    with Web(start).connect() as connection:
        connection.sendall(PUT + b"Expect: 100-continue\r\nContent-Length: %d\r\n\r\n" % len(body))
        assert connection.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
        connection.sendall(body)
        assert read_answer(connection).status == 201
        connection.sendall(b"nonsense\r\n")
        assert read_answer(connection).refusal()[0] == 400


def test_unfinished_bodies_are_bounded_together(start):
    web = Web(start)
    with contextlib.ExitStack() as stack:
        connections = [stack.enter_context(web.connect()) for _ in range(20)]
        for connection in connections:
            connection.sendall(PUT + b"Content-Length: 500000\r\n\r\n" + b" " * 499_999)
        refused = select.select(connections, [], [], PATIENCE)[0]
        assert read_answer(refused[0]).refusal()[0] == 503
        assert web.put("small", "Still works").status == 201
    wait_for(lambda: web.ask("PUT", "/api/v1/notices/n", b'{"lines":["a"]}'.ljust(500_000))
             .status == 201)


def test_idle_connections_give_way_to_newcomers(start):
    web = Web(start, "IdleTimeout=3600")
    viewer = Viewer(web)
    with contextlib.ExitStack() as stack:
        for _ in range(200):
            stack.enter_context(web.connect())
        assert web.metrics()["http_connections"] <= 128
        web.put("n", "Crowded")
        assert viewer.until("display", shows("Crowded"))


def test_running_out_of_descriptors_does_not_spin(start):
    web = Web(start)
    pid = web.daemon.process.pid
    limit = resource.prlimit(pid, resource.RLIMIT_NOFILE)
    used = set(map(int, os.listdir(f"/proc/{pid}/fd")))
    resource.prlimit(pid, resource.RLIMIT_NOFILE, (min(set(range(999)) - used), limit[1]))
    with web.connect() as connection:
        connection.sendall(HEALTH)
        wait_for(lambda: "no file descriptor is left" in web.daemon.log())
        sleeps = activity(web.daemon)[0]
        wait_for(lambda: activity(web.daemon)[0] > sleeps + 5, "the loop to sleep between tries")
        resource.prlimit(pid, resource.RLIMIT_NOFILE, limit)
        assert read_answer(connection).status == 200
    assert web.daemon.log().count("no file descriptor") == 1


def test_no_wake_ups_once_the_last_viewer_has_left(start):
    web = Web(start)
    viewer = Viewer(web)
    viewer.until("status")
    viewer.close()

    def stays_asleep():
        before = activity(web.daemon)
        time.sleep(1.3)  # longer than any period of the stream's
        return activity(web.daemon) == before
    wait_for(stays_asleep)
