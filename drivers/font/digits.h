/* The dots of big digits. */
#ifndef LCDHUB_DRIVERS_FONT_DIGITS_H
#define LCDHUB_DRIVERS_FONT_DIGITS_H

#include "drivers/backend.h"

/* Draws a LCDHUB_CELL_DIGIT into a blank tile of a graphic `target`. */
void digit_draw(const struct lcdhub_cell *cell, const struct lcdhub_geometry *target,
                uint32_t *tile);

/* The same piece for a character module, as a glyph like those of the font. */
const uint8_t *digit_glyph(const struct lcdhub_cell *cell);

#endif
