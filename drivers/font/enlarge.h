/* Draws text and whole frames larger than their cells. */
#ifndef LCDHUB_DRIVERS_FONT_ENLARGE_H
#define LCDHUB_DRIVERS_FONT_ENLARGE_H

#include "drivers/font/typeface.h"

/* A glyph, and how many dots on the glass stand for one of its own. */
struct stencil {
    uint32_t rows[LCDHUB_MAX_CELL_DOTS];
    int across, down;
};

/* Gives it the built-in font's nearest glyph. */
void stencil_load(struct stencil *stencil, uint32_t code);
/* Where two of its dots touch only at a corner, the steps beside them are filled in. */
bool stencil_dot(const struct stencil *stencil, int x, int y);

/* Replaces the dots of `glass` with the runs of `frame`, each at its place. `typeface` may be NULL.
 */
void enlarge_frame(const struct lcdhub_frame *frame, struct typeface *typeface,
                   struct lcdhub_frame *glass);

#endif
