/* The transport that drives the controller's own bus, through any kind of pins. */
#ifndef LCDHUB_DRIVERS_HD44780_TRANSPORTS_PARALLEL_H
#define LCDHUB_DRIVERS_HD44780_TRANSPORTS_PARALLEL_H

#include "drivers/bus/bus.h"
#include "drivers/hd44780/connection.h"

extern const struct pins_timing hd_parallel_timing;

/* The pins that this module and ReadBack= cannot do without. */
unsigned hd_parallel_required_pins(const struct hd_connection *connection);

/* Takes over `pins`, even on failure, and passes a NULL on. `lit_high` is BL's level for light. */
struct hd_transport *hd_parallel_new(const struct hd_connection *connection, struct pins *pins,
                                     bool lit_high);

enum { HD_PARALLEL_SWITCHES = 8 };

/* Says which key each of the pins' switches is. `keys` must last. */
void hd_parallel_add_keys(struct hd_transport *transport,
                          const struct hd_key keys[HD_PARALLEL_SWITCHES]);

/* These need ReadBack, which only this transport has. */
uint8_t hd_parallel_read_data(struct hd_transport *transport, int unit);
int hd_parallel_read_counter(struct hd_transport *transport, int unit);
/* Fills whichever RAM is addressed by holding the data lines at `levels`, which works whatever the
 * controller's width, phase and address. Gives the lines that then never read as they were set. */
unsigned hd_parallel_lines_unable_to_be(struct hd_transport *transport, int unit, uint8_t levels);

#endif
