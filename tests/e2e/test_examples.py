"""The scripts in clients/examples."""
import os
import subprocess
import sys

import pytest

from cli_harness import background
from features import needs_http
from harness import BUILD, PATIENCE, ROOT, free_port, wait_for

EXAMPLES = ROOT / "clients/examples"


def environment(port, **more):
    return dict(os.environ, PATH=f"{BUILD}:{os.environ['PATH']}", LCDHUB_SERVER="127.0.0.1",
                LCDHUB_PORT=str(port), no_proxy="127.0.0.1", **more)


def run(name, port, *arguments, **more):
    return subprocess.run([EXAMPLES / name, *arguments], env=environment(port, **more), text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)


def test_notice(daemon):
    assert run("notice.sh", daemon.port, "600", 'A 12" \\pipe', "-x\nbye").returncode == 0
    assert daemon.client().rows()[:2] == ['A 12" \\pipe', "-x bye"]
    refused = run("notice.sh", daemon.port, "soon", "x")
    assert refused.returncode == 1 and "number of seconds" in refused.stderr


def test_job(daemon, tmp_path):
    client = daemon.client()
    os.mkfifo(tmp_path / "gate")
    command = [EXAMPLES / "job.sh", "sh", "-c", "echo Working; read go <gate; exit 3"]
    with background(command, env=environment(daemon.port), cwd=tmp_path) as job:
        try:
            client.wait_for_text("Working")
        finally:
            (tmp_path / "gate").write_text("\n")
        assert job.wait(PATIENCE) == 3
    assert client.rows()[1] == "Failed: status 3"
    assert run("job.sh", daemon.port, "true").returncode == 0
    assert client.rows()[1].startswith("Done at")


@pytest.mark.parametrize("driver", ["hd44780", "lc7981"])
def test_plot(start, driver):
    daemon = start(driver=driver)
    client = daemon.client()
    with background([EXAMPLES / "plot.py", '"Rain"'], env=environment(daemon.port)) as plot:
        plot.stdin.write(b"1\nnot a number\nnan\n2\n4.5\n")
        client.wait_for_text('"Rain" 4.5')
        wait_for(lambda: (rows := client.rows())[2].endswith("█") and rows[-1].endswith("█"),
                 client.rows)
        plot.stdin.close()
        assert plot.wait(PATIENCE) == 0


def test_plot_is_typed(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy", "--strict", "--cache-dir", tmp_path,
                    EXAMPLES / "plot.py"], check=True)


@needs_http
@pytest.mark.parametrize("token", ["", "a-token-that-is-long-enough-to-be-taken"])
def test_disk_warning(start, tmp_path, token):
    port = free_port()
    (tmp_path / "token").write_text(token)
    (tmp_path / "token").chmod(0o600)
    daemon = start(sections=f"[web]\nListen=127.0.0.1:{port}\n"
                   + (f"TokenFile={tmp_path}/token" if token else ""))
    client = daemon.client()

    def check(limit, token=token):
        return run("disk-warning.sh", daemon.port, limit, LCDHUB_URL=f"http://127.0.0.1:{port}",
                   LCDHUB_TOKEN=token)

    assert check("0").returncode == 0
    assert client.rows()[1].endswith("% full")
    assert [check("101").returncode for _ in range(2)] == [0, 0]
    assert client.status()["notices"] == 0
    if token:
        assert "answered 401" in check("0", "wrong").stderr
