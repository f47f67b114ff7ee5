/* The fewest bytes on the wire that bring RAM up to date, from the top left, in page addressing.
 * Nothing here touches a device. */
#ifndef LCDHUB_DRIVERS_SSD1306_PLANNER_H
#define LCDHUB_DRIVERS_SSD1306_PLANNER_H

#include "drivers/ssd1306/instructions.h"

#include <stdint.h>

enum { OLED_UNKNOWN = -1, OLED_SEEK_MAX = 3, OLED_RAM_MAX = OLED_PAGES * OLED_SH1106_COLUMNS };

/* Each may be OLED_UNKNOWN. */
struct oled_counter {
    int page, column;
    int high; /* the high half of the column that was last set */
};

struct oled_plan {
    int count;
    int cost; /* with each message's address */
    struct oled_run {
        uint8_t page, column, length;
    } runs[OLED_RAM_MAX / 2];
};

/* Both RAMs are `pages` rows of `columns` bytes. */
void oled_plan(const uint8_t *shown, const uint8_t *wanted, int pages, int columns,
               struct oled_counter counter, struct oled_plan *plan);

/* Gives the instructions that go before a run, returns how many, and moves the counter past it. */
int oled_seek(struct oled_counter *counter, struct oled_run run, int columns,
              uint8_t instructions[OLED_SEEK_MAX]);

/* The bytes on the wire before a run's data. One instruction rides in the same message. */
static inline int oled_overhead(int instructions)
{
    return instructions < 2 ? 2 + 2 * instructions : 4 + instructions;
}

#endif
