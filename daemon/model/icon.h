/* The protocol's icons. */
#ifndef LCDHUB_DAEMON_MODEL_ICON_H
#define LCDHUB_DAEMON_MODEL_ICON_H

#include <stdint.h>

struct icon {
    const char *name;
    uint32_t symbols[2]; /* the second may be 0 */
    /* If not NULL, what a character module shows: clients lay their screens out for these
     * spellings, and they leave CGRAM to what needs it. */
    const char *spelling;
};

/* By name in any letter case, or NULL. */
const struct icon *icon_find(const char *name);

#endif
