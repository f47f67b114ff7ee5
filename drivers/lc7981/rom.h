/* The character generator, for Mode=character. Of an external one, only ASCII is assumed. */
#ifndef LCDHUB_DRIVERS_LC7981_ROM_H
#define LCDHUB_DRIVERS_LC7981_ROM_H

#include "drivers/backend.h"

/* The code that shows `cell`, or the best stand-in for it. */
uint8_t lc7981_rom_encode(const struct lcdhub_cell *cell, bool external);

/* The character that a code shows, or U+FFFD if that is not known. Where it serves for several
 * that look alike, `meant` is preferred. */
uint32_t lc7981_rom_decode(uint8_t byte, bool external, uint32_t meant);

#endif
