"""Marks for the tests that need an optional library."""
import pytest

from harness import BUILD


def built_with(library):
    return f"#define HAVE_{library} 1" in (BUILD / "config.h").read_text()


needs_http = pytest.mark.skipif(not built_with("JANSSON"), reason="built without jansson")
needs_png = pytest.mark.skipif(not built_with("PNG"), reason="built without libpng")
needs_fonts = pytest.mark.skipif(not built_with("FREETYPE"), reason="built without FreeType")
needs_usb = pytest.mark.skipif(not built_with("LIBUSB"), reason="built without libusb")
