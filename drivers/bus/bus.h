/* The parallel bus that the HD44780 and the LC7981 share. It owns all timing.
 *
 * Each transfer says how long it keeps the controller busy, and only the next one to the same
 * controller waits for that. Failures stick: after the first, nothing happens until bus_open, so
 * a driver sends a whole update and then asks bus_status.
 *
 * `enables` is PINS_E, PINS_E2 or, when writing, both. `rs` is the level of the RS line. */
#ifndef LCDHUB_DRIVERS_BUS_BUS_H
#define LCDHUB_DRIVERS_BUS_BUS_H

#include "drivers/bus/pins.h"

struct bus;

/* Takes over `pins`, even on failure, and passes a NULL on. Without D0 to D3 it has 4 bits. */
struct bus *bus_new(struct lcdhub_host *host, struct pins *pins, const struct pins_timing *timing);
void bus_free(struct bus *bus);

/* Forgets any failure, and drives the pins in `high` high and the others low. Lines that still
 * work stay held until bus_free, so there is nothing to close. */
enum lcdhub_status bus_open(struct bus *bus, unsigned high);
/* Sends anything that the pins have queued, and gives the first failure. */
enum lcdhub_status bus_status(struct bus *bus);

void bus_write(struct bus *bus, unsigned enables, bool rs, uint8_t byte, int64_t busy_ns);
/* One strobe whatever the width: a 4-bit bus sends only the high half of `byte`. */
void bus_strobe(struct bus *bus, unsigned enables, bool rs, uint8_t byte, int64_t busy_ns);
/* Needs R/W. Gives 0 after a failure. */
uint8_t bus_read(struct bus *bus, unsigned enables, bool rs, int64_t busy_ns);

/* Reads until D7, the busy flag, is low, and returns that byte. This replaces the wait for the
 * last transfer. A controller that stays busy for `timeout_ns` fails the bus as missing. */
uint8_t bus_poll(struct bus *bus, unsigned enables, bool rs, int64_t timeout_ns);

/* Sets CS, RES or BL, if wired. CS and RES first wait until the controllers are idle. */
void bus_set(struct bus *bus, enum pin pin, bool high);
/* Waits until the controllers are idle, and then for `ns` more. */
void bus_pause(struct bus *bus, int64_t ns);

/* The nanoseconds from one bus_write to the next, which may need a change of RS. */
int64_t bus_cost(const struct bus *bus, int64_t busy_ns, bool rs_changes);

/* Fills in `calls`, and `bytes_sent` and `busy_ns` for the writes so far. */
void bus_read_stats(const struct bus *bus, struct lcdhub_stats *stats);

#endif
