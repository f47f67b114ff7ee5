/* Turns the bytes that a terminal's keyboard sends into key names. */
#ifndef LCDHUB_DRIVERS_TERMINAL_KEYBOARD_H
#define LCDHUB_DRIVERS_TERMINAL_KEYBOARD_H

#include <stdbool.h>

/* The Escape key sends the byte that also starts an arrow key; only a pause tells them apart. */
enum { KEYBOARD_PAUSE_MS = 50 };

struct keyboard { /* starts as zeros */
    enum { KEYBOARD_IDLE, KEYBOARD_ESCAPE, KEYBOARD_SEQUENCE, KEYBOARD_SKIP } state;
    char name[2];
};

/* The key that `byte` completes, or NULL: Up, Down, Left, Right, Enter, Escape, Space, or a
 * printable ASCII character. The name lasts until the next call. */
const char *keyboard_feed(struct keyboard *keyboard, unsigned char byte);

/* While it is waiting, call keyboard_pause if no byte comes for KEYBOARD_PAUSE_MS. */
bool keyboard_waiting(const struct keyboard *keyboard);
const char *keyboard_pause(struct keyboard *keyboard);

#endif
