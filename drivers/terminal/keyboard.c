#include "drivers/terminal/keyboard.h"

#include <stddef.h>

enum { ESCAPE = 0x1b };

static const char *plain_key(struct keyboard *keyboard, unsigned char byte)
{
    if (byte == '\r' || byte == '\n')
        return "Enter";
    if (byte == ' ')
        return "Space";
    keyboard->name[0] = (char)byte;
    return byte > ' ' && byte <= '~' ? keyboard->name : NULL;
}

/* Parameters, such as the modifiers in "ESC [ 1 ; 5 A", come before the final byte. The Linux
 * console sends its function keys as "ESC [ [ A", which must not read as an arrow. */
static const char *sequence_key(struct keyboard *keyboard, unsigned char byte)
{
    static const char *const arrows[] = {"Up", "Down", "Right", "Left"};
    if (byte >= ' ' && byte < '@')
        return NULL;
    keyboard->state = byte == '[' ? KEYBOARD_SKIP : KEYBOARD_IDLE;
    return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : NULL;
}

const char *keyboard_feed(struct keyboard *keyboard, unsigned char byte)
{
    if (byte == ESCAPE) {
        const char *key = keyboard_pause(keyboard);
        keyboard->state = KEYBOARD_ESCAPE;
        return key;
    }
    switch (keyboard->state) {
    case KEYBOARD_IDLE:
        return plain_key(keyboard, byte);
    case KEYBOARD_SEQUENCE:
        return sequence_key(keyboard, byte);
    case KEYBOARD_ESCAPE: /* anything else is a key with Alt held */
        keyboard->state = byte == '[' || byte == 'O' ? KEYBOARD_SEQUENCE : KEYBOARD_IDLE;
        return NULL;
    default:
        keyboard->state = KEYBOARD_IDLE;
        return NULL;
    }
}

bool keyboard_waiting(const struct keyboard *keyboard)
{
    return keyboard->state != KEYBOARD_IDLE;
}

const char *keyboard_pause(struct keyboard *keyboard)
{
    bool escape = keyboard->state == KEYBOARD_ESCAPE;
    keyboard->state = KEYBOARD_IDLE;
    return escape ? "Escape" : NULL;
}
