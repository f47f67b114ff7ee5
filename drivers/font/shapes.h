/* The cells that bars and big digits are made of, each with its stand-in character. */
#ifndef LCDHUB_DRIVERS_FONT_SHAPES_H
#define LCDHUB_DRIVERS_FONT_SHAPES_H

#include "drivers/backend.h"

/* `lit` is from 1 to `span`. */
struct lcdhub_cell shape_hbar(int lit, int span);
struct lcdhub_cell shape_vbar(int lit, int span);

/* One piece of `digit` (0 to 9, or LCDHUB_DIGIT_COLON, which has only column 0), 2 to 4 rows tall.
 */
struct lcdhub_cell shape_digit(int digit, int rows, int column, int row);

#endif
