"""The package's units under real systemd."""

import os
import shutil
import signal
import socket
import time
from pathlib import Path
from urllib.request import urlopen

import pytest
from guest import PATIENCE, add_address, journal, run, show, systemctl, wait_for

SIMULATED = {"ConnectionType": "simulated", "Size": "20x4"}


def test_installing_starts_the_daemon_and_enables_nothing_else(installed):
    greeting, picture = installed
    assert " wid 20 hgt 4 " in greeting and picture.startswith(b"\x89PNG")
    assert show("UnitFileState") == "enabled"
    assert show("UnitFileState", "lcdhubd.socket") == "disabled"
    assert show("UnitFileState", "lcdhub-monitor.service") == "disabled"
    assert show("UnitFileState", "lcdhub-screens.service") == "disabled"


@pytest.mark.parametrize("unit", ["lcdhubd", "lcdhubd@second", "lcdhub-monitor", "lcdhub-screens"])
def test_exposure_is_two_or_less(installed, unit):
    rating = run("systemd-analyze", "security", "--threshold=20", f"{unit}.service").stdout
    assert "Overall exposure level" in rating


def test_the_units_have_no_mistakes(installed):
    units = ("lcdhubd.service", "lcdhubd.socket", "lcdhubd@a.service", "lcdhub-monitor.service",
             "lcdhub-screens.service")
    assert run("systemd-analyze", "verify", "--man=no", *units).stdout == ""


def test_reloading_keeps_clients_and_survives_a_bad_file(service):
    service.configure("hd44780", SIMULATED, "User=nobody")  # as in a copied LCDd.conf
    service.start()
    pid, client = show("MainPID"), service.connect()

    service.configure("hd44780", {**SIMULATED, "Size": "16x2"})
    systemctl("reload", "lcdhubd.service")
    assert " wid 16 hgt 2 " in client.ask("hello")

    with socket.create_server(("127.0.0.1", 13700)):
        service.configure("hd44780", SIMULATED, "Port=13700")
        assert systemctl("reload", "lcdhubd.service", check=False).returncode != 0
    assert " wid 16 hgt 2 " in service.connect().greeting

    service.configure("hd44780", {**SIMULATED, "Size": "huge"})
    assert systemctl("reload", "lcdhubd.service", check=False).returncode != 0
    wait_for(lambda: "/etc/lcdhubd.conf:6" in journal())
    assert " wid 16 hgt 2 " in client.ask("hello")
    assert (show("MainPID"), show("ActiveState")) == (pid, "active")


def test_an_address_that_comes_late_is_served(service):
    Path("/etc/lcdhubd.token").write_text("0123456789abcdef")
    Path("/etc/lcdhubd.conf").write_text(
        "[server]\nBind=192.0.2.7\n[web]\nListen=192.0.2.7:13667\nTokenFile=/etc/lcdhubd.token\n")
    service.start()
    wait_for(lambda: "not an address of this host yet" in journal())
    add_address("192.0.2.7")
    assert service.connect(13666, "192.0.2.7").greeting.startswith("connect ")
    with urlopen("http://192.0.2.7:13667/healthz?token=0123456789abcdef", timeout=PATIENCE) as page:
        assert page.status == 200 and show("NRestarts") == "0"


@pytest.mark.parametrize("unit, name", [("lcdhubd", "lcdhub"), ("lcdhubd@side", "lcdhub-side")])
def test_a_notice_outlives_a_restart(service, unit, name):
    shipped = Path("/usr/share/doc/lcdhub/examples/lcdhubd.conf").read_text()
    Path(f"/etc/{unit.replace('@', '-')}.conf").write_text(
        shipped.replace("/var/lib/lcdhub/", f"/var/lib/{name}/"))
    systemctl("start", unit)
    run("lcdhub", "say", "--ttl", "3600", "Still here")
    systemctl("restart", unit)
    assert "Still here" in run("lcdhub", "watch", "--once").stdout
    assert "cannot save" not in journal(unit)
    run("lcdhub", "clear")


def test_a_crash_is_followed_by_a_restart(service):
    service.configure("hd44780", SIMULATED)
    service.start()
    os.kill(int(show("MainPID")), signal.SIGKILL)
    wait_for(lambda: show("NRestarts") == "1" and show("ActiveState") == "active")
    service.connect().show("Back")


def test_the_watchdog_spares_an_idle_daemon_but_not_a_stuck_output(service):
    modules = Path("/usr/lib/x86_64-linux-gnu/lcdhub")
    modules.mkdir()
    shutil.copy("file.so", modules)
    shown = Path("/run/lcdhub/shown")
    service.configure("file", {"Path": shown})
    service.override("WatchdogSec=6\nRestart=no\nLimitCORE=0\n")
    service.start()
    client = service.connect()
    client.show("Idle")
    time.sleep(8)
    assert show("ActiveState") == "active" and "Idle" in shown.read_text()

    shown.unlink()
    os.mkfifo(shown)  # which blocks the backend as it opens it
    shutil.chown(shown, "lcdhub")
    client.do("widget_set s w1 1 1 Stuck")
    assert client.ask("noop") == "noop complete"
    wait_for(lambda: show("Result") == "watchdog")


def test_a_second_panel_runs_beside_the_first(service):
    service.configure("hd44780", SIMULATED)
    service.configure("hd44780", {**SIMULATED, "Size": "8x2"}, "Port=13668",
                      Path("/etc/lcdhubd-side.conf"))
    systemctl("start", "lcdhubd.service", "lcdhubd@side.service")
    assert " wid 20 " in service.connect().greeting
    assert " wid 8 " in service.connect(13668).greeting


def test_the_monitor_draws_from_inside_its_sandbox(service):
    service.configure("text", {"Size": "20x4"})
    systemctl("start", "lcdhubd.service", "lcdhub-monitor.service")
    wait_for(lambda: "CPU" in journal() and "%" in journal())
    assert show("NRestarts", "lcdhub-monitor.service") == "0"


def test_screens_run_commands_inside_their_sandbox_and_reload(service):
    unit, file = "lcdhub-screens.service", Path("/etc/lcdhub-screens.conf")
    secrets = file.with_suffix(".env")
    text = "[source s]\nCommand = echo $WORD | tr a-z A-Z\nEvery = 1\n[screen s]\nRow = %s\n"
    service.configure("text", {"Size": "20x4"})
    secrets.write_text("WORD=hidden\n")
    secrets.chmod(0o600)
    file.write_text(text % "Was {s}")
    file.chmod(0o644)
    try:
        systemctl("start", "lcdhubd.service", unit)
        wait_for(lambda: "Was HIDDEN" in journal())
        file.write_text(text % "{s")
        assert systemctl("reload", unit, check=False).returncode != 0
        file.write_text(text % "Now {s}")
        systemctl("reload", unit)
        wait_for(lambda: "Now HIDDEN" in journal())
        assert show("NRestarts", unit) == "0"
    finally:
        systemctl("stop", unit)
        file.unlink()
        secrets.unlink()


def test_installing_beside_a_running_lcdd_leaves_the_daemon_off(installed):
    run("dpkg", "--purge", "lcdhub")
    run("systemd-run", "--unit=lcdproc.service", "sleep", "600")
    assert "LCDd is running" in run("dpkg", "-i", "lcdhub.deb").stdout
    assert (show("UnitFileState"), show("ActiveState")) == ("disabled", "inactive")
    systemctl("stop", "lcdproc.service")
    systemctl("enable", "lcdhubd.service")
