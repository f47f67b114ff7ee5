/* A rotary encoder. It needs no debounce time: a bouncing contact steps to and fro, which cancels
 * out before the next detent. Pure. */
#ifndef LCDHUB_DRIVERS_INPUT_ENCODER_H
#define LCDHUB_DRIVERS_INPUT_ENCODER_H

#include <stdbool.h>

enum encoder_contact { ENCODER_A, ENCODER_B };
enum encoder_turn { ENCODER_ANTICLOCKWISE = -1, ENCODER_STILL, ENCODER_CLOCKWISE };

struct encoder {
    int steps;
    bool closed[2];
    int travel; /* steps since the last detent */
};

/* `steps` is the number of edges from one detent to the next: 1, 2 or 4. */
void encoder_init(struct encoder *encoder, int steps, bool a_closed, bool b_closed);

/* Takes one edge. A leads B when the knob turns clockwise. */
enum encoder_turn encoder_update(struct encoder *encoder, enum encoder_contact contact,
                                 bool closed);

#endif
