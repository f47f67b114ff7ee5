/* From a frame's cells to a graphic panel's dots, and back: fonts, the cursor, Rotate and Invert.
 * How the dots lie in RAM is the driver's business. */
#ifndef LCDHUB_DRIVERS_GRAPHIC_PICTURE_H
#define LCDHUB_DRIVERS_GRAPHIC_PICTURE_H

#include "drivers/graphic/settings.h"

/* One cell's dots, the way round that the controller counts them. Bit 0 of a row is at `x`. */
struct graphic_tile {
    int x, y, width, height;
    uint32_t rows[LCDHUB_MAX_CELL_DOTS]; /* bits beyond the width mean nothing */
};

struct graphic_picture;

/* A blank one, or NULL when out of memory. `settings` must outlive it. */
struct graphic_picture *graphic_picture_new(const struct graphic_settings *settings);
void graphic_picture_free(struct graphic_picture *picture);

/* Clips or pads `frame`, and calls `store` for each cell that may have changed. */
void graphic_picture_draw(struct graphic_picture *picture, const struct lcdhub_frame *frame,
                          void (*store)(void *ram, const struct graphic_tile *tile), void *ram);

/* Fills `glass` with what the dots that `load` gives look like on the panel as it is mounted,
 * and replaces the characters that no font has with their stand-ins. */
void graphic_picture_show(const struct graphic_settings *settings, struct lcdhub_frame *glass,
                          void (*load)(const void *ram, struct graphic_tile *tile),
                          const void *ram);

#endif
