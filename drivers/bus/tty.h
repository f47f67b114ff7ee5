/* A serial port at 8N1, raw. A status other than LCDHUB_OK has been explained to the host. */
#ifndef LCDHUB_DRIVERS_BUS_TTY_H
#define LCDHUB_DRIVERS_BUS_TTY_H

#include "drivers/bus/node.h"

#include <stddef.h>

struct tty {
    struct node node;
    int baud;
    int64_t byte_ns;
    uint64_t calls;
};

/* Reads Device= and Speed=, and touches no device. False after a complaint. */
bool tty_init(struct tty *tty, struct lcdhub_host *host, int usual_baud);

/* Unless it is open and has not failed. Close its node in the end. */
enum lcdhub_status tty_open(struct tty *tty);

/* Returns once the bytes have left, so that nothing is ever queued ahead of a newer frame. */
enum lcdhub_status tty_write(struct tty *tty, const uint8_t *bytes, size_t count);
/* Waits until `deadline` at most. `*count` is the room, and then what came. */
enum lcdhub_status tty_read(struct tty *tty, uint8_t *bytes, size_t *count, int64_t deadline);

#endif
