/* Pins behind an 8-bit I2C port expander: a "backpack".
 *
 * Each change of levels is a byte on the wire. Changes are queued and sent together, and the clock
 * that the bus sees is the wire's: a short wait becomes repeated bytes instead of another call. */
#ifndef LCDHUB_DRIVERS_BUS_EXPANDER_H
#define LCDHUB_DRIVERS_BUS_EXPANDER_H

#include "drivers/bus/pins.h"

enum { EXPANDER_MIN_KHZ = 1, EXPANDER_MAX_KHZ = 3400 };

struct expander_wiring {
    const char *device;
    int address;
    bool pca9554;            /* or else a PCF8574 */
    int khz;                 /* the I2C clock; 0 asks the adapter, and else assumes 100 */
    uint8_t bits[PIN_COUNT]; /* the port's bit for each pin; 0 if it is not wired */
};

/* NULL when out of memory. No device is touched until the pins are opened. */
struct pins *expander_pins_new(struct lcdhub_host *host, const struct expander_wiring *wiring);

#endif
