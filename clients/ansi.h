/* Recognises terminal escape sequences, such as colours, a byte at a time. */
#ifndef LCDHUB_CLIENTS_ANSI_H
#define LCDHUB_CLIENTS_ANSI_H

#include <stdbool.h>
#include <stdint.h>

enum ansi_state { ANSI_TEXT, ANSI_ESCAPE, ANSI_INTERMEDIATE, ANSI_CONTROL, ANSI_STRING };

/* Whether `byte` belongs to a sequence. None outlasts its line, so a stray ESC hides little. */
bool ansi_skips(enum ansi_state *state, uint8_t byte);

static inline bool is_control(uint32_t code)
{
    return code < ' ' || code == 0x7f;
}

#endif
