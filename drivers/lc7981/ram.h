/* A frame as the bytes that the controller's RAM should hold. */
#ifndef LCDHUB_DRIVERS_LC7981_RAM_H
#define LCDHUB_DRIVERS_LC7981_RAM_H

#include "drivers/lc7981/settings.h"

struct lc7981_ram;

/* A blank one, or NULL when out of memory. `settings` must outlive it. */
struct lc7981_ram *lc7981_ram_new(const struct lc7981_settings *settings);
void lc7981_ram_free(struct lc7981_ram *ram);

/* Clips or pads `frame`. The cursor is drawn only in graphic mode. */
void lc7981_ram_draw(struct lc7981_ram *ram, const struct lcdhub_frame *frame);

/* There are `settings->bytes` of them. */
const uint8_t *lc7981_ram_bytes(const struct lc7981_ram *ram);

/* The other way: fills `glass` with what such bytes look like on the panel as it is mounted. */
void lc7981_ram_show(const struct lc7981_settings *settings, const uint8_t *bytes,
                     struct lcdhub_frame *glass);

#endif
