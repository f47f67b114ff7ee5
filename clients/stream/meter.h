/* Finds how far a job has come in what it prints.
 *
 * It takes "42%" or "42.5 %" anywhere, and lines that hold only "42" or "3/8". A line that begins
 * with "# " is a caption. A carriage return or a backspace ends a line too. */
#ifndef LCDHUB_CLIENTS_STREAM_METER_H
#define LCDHUB_CLIENTS_STREAM_METER_H

#include <stdbool.h>
#include <stdint.h>

enum { METER_LINE_SIZE = 256 };

/* All zeros is a new one. */
struct meter {
    bool has_percent;
    double percent; /* from 0 to 100 */
    char caption[METER_LINE_SIZE];

    int length;
    bool overlong; /* `line` is only the end of the line */
    char line[METER_LINE_SIZE];
};

/* True if the byte completed a percentage or a caption. End the input with a line feed. */
bool meter_take(struct meter *meter, uint8_t byte);

#endif
