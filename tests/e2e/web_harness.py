"""Talks to lcdhubd's HTTP interface."""
import http.client
import json
import socket

from harness import PATIENCE, free_port

TOKEN = "full+access/0123456789="
VIEW_TOKEN = "view-only-0123456789"
MISSING_PANEL = "ConnectionType=i2c\nDevice=/nonexistent/i2c-1"
GRAPHIC = dict(driver="lc7981", panel="Size=240x128")


class Answer:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.read()

    def json(self):
        assert self.headers["Content-Type"] == "application/json"
        return json.loads(self.body)

    def refusal(self):
        return self.status, self.json()["error"]


class Viewer:
    """A reader of /api/v1/events."""

    def __init__(self, web, receive_buffer=None, **headers):
        self.socket = web.connect(receive_buffer)
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        self.socket.sendall(f"GET /api/v1/events HTTP/1.1\r\n{lines}\r\n".encode())
        self.response = http.client.HTTPResponse(self.socket)
        self.response.begin()

    def event(self):
        """The next name and document, or None at the end of the stream."""
        fields = {}
        while "data" not in fields:
            try:
                line = self.response.readline().decode()
            except (http.client.IncompleteRead, ConnectionResetError):
                line = ""
            if not line:
                return None
            name, _, value = line.rstrip("\n").partition(": ")
            fields[name] = value
        return fields["event"], json.loads(fields["data"])

    def until(self, name, condition=lambda document: True):
        """The documents of that name, up to the first that meets the condition."""
        seen = []
        for _ in range(10 * PATIENCE):
            kind, document = self.event()
            if kind == name:
                seen.append(document)
                if condition(document):
                    return seen
        raise AssertionError(f"no such {name} event; the last was {seen[-1:]}")

    def close(self):
        self.response.close()
        self.socket.close()


class Web:
    """A daemon from the `start` fixture, with `web` as more lines for [web]."""

    def __init__(self, start, web="", tokens=False, **options):
        self.port = free_port()
        self.daemon = start(start=False, **options)
        self.options = {name: options[name] for name in ("server", "driver", "panel", "sections")
                        if name in options}
        self.headers = {}
        if tokens:
            for name, token in ("TokenFile", TOKEN), ("ViewTokenFile", VIEW_TOKEN):
                (self.daemon.folder / name).write_text(token + "\n")
                web += f"\n{name}={self.daemon.folder / name}"
            self.headers = {"Authorization": f"Bearer {TOKEN}"}
        self.configure(web)
        self.start()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def configure(self, web="", **options):
        options = {**self.options, **options}
        sections = f"{options.pop('sections', '')}\n[web]\nListen=127.0.0.1:{self.port}\n{web}"
        self.daemon.configure(sections=sections, **options)

    def start(self):
        self.daemon.start()
        self.daemon.client().rows()  # it answers once every part has started

    def connect(self, receive_buffer=None):
        connection = socket.socket()
        connection.settimeout(PATIENCE)
        if receive_buffer:
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, receive_buffer)
        connection.connect(("127.0.0.1", self.port))
        return connection

    def ask(self, method, path, body=None, **headers):
        """A body that is not bytes goes as JSON. A header that is None is left out."""
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        headers = {name: value for name, value in {**self.headers, **headers}.items() if value}
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers)
            return Answer(connection.getresponse())
        finally:
            connection.close()

    def ask_raw(self, request):
        with self.connect() as connection:
            connection.sendall(request)
            return read_answer(connection)

    def get(self, name):
        answer = self.ask("GET", f"/api/v1/{name}")
        assert answer.status == 200, answer.body
        return answer.json()

    def rows(self):
        return [row.rstrip(" ") for row in self.get("display")["rows"]]

    def text(self):
        return "\n".join(self.rows())

    def notices(self):
        return self.get("screens")["notices"]

    def put(self, name, *lines, **members):
        return self.ask("PUT", f"/api/v1/notices/{name}", dict(lines=lines, **members))

    def metrics(self):
        lines = self.ask("GET", "/metrics").body.decode().splitlines()
        pairs = (line.rsplit(" ", 1) for line in lines if not line.startswith("#"))
        return {name.removeprefix("lcdhub_"): float(value) for name, value in pairs}


def read_answer(connection):
    with http.client.HTTPResponse(connection) as response:
        response.begin()
        return Answer(response)


def show(client, text):
    """Gives the client a screen `s` with the text in a widget `w`."""
    client.do("screen_add s", "widget_add s w string", f"widget_set s w 1 1 {{{text}}}")
