/* What carries instruction and data bytes to a module's controllers, and says what each costs.
 *
 * It sees to it that a controller has finished one byte before it gets the next. Failures stick:
 * after the first, nothing happens until `open`, so the driver sends a whole update and then calls
 * `flush`. A status other than LCDHUB_OK has been explained to the host. */
#ifndef LCDHUB_DRIVERS_HD44780_TRANSPORT_H
#define LCDHUB_DRIVERS_HD44780_TRANSPORT_H

#include "drivers/hd44780/keypad.h"
#include "drivers/hd44780/planner.h"

struct hd_transport {
    const struct hd_transport_ops *ops;
    bool wide;                         /* the controller is wired with eight data lines */
    int units;                         /* how many controllers it can reach */
    bool reads;                        /* see transports/parallel.h */
    uint8_t reserved[HD_RESERVED_MAX]; /* data bytes that it cannot carry, or zeros */
    bool has_keys;
    int64_t key_interval_ns; /* for `read_key`; 0 if they come by themselves */
};

/* How to bring a controller into step. */
struct hd_sync {
    uint8_t function; /* the function set that will follow */
    uint8_t hush;     /* if not 0, an instruction to try first, which hides what follows */
    bool starting;    /* if not, it is probably in step and being watched */
};

struct hd_transport_ops {
    /* Forgets any failure, and takes the device unless it still has it. Before each refresh too. */
    enum lcdhub_status (*open)(struct hd_transport *, bool lit);
    /* From any state, so that the next byte is taken as a whole instruction. */
    void (*synchronise)(struct hd_transport *, int unit, struct hd_sync sync);
    void (*send)(struct hd_transport *, int unit, bool rs, uint8_t byte);
    /* Sends anything that is queued, and gives the first failure. */
    enum lcdhub_status (*flush)(struct hd_transport *);
    struct hd_costs (*costs)(struct hd_transport *);
    void (*set_light)(struct hd_transport *, bool lit);
    /* Fills in `calls`, `bytes_sent` and `busy_ns`. */
    void (*read_stats)(struct hd_transport *, struct lcdhub_stats *stats);
    void (*free)(struct hd_transport *);

    /* The rest may be NULL, as may `synchronise` and `set_light`. */
    void (*close)(struct hd_transport *);
    /* The key that is held now. */
    enum lcdhub_status (*read_key)(struct hd_transport *, struct hd_key *key);
    /* Gives a descriptor to wait for, or -1, and may bring `due` forward. `attend` follows either.
     */
    int (*watch)(struct hd_transport *, int64_t *due);
    enum lcdhub_status (*attend)(struct hd_transport *, struct hd_keypad *keypad);
};

#endif
