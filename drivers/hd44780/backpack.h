/* The keys that describe an I2C backpack. */
#ifndef LCDHUB_DRIVERS_HD44780_BACKPACK_H
#define LCDHUB_DRIVERS_HD44780_BACKPACK_H

#include "drivers/bus/expander.h"

#define HD_BACKPACK_KEYS                                                                           \
    "Device", "Port", "BusKHz", "Backpack", "i2c_line_RS", "i2c_line_RW", "i2c_line_EN",           \
        "i2c_line_EN2", "i2c_line_BL", "i2c_line_D4", "i2c_line_D5", "i2c_line_D6", "i2c_line_D7"

struct hd_backpack {
    struct expander_wiring wiring; /* its device lasts until `create` returns */
    bool named;                    /* by Backpack= */
    bool lit_high;                 /* the level of BL that lights such a board */
};

/* Returns false after a complaint, such as that a pin in `required` has no bit. */
bool hd_backpack_read(struct hd_backpack *backpack, struct lcdhub_host *host, unsigned required);

#endif
