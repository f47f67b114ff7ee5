/* The built-in generator has the same characters as the HD44780's ROM A00. */
#include "drivers/lc7981/rom.h"

#include "drivers/font/font.h"
#include "drivers/hd44780/rom.h"

enum { REPLACEMENT = 0xfffd };

static uint8_t ascii_only(uint32_t code)
{
    return code >= ' ' && code <= '~' ? (uint8_t)code : 0;
}

/* 0 if there is none. The places of these two hold a yen sign and an arrow. */
static uint8_t built_in_byte(uint32_t code)
{
    return hd_rom_code(HD_ROM_A00, code == '\\' ? '/' : code == '~' ? '-' : code);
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
        uint8_t byte = external ? ascii_only(code) : built_in_byte(code);
        if (byte)
            return byte;
    }
}

uint32_t lc7981_rom_decode(uint8_t byte, bool external, uint32_t meant)
{
    if (!external && byte && hd_rom_code(HD_ROM_A00, meant) == byte)
        return meant;
    uint32_t code = external ? ascii_only(byte) : hd_rom_character(HD_ROM_A00, byte);
    return code ? code : REPLACEMENT;
}
