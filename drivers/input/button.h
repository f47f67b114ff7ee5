/* A push button with debounce and repeat. Pure: times, in nanoseconds, are passed in. */
#ifndef LCDHUB_DRIVERS_INPUT_BUTTON_H
#define LCDHUB_DRIVERS_INPUT_BUTTON_H

#include <stdbool.h>
#include <stdint.h>

enum { BUTTON_DEBOUNCE_MS = 20, BUTTON_REPEAT_DELAY_MS = 500, BUTTON_REPEAT_INTERVAL_MS = 150 };

struct button_timing {
    int64_t debounce;     /* how long the contact must hold still to count */
    int64_t repeat_delay; /* 0 for no repeat */
    int64_t repeat_interval;
};

struct button {
    struct button_timing timing;
    bool contact, pressed; /* before and after debouncing */
    int64_t settles_at, repeats_at;
};

/* A button that is already held counts, and repeats, only once it has been let go. */
void button_init(struct button *button, const struct button_timing *timing, bool contact);

/* Takes the state of the contact at a time, whether or not it changed. Returns whether a key
 * press fell due up to then. Repeats that were missed are not made up for. */
bool button_update(struct button *button, bool contact, int64_t time);

/* When button_update is next needed if the contact stays as it is, or TIME_NEVER. */
int64_t button_deadline(const struct button *button);

/* Whether the key of this name should, unless the user says. */
bool button_usually_repeats(const char *name);

#endif
