#include "drivers/lc7981/rom.h"

#include "common/util.h"
#include "drivers/font/font.h"

enum {
    ABSENT = -1,
    ROM_KATAKANA_FIRST = 0xa1,
    ROM_KATAKANA_LAST = 0xdf,
    KATAKANA_FIRST = 0xff61, /* the half-width ones, which Unicode keeps in the ROM's order */
    REPLACEMENT = 0xfffd,
};

/* The built-in ROM, where it is neither ASCII nor katakana. A code's first entry is its name. */
static const struct {
    uint8_t byte;
    uint32_t code;
} extras[] = {
    {0x5c, U'¥'},  {0x7e, U'→'},  {0x7f, U'←'}, {0xa5, U'·'}, {0xdf, U'°'}, {0xe0, U'α'},
    {0xe1, U'ä'},  {0xe2, U'β'},  {0xe2, U'ß'}, {0xe3, U'ε'}, {0xe4, U'μ'}, {0xe5, U'σ'},
    {0xe6, U'ρ'},  {0xe8, U'√'},  {0xec, U'¢'}, {0xee, U'ñ'}, {0xef, U'ö'}, {0xf2, U'θ'},
    {0xf3, U'∞'},  {0xf4, U'Ω'},  {0xf5, U'ü'}, {0xf6, U'Σ'}, {0xf7, U'π'}, {0xfa, U'千'},
    {0xfb, U'万'}, {0xfc, U'円'}, {0xfd, U'÷'}, {0xff, U'█'},
};

static bool is_ascii(uint32_t code)
{
    return code >= ' ' && code <= '~';
}

static int built_in_byte(uint32_t code)
{
    /* Their own places hold a yen sign and an arrow. */
    if (code == '\\')
        return '/';
    if (code == '~')
        return '-';
    if (is_ascii(code))
        return (int)code;
    if (code >= KATAKANA_FIRST && code <= KATAKANA_FIRST + ROM_KATAKANA_LAST - ROM_KATAKANA_FIRST)
        return (int)(code - KATAKANA_FIRST + ROM_KATAKANA_FIRST);
    for (size_t i = 0; i < COUNT_OF(extras); i++)
        if (extras[i].code == code)
            return extras[i].byte;
    return ABSENT;
}

uint8_t lc7981_rom_encode(const struct lcdhub_cell *cell, bool external)
{
    if (cell->kind == LCDHUB_CELL_RAW)
        return cell->value;
    if (cell->kind == LCDHUB_CELL_TAIL)
        return ' ';

    uint32_t code = cell->code;
    if ((cell->kind == LCDHUB_CELL_HBAR || cell->kind == LCDHUB_CELL_VBAR) &&
        font_plainer(code) == '#')
        code = SYMBOL_BLOCK;
    for (;; code = font_plainer(code)) {
        int byte = !external ? built_in_byte(code) : is_ascii(code) ? (int)code : ABSENT;
        if (byte != ABSENT)
            return (uint8_t)byte;
    }
}

uint32_t lc7981_rom_decode(uint8_t byte, bool external)
{
    for (size_t i = 0; i < COUNT_OF(extras) && !external; i++)
        if (extras[i].byte == byte)
            return extras[i].code;
    if (byte >= ROM_KATAKANA_FIRST && byte <= ROM_KATAKANA_LAST && !external)
        return (uint32_t)(byte - ROM_KATAKANA_FIRST + KATAKANA_FIRST);
    return is_ascii(byte) ? byte : REPLACEMENT;
}
