/* Which GPIO line each pin is on: the `gpiochip` and `pin_*` keys. */
#ifndef LCDHUB_DRIVERS_BUS_WIRING_H
#define LCDHUB_DRIVERS_BUS_WIRING_H

#include "drivers/bus/pins.h"

/* For a backend's list of keys. It adds "pin_EN2", "pin_CS" and "pin_RES" if it has them. */
#define WIRING_KEYS                                                                                \
    "gpiochip", "pin_D0", "pin_D1", "pin_D2", "pin_D3", "pin_D4", "pin_D5", "pin_D6", "pin_D7",    \
        "pin_RS", "pin_RW", "pin_EN", "pin_BL"

struct wiring {
    const char *chip; /* NULL when absent; lasts until `create` returns */
    unsigned wired;
    int lines[PIN_COUNT]; /* of the wired pins */
};

/* Reads the keys of the pins in `allowed`. `defaults` may be NULL; a default gives way to a key
 * that names its line. Returns false after a complaint: a `required` pin is missing, two pins share
 * a line, or only some of D0 to D3 are there. */
bool wiring_read(struct wiring *wiring, struct lcdhub_host *host, unsigned allowed,
                 unsigned required, const struct wiring *defaults);

/* "pin_RS" and so on. */
const char *wiring_key(enum pin pin);

/* Real lines, through libgpiod, or NULL when out of memory. No device is touched until they are
 * opened. Only `readable` pins can be turned round, which costs a call more for each strobe. */
struct pins *gpio_pins_new(struct lcdhub_host *host, const struct wiring *wiring, bool readable);

#endif
