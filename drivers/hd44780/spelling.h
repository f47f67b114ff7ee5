/* Chooses how each word is spelled, so that CGRAM never runs out in the middle of one.
 *
 * A word keeps the shapes of all its letters, as written or in capitals, or else it is wholly in
 * Latin ones. A word that was in the last picture, anywhere, is spelled as it was there. */
#ifndef LCDHUB_DRIVERS_HD44780_SPELLING_H
#define LCDHUB_DRIVERS_HD44780_SPELLING_H

#include "drivers/hd44780/rendering.h"

/* One controller's cells in reading order. All zeros is none. */
struct hd_spelling {
    int count;
    struct hd_spelled {
        uint32_t letter;
        uint8_t style;
        uint8_t length; /* of the word that begins here, if it needed a decision; else 0 */
        bool has_slot;  /* the caller sets this once the picture is painted */
    } cells[HD_ADDRESSES];
};

/* Rewrites the words among `count` cells, in rows of `columns`, and then `spelling` to match. */
void hd_spell(struct hd_spelling *spelling, const struct hd_font *font, struct hd_rendering *cells,
              int count, int columns);

#endif
