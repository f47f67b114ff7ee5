/* Makes text of unknown origin safe to print. */
#ifndef LCDHUB_COMMON_ESCAPE_H
#define LCDHUB_COMMON_ESCAPE_H

#include <stdbool.h>
#include <stddef.h>

enum { ESCAPE_GROWTH = 4 }; /* the most bytes that one byte can become */

/* Copies `text` as valid UTF-8, with control characters and stray bytes written as \xNN. Cuts it
 * short between characters if need be, and returns `buffer`. */
const char *escape_controls(const char *text, char *buffer, size_t size);

/* Whether that would leave it as it is. */
bool is_printable(const char *text);

/* The byte that two hexadecimal digits spell, or -1 if `digits` does not begin with two. */
int hex_byte(const char *digits);

#endif
