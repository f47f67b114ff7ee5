/* Pins on a PC's parallel port, through Linux's ppdev. They can only be written. */
#ifndef LCDHUB_DRIVERS_BUS_PARPORT_H
#define LCDHUB_DRIVERS_BUS_PARPORT_H

#include "drivers/bus/pins.h"

/* `connector` has each pin's number on the 25-pin connector, or 0. The port is the one at the I/O
 * `address`, unless `path` is not NULL. For `create`; NULL when out of memory. */
struct pins *parport_pins_new(struct lcdhub_host *host, const char *path, int address,
                              const uint8_t connector[PIN_COUNT]);

#endif
