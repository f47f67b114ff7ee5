/* Turns cells into dots with the built-in font. */
#ifndef LCDHUB_DRIVERS_FONT_RASTER_H
#define LCDHUB_DRIVERS_FONT_RASTER_H

#include "drivers/backend.h"

/* Draws one cell of `frame` into `target->cell_height` rows, leftmost dot in bit 0. The target's
 * cells may differ in size from the frame's. For a target that is not graphic, big digits use only
 * a few distinct tiles, so that they fit in CGRAM. The cursor is not drawn. */
void raster_cell(const struct lcdhub_frame *frame, int column, int row,
                 const struct lcdhub_geometry *target, uint32_t *tile);

/* Adds a cursor to a tile: a block inverts it, and the others underline it. */
void raster_cursor(enum lcdhub_cursor cursor, const struct lcdhub_geometry *target, uint32_t *tile);

/* Draws all of `frame`, cursor included, into `glass`, clipped or padded to its geometry, and
 * enlarged if it asks for that. Every
 * cell becomes LCDHUB_CELL_DOTS and keeps its `code`; backlight, outputs and cursor are copied. */
void raster_frame(const struct lcdhub_frame *frame, struct lcdhub_frame *glass);

#endif
