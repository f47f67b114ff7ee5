/* The protocol's icons. */
#ifndef LCDHUB_DRIVERS_FONT_ICON_H
#define LCDHUB_DRIVERS_FONT_ICON_H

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
/* The name of the icon that is this one symbol on every display, or NULL. */
const char *icon_name_of(uint32_t symbol);

#endif
