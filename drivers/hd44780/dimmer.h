/* Rations the switching of a light whose every change is written to an EEPROM. It comes on at once.
 * It goes out only when that has been wanted for a while, which no blink is, and only so often. */
#ifndef LCDHUB_DRIVERS_HD44780_DIMMER_H
#define LCDHUB_DRIVERS_HD44780_DIMMER_H

#include <stdbool.h>
#include <stdint.h>

struct hd_dimmer {
    bool lit, wanted;
    int64_t wanted_at;  /* when that last changed */
    int64_t allowed_at; /* the earliest that it may go out again */
};

void hd_dimmer_init(struct hd_dimmer *dimmer, int64_t now);
/* Returns whether `lit` has changed. */
bool hd_dimmer_update(struct hd_dimmer *dimmer, bool wanted, int64_t now);
/* When it next will by itself, or TIME_NEVER. */
int64_t hd_dimmer_due(const struct hd_dimmer *dimmer);

#endif
