"""Usage: luma_peer.py MODEL HEIGHT. Shows pictures on the stand-in OLED with Debian's luma.oled.

Each line of its input is a picture's 0s and 1s, and is answered with a line once it has been sent.
"""
import sys

from luma.core.interface.serial import i2c
from luma.oled import device
from PIL import Image

height = int(sys.argv[2])
panel = getattr(device, sys.argv[1])(i2c(port=777, address=0x3c), height=height)
panel.persist = True
for line in sys.stdin:
    picture = Image.new("1", (128, height))
    picture.putdata([255 * int(dot) for dot in line.strip()])
    panel.display(picture)
    print(flush=True)
