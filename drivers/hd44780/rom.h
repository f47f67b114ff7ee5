/* Which character each code of a character ROM shows. */
#ifndef LCDHUB_DRIVERS_HD44780_ROM_H
#define LCDHUB_DRIVERS_HD44780_ROM_H

#include <stdint.h>

enum hd_rom {
    HD_ROM_A00,
    HD_ROM_A02,
    HD_ROM_CYRILLIC,
    HD_ROM_KS0073,
    HD_ROM_COMMON, /* any other: only the part of ASCII that they share */
};

/* The code that shows `character`, or a character of the same shape. 0 if there is none. */
uint8_t hd_rom_code(enum hd_rom rom, uint32_t character);

/* The same for the letters that have a second form, with a descender, for 5x10 cells. */
uint8_t hd_rom_tall_code(enum hd_rom rom, uint32_t character);

/* 0 for a CGRAM code, a blank one, and one whose shape is no character or varies between makers. */
uint32_t hd_rom_character(enum hd_rom rom, uint8_t code);

/* A character of the same shape that stands for all of them, so that they can share a slot. */
uint32_t hd_rom_twin(uint32_t character);

#endif
