"""An I2C backpack and module for a server to drive, through the preloaded i2c_standin.c."""
import ctypes

import preload
from preload import Shared, words

DEVICE = "/dev/i2c-777"
PINS = [f"D{i}" for i in range(8)] + ["RS", "RW", "EN", "EN2", "CS", "RES", "BL"]
COMMON = dict(RS=0x01, RW=0x02, EN=0x04, BL=0x08, D4=0x10, D5=0x20, D6=0x40, D7=0x80)

# What an adapter offers, from <linux/i2c.h>.
PLAIN, SMBUS_BYTE, SMBUS_BYTE_DATA, SMBUS_BLOCK = 0x1, 0x60000, 0x180000, 0x8000000
EVERYTHING = PLAIN | SMBUS_BYTE | SMBUS_BYTE_DATA | SMBUS_BLOCK


def build(folder):
    return preload.build(folder, "tests/e2e/i2c_standin.c", "drivers/bus/wire.c",
                         "drivers/hd44780/emulator.c")


class Backpack(Shared):
    """The C file's `struct bench`."""

    VARIABLE = "I2C_STANDIN"
    _fields_ = [
        *words("address pca9554 hz hz_in_device_tree functions longest_write oscillator_khz"),
        ("bits", ctypes.c_int64 * len(PINS)),
        *words("open_error unplugged watched_byte power_cycle lose_strobe"),
        *words("calls wire_bytes port breaches instructions first_at last_at watched_at"),
        ("glass", ctypes.c_uint8 * 128 * 2),
        ("cgram", ctypes.c_uint8 * 64 * 2),
    ]

    @classmethod
    def create(cls, folder, library, pins=COMMON, **fields):
        defaults = dict(address=0x27, hz=100_000, functions=EVERYTHING, longest_write=8192,
                        oscillator_khz=190)
        self = super().create(folder, library, **defaults | fields)
        self.bits[:] = [pins.get(pin, 0) for pin in PINS]
        return self

    def rows(self, columns=20):
        """The codes on a four-row glass, as Latin-1. One of 40 columns has two controllers."""
        third = (1, 0) if columns == 40 else (0, columns)
        starts = [(0, 0), (0, 0x40), third, (third[0], 0x40 + third[1])]
        return [bytes(self.glass[unit][at:at + columns]).decode("latin-1").rstrip(" ")
                for unit, at in starts]
