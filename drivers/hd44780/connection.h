/* How the module is reached: through GPIO lines, an I2C backpack or the simulated wire. */
#ifndef LCDHUB_DRIVERS_HD44780_CONNECTION_H
#define LCDHUB_DRIVERS_HD44780_CONNECTION_H

#include "drivers/bus/bus.h"
#include "drivers/bus/wire.h"
#include "drivers/hd44780/emulator.h"
#include "drivers/hd44780/settings.h"

struct hd_simulation {
    struct wire wire;
    struct hd_emulator units[HD_MAX_UNITS];
};

enum hd_backlight {
    HD_BACKLIGHT_FIXED, /* the pin, if there is one, stays at `lit_high` */
    HD_BACKLIGHT_PIN,
    HD_BACKLIGHT_POWER, /* an OLED's own supply */
};

struct hd_connection {
    struct bus *bus;
    struct hd_simulation *simulation; /* NULL unless simulated */
    bool wide;                        /* eight data lines */
    bool read_back;
    bool slow_reads; /* a look at the busy flag takes longer than most instructions */
    enum hd_backlight backlight;
    bool lit_high;
    char place[64]; /* for people: "on /dev/i2c-1 at 0x27" */
};

/* Reads the configuration, and touches no device. Returns false after a complaint or when out of
 * memory. Release it either way. */
bool hd_connection_init(struct hd_connection *connection, struct lcdhub_host *host,
                        const struct hd_settings *settings);
void hd_connection_release(struct hd_connection *connection);

#endif
