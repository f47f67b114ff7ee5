"""Holds lcdhubd to its bounds on memory and on connecting. Run `make endurance`.

It takes LCDHUB_BUILD as the end-to-end tests do, and their folder on PYTHONPATH.
"""
import random
import resource
import sys
import tempfile
from pathlib import Path

from bench import SPARE_DESCRIPTORS, in_a_crowd, print_table, running, status_field
from harness import Client, Daemon
from web_harness import Web

COMMANDS = 1_000_000
CLIENTS_AT_ONCE = 20
GROWTH_KIB = 256
BODY_PEAK_MIB, BODY_KEPT_MIB = 16, 1
CROWD, CROWD_SECONDS, CROWD_MIB = 10_000, 10, 64


def batch(rng: random.Random) -> list[str]:
    """One screen's life, with every kind of thing that a client can own. Some of it is refused."""
    s, text = f"s{rng.randrange(8)}", "Zażółć 21° " * rng.randrange(12)
    lines = [f"screen_add {s}", f"screen_set {s} -priority {rng.randrange(1, 256)}",
             f"widget_add {s} f frame", f"widget_set {s} f 1 1 20 4 20 8 v 1",
             f"widget_add {s} g graph", f"widget_set {s} g 1 3 9 2",
             f"widget_add {s} w scroller -in f", f"key_add {s} K{rng.randrange(9)}",
             f"client_add_key K{rng.randrange(99)}", f"menu_add_item {{}} {s} alpha {{{text}}}",
             f"notice_set {s} -ttl 0.01 -priority info {{{text}}}"]
    for n in range(rng.randrange(40)):
        lines += [f"widget_set {s} w 1 1 20 1 m 1 {{{text}{n}}}", f"widget_append {s} g {n}"]
    return lines + rng.choices([f"screen_del {s}", f"widget_del {s} f", f"menu_del_item {s}",
                                f"menu_goto {s}", "menu_goto _quit_", "nonsense"], k=3)


def soak(daemon: Daemon) -> list[int]:
    """Resident KiB after each tenth of the commands."""
    rng, sent, samples = random.Random(1), 0, list[int]()
    clients: list[Client] = []
    while sent < COMMANDS:
        if len(clients) == CLIENTS_AT_ONCE and rng.random() < 0.2:
            clients.pop(rng.randrange(len(clients))).close()
        if len(clients) < CLIENTS_AT_ONCE:
            clients.append(daemon.client())
            clients[-1].do("client_set -name soak")
        client, lines = rng.choice(clients), batch(rng)
        client.send("\n".join(lines))
        for _ in lines:
            assert client.reply()
        client.events.clear()
        sent += len(lines)
        if sent >= (len(samples) + 1) * COMMANDS // 10:
            samples.append(status_field(daemon, "VmRSS")[0])
    return samples


def large_bodies(folder: Path) -> list[str]:
    """What the costliest HTTP bodies take at their peak, and leave behind."""
    def filled(opening: bytes, item: bytes, closing: bytes, kib: int) -> bytes:
        return opening + b",".join([item] * ((kib * 1024 - 64) // (len(item) + 1))) + closing
    alerts, notice = "/api/v1/alerts", "/api/v1/notices/n"
    bodies = {
        "512 KiB of {} as a notice": (notice, filled(b'{"lines":[', b"{}", b"]}", 512)),
        "512 KiB of {} as alerts": (alerts, filled(b'{"alerts":[', b"{}", b"]}", 512)),
        "4 MiB of least alerts": (alerts, filled(b'{"status":"firing","alerts":[',
                                                 b'{"labels":{}}', b"]}", 4096)),
        "4 MiB of {} beside them": (alerts, filled(b'{"alerts":[],"x":[', b"{}", b"]}", 4096)),
    }
    rows: list[list[object]] = [["Body", "Peak, KiB", "Kept, KiB"]]
    missed = []
    for name, (path, body) in bodies.items():
        web = Web(lambda **options: Daemon(folder, **options))
        try:
            web.put("n", "warm")
            before = status_field(web.daemon, "VmRSS")[0]
            web.ask("POST", path, body)
            web.metrics()
            peak, kept = (status_field(web.daemon, field)[0] - before
                          for field in ("VmHWM", "VmRSS"))
        finally:
            web.daemon.stop()
        rows.append([name, peak, kept])
        if peak > BODY_PEAK_MIB * 1024 or kept > BODY_KEPT_MIB * 1024:
            missed.append(f"{name} took over {BODY_PEAK_MIB} MiB, or kept {BODY_KEPT_MIB}")
    print_table("Memory for one HTTP body", rows)
    return missed


def main(folder: Path) -> list[str]:
    """Returns what is out of bounds."""
    missed = large_bodies(folder / "bodies")
    with running(Daemon, folder / "soak", server="Driver=lc7981") as daemon:
        samples = soak(daemon)
    print_table("Resident KiB as clients come and go",
                [["Commands", *range(COMMANDS // 10, COMMANDS + 1, COMMANDS // 10)],
                 ["KiB", *samples]])
    if samples[-1] - samples[1] > GROWTH_KIB:
        missed.append(f"memory grew by more than {GROWTH_KIB} KiB")

    limit = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    if limit < CROWD + SPARE_DESCRIPTORS:
        return [*missed, f"{CROWD} clients need more than {limit} descriptors (ulimit -Hn)"]
    resource.setrlimit(resource.RLIMIT_NOFILE, (limit, limit))
    _, seconds, mib, *_ = in_a_crowd(folder / "crowd", CROWD)
    print_table("Clients with a screen each",
                [["Clients", "Connect, s", "Resident, MiB"], [CROWD, seconds, mib]])
    if seconds > CROWD_SECONDS or mib > CROWD_MIB:
        missed.append(f"the crowd took over {CROWD_SECONDS} s or {CROWD_MIB} MiB")
    return missed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="lcdhub-endurance-") as name:
        sys.exit("; ".join(main(Path(name))) or None)
