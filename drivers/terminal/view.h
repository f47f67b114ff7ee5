/* Shows a panel at the foot of a terminal, while other output scrolls by above it.
 *
 * It only prints; it knows no backend host, and changes no terminal mode. Write what one call
 * printed in one piece. */
#ifndef LCDHUB_DRIVERS_TERMINAL_VIEW_H
#define LCDHUB_DRIVERS_TERMINAL_VIEW_H

#include "drivers/terminal/picture.h"

#include <stdio.h>

struct view;

/* `style` is the one wanted; a small terminal gets the next that fits. `caption` is a line of
 * ASCII to show under the panel, and must outlive the view. NULL when out of memory. */
struct view *view_new(enum picture_style style, const char *caption);
void view_free(struct view *view);

/* Gives the terminal's size, which is 80x24 until then. The next view_draw starts afresh. */
void view_resize(struct view *view, int columns, int rows);
/* The same, with the size of the terminal at `fd` if it tells. */
void view_measure(struct view *view, int fd);

/* Prints what differs from the last call, or nothing. `glass` is made of LCDHUB_CELL_DOTS that
 * keep their `code`, and may change its geometry. Returns false when out of memory. */
bool view_draw(struct view *view, const struct lcdhub_frame *glass, FILE *out);

/* Gives the whole terminal back, with the cursor on a new line below the picture. */
void view_leave(struct view *view, FILE *out);

#endif
