/* Prints frames as plain text in an ASCII box, one below the other. */
#ifndef LCDHUB_DRIVERS_TEXT_BOX_H
#define LCDHUB_DRIVERS_TEXT_BOX_H

#include "drivers/backend.h"

#include <stdio.h>

struct box;

struct box *box_new(int columns, int rows);
void box_free(struct box *box);

/* Prints the frame's characters, clipped or padded, unless they are the ones printed last. */
void box_print(struct box *box, const struct lcdhub_frame *frame, FILE *out);

#endif
