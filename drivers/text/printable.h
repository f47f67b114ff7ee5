/* The one gate between a frame's characters and a terminal. */
#ifndef LCDHUB_DRIVERS_TEXT_PRINTABLE_H
#define LCDHUB_DRIVERS_TEXT_PRINTABLE_H

#include "drivers/backend.h"

#include <stdio.h>

/* What to print for a cell when `columns` of them are shown: never a control character, a space
 * beyond the frame or for half of a wide character, and 0 when the character before covers it. */
uint32_t printable_at(const struct lcdhub_frame *frame, int column, int row, int columns);

/* Writes such a character as UTF-8. */
void printable_put(uint32_t code, FILE *out);

#endif
