#include "drivers/font/icon.h"

#include "common/util.h"
#include "drivers/font/font.h"

#include <strings.h>

static const struct icon icons[] = {
    {"BLOCK_FILLED", {SYMBOL_BLOCK}, NULL},
    {"HEART_OPEN", {SYMBOL_HEART_OPEN}, NULL},
    {"HEART_FILLED", {SYMBOL_HEART_FILLED}, NULL},
    {"ARROW_UP", {SYMBOL_ARROW_UP}, NULL},
    {"ARROW_DOWN", {SYMBOL_ARROW_DOWN}, NULL},
    {"ARROW_LEFT", {SYMBOL_ARROW_LEFT}, NULL},
    {"ARROW_RIGHT", {SYMBOL_ARROW_RIGHT}, NULL},
    {"CHECKBOX_OFF", {SYMBOL_CHECKBOX_OFF}, NULL},
    {"CHECKBOX_ON", {SYMBOL_CHECKBOX_ON}, NULL},
    {"CHECKBOX_GRAY", {SYMBOL_CHECKBOX_GRAY}, NULL},
    {"SELECTOR_AT_LEFT", {SYMBOL_POINTER_RIGHT}, ">"},
    {"SELECTOR_AT_RIGHT", {SYMBOL_POINTER_LEFT}, "<"},
    {"ELLIPSIS", {SYMBOL_ELLIPSIS}, "_"},
    {"STOP", {SYMBOL_STOP}, "[]"},
    {"PAUSE", {SYMBOL_PAUSE}, "||"},
    {"PLAY", {SYMBOL_PLAY}, ">"},
    {"PLAYR", {SYMBOL_PLAY_REVERSE}, "<"},
    {"FF", {SYMBOL_PLAY, SYMBOL_PLAY}, ">>"},
    {"FR", {SYMBOL_PLAY_REVERSE, SYMBOL_PLAY_REVERSE}, "<<"},
    {"NEXT", {SYMBOL_PLAY, SYMBOL_BAR}, ">|"},
    {"PREV", {SYMBOL_BAR, SYMBOL_PLAY_REVERSE}, "|<"},
    {"REC", {SYMBOL_RECORD}, "()"},
};

const struct icon *icon_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(icons); i++)
        if (strcasecmp(icons[i].name, name) == 0)
            return &icons[i];
    return NULL;
}

const char *icon_name_of(uint32_t symbol)
{
    for (size_t i = 0; i < COUNT_OF(icons); i++)
        if (icons[i].symbols[0] == symbol && !icons[i].spelling)
            return icons[i].name;
    return NULL;
}
