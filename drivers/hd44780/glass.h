/* What a module shows, as a frame of dots and characters. */
#ifndef LCDHUB_DRIVERS_HD44780_GLASS_H
#define LCDHUB_DRIVERS_HD44780_GLASS_H

#include "drivers/hd44780/controller.h"

/* Reads a simulated module from its software controllers, and a real one from the shadows. ROM
 * characters are drawn with the built-in font. The backlight is left alone. */
void hd_glass_read(const struct hd_controller *controllers, struct lcdhub_frame *glass);

#endif
