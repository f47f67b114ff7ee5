/* The lines between the host and a controller. GPIO, an expander, a parallel port or the simulated
 * wire. */
#ifndef LCDHUB_DRIVERS_BUS_PINS_H
#define LCDHUB_DRIVERS_BUS_PINS_H

#include "drivers/backend.h"

enum pin {
    PIN_D0,
    PIN_D1,
    PIN_D2,
    PIN_D3,
    PIN_D4,
    PIN_D5,
    PIN_D6,
    PIN_D7,
    PIN_RS,
    PIN_RW,
    PIN_E,
    PIN_E2,
    PIN_CS,
    PIN_RES,
    PIN_BL,
    PIN_COUNT,
};

/* Sets of pins, and their levels, are masks. The low byte is the data bus. */
enum {
    PINS_LOW_DATA = 0x0f,
    PINS_HIGH_DATA = 0xf0,
    PINS_DATA = 0xff,
    PINS_RS = 1 << PIN_RS,
    PINS_RW = 1 << PIN_RW,
    PINS_E = 1 << PIN_E,
    PINS_E2 = 1 << PIN_E2,
    PINS_CS = 1 << PIN_CS,
    PINS_RES = 1 << PIN_RES,
    PINS_BL = 1 << PIN_BL,
};

/* A datasheet's minimum times, in nanoseconds. */
struct pins_timing {
    int cycle, pulse;                /* from one rise of E to the next, and E high */
    int address_setup, address_hold; /* RS, R/W and CS, before E rises and after it falls */
    int data_setup, data_hold;       /* written data, before and after E falls */
    int read_delay;                  /* from the rise of E until the controller's data is valid */
    int lead; /* E may rise this long before unit 0 is ready, if it acts only as E falls */
};

struct pins {
    const struct pins_ops *ops;
    unsigned wired;
    int step_ns;    /* how long each change of levels takes, where that is known; otherwise 0 */
    uint64_t calls; /* into the device */
};

/* A status other than LCDHUB_OK has been explained to the host. */
struct pins_ops {
    /* Takes the lines, unless they are still held, and drives them all. */
    enum lcdhub_status (*open)(struct pins *, unsigned levels);
    enum lcdhub_status (*set)(struct pins *, unsigned levels);
    /* Lets go of the data lines, or drives them again with `levels`. */
    enum lcdhub_status (*turn)(struct pins *, bool input, unsigned levels);
    enum lcdhub_status (*get)(struct pins *, uint8_t *data);
    int64_t (*now)(struct pins *);
    /* Nothing that is set or got afterwards happens before `deadline`. */
    void (*wait_until)(struct pins *, int64_t deadline);
    void (*free)(struct pins *);
    /* Sends what `set` has queued. NULL for pins that act at once. */
    enum lcdhub_status (*flush)(struct pins *);
    /* These may be NULL too. One lets others at the lines until `open`, and the other gives a bit
     * for each closed switch on the same device. */
    void (*close)(struct pins *);
    enum lcdhub_status (*read_switches)(struct pins *, unsigned *closed);
};

/* `now` and `wait_until` for pins that act at once. */
int64_t pins_real_now(struct pins *pins);
void pins_real_wait_until(struct pins *pins, int64_t deadline);

#endif
