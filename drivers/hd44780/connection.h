/* How the module is reached: ConnectionType= names a board, and the board makes a transport. */
#ifndef LCDHUB_DRIVERS_HD44780_CONNECTION_H
#define LCDHUB_DRIVERS_HD44780_CONNECTION_H

#include "drivers/bus/wire.h"
#include "drivers/hd44780/emulator.h"
#include "drivers/hd44780/settings.h"
#include "drivers/hd44780/transport.h"

struct hd_simulation {
    struct wire wire;
    struct hd_emulator units[HD_MAX_UNITS];
};

enum hd_backlight {
    HD_BACKLIGHT_FIXED,    /* the transport is told to keep it lit */
    HD_BACKLIGHT_EXTERNAL, /* the transport switches it */
    HD_BACKLIGHT_INTERNAL, /* the controller does: an OLED's own supply */
};

struct hd_connection {
    struct lcdhub_host *host;
    const struct hd_settings *settings;
    struct hd_transport *transport;
    struct hd_simulation *simulation; /* NULL unless simulated */
    bool read_back;
    enum hd_backlight backlight;
    char place[64]; /* for people: "on /dev/i2c-1 at 0x27" */
};

/* Reads the configuration, and touches no device. Returns false after a complaint or when out of
 * memory. Release it either way. */
bool hd_connection_init(struct hd_connection *connection, struct lcdhub_host *host,
                        const struct hd_settings *settings);
void hd_connection_release(struct hd_connection *connection);

/* The rest is for the files in transports/. */

struct hd_board {
    const char *name;
    /* Reads the board's settings, and fills in `backlight` and `place`. NULL as above. */
    struct hd_transport *(*connect)(struct hd_connection *connection, const void *details);
    const void *details;
};

/* Each ends with a row whose name is NULL. */
extern const struct hd_board hd_simulated_boards[], hd_gpio_boards[], hd_backpack_boards[];

/* Sets `backlight` from its key. */
void hd_connection_read_backlight(struct hd_connection *connection, bool usually_switched);

#endif
