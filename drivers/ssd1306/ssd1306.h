/* SSD1306 and SH1106 OLEDs, on I2C or simulated. */
#ifndef LCDHUB_DRIVERS_SSD1306_SSD1306_H
#define LCDHUB_DRIVERS_SSD1306_SSD1306_H

#include "drivers/backend.h"

extern const struct lcdhub_backend ssd1306_backend;

/* For tests. NULL unless it is simulated. */
struct oled_emulator *ssd1306_simulation(void *instance);

#endif
