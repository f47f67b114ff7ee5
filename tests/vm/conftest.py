import shutil
from pathlib import Path
from urllib.request import urlopen

import pytest
from guest import PATIENCE, Chip, Client, run, systemctl

CONFIG = Path("/etc/lcdhubd.conf")
OVERRIDE = Path("/run/systemd/system/lcdhubd.service.d/test.conf")
LIBGPIOD2 = "/opt/libgpiod2"


@pytest.fixture(scope="session")
def first_chip():
    """gpiochip0, which is there before the package. It is not the header's chip."""
    return Chip("expander", 8)


@pytest.fixture(scope="session")
def header(first_chip):
    return Chip("pinctrl-sim")


@pytest.fixture(scope="session")
def installed(header):
    """Installs the package, and gives the greeting and a picture from what that left running."""
    run("dpkg", "-i", "lcdhub.deb")
    shutil.copytree("libgpiod2", LIBGPIOD2)
    client = Client()
    client.close()
    with urlopen("http://127.0.0.1:13667/api/v1/display.png", timeout=PATIENCE) as picture:
        return client.greeting, picture.read()


class Service:
    def __init__(self):
        self.clients, self.library = [], "libgpiod.so.2"

    def configure(self, driver, settings, server="", path=CONFIG):
        lines = "".join(f"{key}={value}\n" for key, value in settings.items())
        path.write_text(f"[server]\n{server}\nDriver={driver}\n[{driver}]\n{lines}")

    def with_keys(self, driver, section):
        CONFIG.write_text(f"[server]\nDriver=hd44780\nDriver={driver}\n"
                          f"[hd44780]\nConnectionType=simulated\n[{driver}]\n{section}\n")

    def override(self, settings):
        OVERRIDE.parent.mkdir(exist_ok=True)
        OVERRIDE.write_text("[Service]\n" + settings)
        systemctl("daemon-reload")

    def start(self):
        systemctl("start", "lcdhubd.service")

    def connect(self, *address):
        self.clients.append(Client(*address))
        return self.clients[-1]


@pytest.fixture
def service(installed):
    """The installed unit, stopped."""
    systemctl("stop", "lcdhubd.service")
    cursor = run("journalctl", "-qn0", "--show-cursor").stdout.split()[-1]
    service = Service()
    yield service
    for client in service.clients:
        client.close()
    systemctl("stop", "lcdhub*")
    systemctl("reset-failed", "lcdhubd.service")  # which also forgets how often it was started
    print(run("journalctl", "-o", "cat", "--after-cursor", cursor).stdout)
    if OVERRIDE.exists():
        OVERRIDE.unlink()
        systemctl("daemon-reload")


@pytest.fixture(params=["libgpiod1", "libgpiod2"])
def either_service(request, service):
    """The same, once as packaged and once with a daemon built against libgpiod 2."""
    if request.param == "libgpiod2":
        service.library = "libgpiod.so.3"
        service.override(f"Environment=LD_LIBRARY_PATH={LIBGPIOD2}\n"
                         f"BindReadOnlyPaths={LIBGPIOD2}/lcdhubd:/usr/sbin/lcdhubd\n")
    return service
