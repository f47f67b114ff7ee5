/* Writes a controller's RAM by the cheapest plan, and keeps its shadow. */
#ifndef LCDHUB_DRIVERS_HD44780_UPDATE_H
#define LCDHUB_DRIVERS_HD44780_UPDATE_H

#include "drivers/hd44780/controller.h"

/* Sends what differs, in an order that shows no cell a glyph meant for another. It leaves the
 * address counter at the controller's cursor, if it has one. */
void hd_update_to(struct hd_controller *controller, const struct hd_picture *picture);

/* Sends part of the shadow again. The glyph rows count from 0, and the cells follow them, up to the
 * extent. It too ends at the cursor. */
void hd_update_rewrite(struct hd_controller *controller, int from, int to);
int hd_update_extent(const struct hd_controller *controller);

#endif
