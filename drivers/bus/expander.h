/* Pins behind a port expander of 8 or 16 bits.
 *
 * Each change of levels is a byte on the wire, or two. Changes are queued and sent together, and
 * the clock that the bus sees is the wire's: a short wait becomes repeated bytes instead of another
 * call. */
#ifndef LCDHUB_DRIVERS_BUS_EXPANDER_H
#define LCDHUB_DRIVERS_BUS_EXPANDER_H

#include "drivers/bus/channel.h"
#include "drivers/bus/pins.h"

enum expander_chip { EXPANDER_PCF8574, EXPANDER_PCA9554, EXPANDER_MCP23008, EXPANDER_MCP23X17 };

/* Port A is the low byte. Where there is a port B, the module's bus must be on that. */
struct expander_wiring {
    enum expander_chip chip;
    uint16_t bits[PIN_COUNT]; /* for each pin; 0 if it is not wired */
    uint8_t switches;         /* inputs with a switch to ground */
};

/* Takes over `channel`, even on failure, and passes a NULL on. No device is touched until the pins
 * are opened. */
struct pins *expander_pins_new(struct lcdhub_host *host, struct channel *channel,
                               const struct expander_wiring *wiring);

#endif
