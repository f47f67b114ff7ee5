/* The monitor's screens, drawn afresh each time but sent only where they differ.
 *
 * Widgets are known by the order in which they are drawn, and later ones lie on top. Cells count
 * from 1. Failures stick to the link. */
#ifndef LCDHUB_CLIENTS_MONITOR_SHEET_H
#define LCDHUB_CLIENTS_MONITOR_SHEET_H

#include "clients/link/session.h"
#include "clients/sketch.h"

struct sheet;

/* NULL when out of memory. `link` and `priority` must outlive it. */
struct sheet *sheet_new(struct link *link, const char *priority);
void sheet_free(struct sheet *sheet);

/* Begins the next screen. The server takes them in turn. */
void sheet_page(struct sheet *sheet, const char *name);
/* Deletes what was not drawn this time, and makes ready for the next. */
void sheet_finish(struct sheet *sheet);

/* Any widget whose arguments hold no text. */
void sheet_widget(struct sheet *sheet, const char *type, const char *format, ...) PRINTF_LIKE(3, 4);

/* Text is Latin-1, which LCDd understands too, so that a byte is a cell. */
void sheet_text(struct sheet *sheet, int x, int y, const char *format, ...) PRINTF_LIKE(4, 5);
/* Text that ends in column `right`. Returns the column in which it begins. */
int sheet_text_to(struct sheet *sheet, int right, int y, const char *format, ...) PRINTF_LIKE(4, 5);
/* Text that moves to and fro if it is longer than `width`. */
void sheet_scroller(struct sheet *sheet, int x, int y, int width, const char *text);

/* These need lcdhubd. */
/* The area's height is the scale, and `manner` is an alignment and a style: "left normal". The
 * server counts the cells of this text, so it may be UTF-8. */
void sheet_label(struct sheet *sheet, struct area area, const char *manner, const char *text);
/* Frees `sketch`, which may be NULL. */
void sheet_image(struct sheet *sheet, int x, int y, struct sketch *sketch);
/* `points` has one value from 0 to `max` for each dot across. */
void sheet_graph(struct sheet *sheet, struct area area, const float *points, int count, double max);

#endif
