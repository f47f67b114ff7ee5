/* The last rows of a stream of text, much as a narrow terminal would show them.
 *
 * Its memory is fixed, however long the lines. A carriage return lets what follows replace the
 * line. Bytes that are not UTF-8 are Latin-1. */
#ifndef LCDHUB_CLIENTS_STREAM_SCROLL_H
#define LCDHUB_CLIENTS_STREAM_SCROLL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SCROLL_ROWS = 128 };

struct scroll;

/* With `clip`, a long line is cut short instead of wrapped. NULL when out of memory. */
struct scroll *scroll_new(int columns, bool clip);
void scroll_free(struct scroll *scroll);
/* For the text to come. */
void scroll_resize(struct scroll *scroll, int columns);

void scroll_take(struct scroll *scroll, uint8_t byte);
/* Settles a character that the end of the input has cut short. */
void scroll_end(struct scroll *scroll);

/* How many rows it holds: at most SCROLL_ROWS. */
int scroll_count(const struct scroll *scroll);
/* Age 0 is the newest. It is UTF-8 with no control characters, and is not NUL-terminated. */
const char *scroll_row(const struct scroll *scroll, int age, size_t *length);

/* The columns that the newest row takes. */
int scroll_width(const struct scroll *scroll);

#endif
