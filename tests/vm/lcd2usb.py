"""An LCD2USB on the kernel's own USB stack, through dummy_hcd and gadgetfs."""

import ctypes
import os
import select
import struct
import threading
from pathlib import Path

from guest import run

FOLDER = Path("/run/gadget")
SETUP_EVENT = 3
DATA, GET = 2, 4
CONFIGURATION = bytes([9, 2, 18, 0, 1, 1, 0, 0xc0, 1]) + bytes([9, 4, 0, 0, 0, 0xff, 0, 0, 0])
DEVICE = struct.pack("<BBHBBBBHHHBBBB", 18, 1, 0x200, 0xff, 0, 0, 64, 0x0403, 0xc630, 0, 0, 0, 0, 1)


class Lcd2usb:
    """`text` collects the data bytes that it is sent."""

    def __init__(self):
        FOLDER.mkdir(exist_ok=True)
        if not FOLDER.is_mount():
            run("mount", "-t", "gadgetfs", "none", FOLDER)
        self.text, self.keys, self.plugged = bytearray(), 0, True
        self.fd = os.open(FOLDER / "dummy_udc", os.O_RDWR)
        os.write(self.fd, bytes(4) + 2 * CONFIGURATION + DEVICE)
        self.thread = threading.Thread(target=self.serve)
        self.thread.start()

    def serve(self):
        """Ends only at a new request, or after a silence: both tell that the last answer has been
        fetched. The kernel crashes if gadgetfs is closed with one still queued."""
        while (ready := select.select([self.fd], [], [], 2)[0]) or self.plugged:
            if ready:
                *setup, event = struct.unpack("<BB4sHI", os.read(self.fd, 12))
                if event == SETUP_EVENT and not self.plugged:
                    return
                if event == SETUP_EVENT:
                    self.answer(*setup)

    def answer(self, kind, request, arguments, length):
        vendor = kind & 0x60 == 0x40
        if vendor and request >> 5 == DATA:
            self.text += arguments[:1 + request % 4]
        if vendor and request >> 5 == GET:
            os.write(self.fd, bytes([self.keys if request >> 3 & 3 == 1 else 1, 0]))
        elif length:
            os.write(self.fd, b"")
        else:
            ctypes.CDLL(None).read(self.fd, None, 0)  # the acknowledgement

    def unplug(self):
        self.plugged = False
        self.thread.join()
        os.close(self.fd)
