/* Writes a controller's RAM by the cheapest plan, and keeps its shadow. */
#ifndef LCDHUB_DRIVERS_HD44780_UPDATE_H
#define LCDHUB_DRIVERS_HD44780_UPDATE_H

#include "drivers/hd44780/controller.h"

/* Sends what differs, in an order that shows no cell a glyph meant for another. It leaves the
 * address counter at the controller's cursor, if it has one. */
void hd_update_to(struct hd_controller *controller, const struct hd_picture *picture);

/* The same, but every glyph row and visible cell of the shadow is sent. */
void hd_update_rewrite(struct hd_controller *controller);

#endif
