/* The character generator, for Mode=character. Of an external one, only ASCII is assumed. */
#ifndef LCDHUB_DRIVERS_LC7981_ROM_H
#define LCDHUB_DRIVERS_LC7981_ROM_H

#include "drivers/backend.h"

/* A cell's character, or a Latin one if it is in a Greek or Cyrillic word that the ROM cannot
 * spell. */
uint32_t lc7981_rom_spell(const struct lcdhub_frame *frame, int column, int row, bool external);

/* The code that shows a cell, or the best stand-in for it. */
uint8_t lc7981_rom_encode(const struct lcdhub_frame *frame, int column, int row, bool external);

/* The character that a code shows, or U+FFFD if that is not known. Where it serves for several
 * that look alike, `meant` is preferred. */
uint32_t lc7981_rom_decode(uint8_t byte, bool external, uint32_t meant);

#endif
