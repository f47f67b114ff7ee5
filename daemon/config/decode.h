/* Turns a text file, however it was saved, into UTF-8. */
#ifndef LCDHUB_DAEMON_CONFIG_DECODE_H
#define LCDHUB_DAEMON_CONFIG_DECODE_H

#include <stddef.h>

/* Reads UTF-8, or UTF-16 with or without a byte-order mark; any other line is taken as Latin-1.
 * Every line of the result ends in one LF. Returns NULL and sets `problem` if it is not text. */
char *decode_text_file(const void *bytes, size_t size, const char **problem);

#endif
