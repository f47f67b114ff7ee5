/* The one allocator of a controller's eight CGRAM slots.
 *
 * The glyphs that would be missed most get the slots. A glyph stays where it is, even off screen,
 * until its slot is needed, and a new one goes where no cell will see it being written. */
#ifndef LCDHUB_DRIVERS_HD44780_PALETTE_H
#define LCDHUB_DRIVERS_HD44780_PALETTE_H

#include "drivers/hd44780/instructions.h"
#include "drivers/hd44780/rendering.h"

/* What one controller's RAM should hold. The arrays go by position. */
struct hd_picture {
    uint8_t codes[HD_ADDRESSES];
    uint8_t stand_ins[HD_ADDRESSES]; /* ROM codes, for while a cell's slot is not ready */
    uint32_t characters[HD_ADDRESSES];
    uint64_t glyphs[HD_SLOTS];
    uint64_t serial, used_in[HD_SLOTS]; /* counts pictures; the last to show each slot */
};

void hd_picture_clear(struct hd_picture *picture);

/* Makes the picture that follows `shown`, from the renderings of the first `count` positions. */
void hd_palette_paint(const struct hd_font *font, const struct hd_rendering *renderings, int count,
                      const struct hd_picture *shown, struct hd_picture *next);

#endif
