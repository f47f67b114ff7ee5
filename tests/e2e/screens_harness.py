"""Runs `lcdhub screens` on a file."""
from cli_harness import background, command_line


class Screens:
    def __init__(self, folder, stack):
        self.folder, self.stack = folder, stack
        self.path, self.errors = folder / "screens.conf", folder / "screens.log"

    def write(self, text):
        self.path.write_text(text)
        return self.path

    def put(self, name, text):
        """Replaces a file in one step, so that no source reads half of it."""
        (self.folder / "new").write_text(text)
        (self.folder / "new").rename(self.folder / name)

    def run(self, port, text, **options):
        process = self.stack.enter_context(background(
            command_line(port, "screens", self.write(text)), cwd=self.folder,
            stderr=self.stack.enter_context(open(self.errors, "wb")), **options))
        self.stack.callback(process.wait)
        self.stack.callback(process.terminate)  # which ends its commands too
        return process

    def log(self):
        return self.errors.read_text()
