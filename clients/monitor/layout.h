/* Lays the figures out on a panel. */
#ifndef LCDHUB_CLIENTS_MONITOR_LAYOUT_H
#define LCDHUB_CLIENTS_MONITOR_LAYOUT_H

#include "clients/monitor/figures.h"
#include "clients/monitor/sheet.h"
#include "clients/units.h"

#define DEGREES_CELSIUS "\260C"

struct scene {
    struct sheet *sheet;
    const struct figures *figures;
    struct lcdhub_geometry panel;
};

/* pages.c: a few screens that take turns, with only the widgets that LCDd has too. */
void pages_draw(const struct scene *scene);

/* dashboard.c: everything on one screen, with plots. */
bool dashboard_fits(const struct lcdhub_geometry *panel);
void dashboard_draw(const struct scene *scene);

/* parts.c: what both have. */
enum { CLOCK_COLUMNS = 4 * LCDHUB_DIGIT_COLUMNS + 1, CLOCK_ROWS = 4 };

/* Hours and minutes in big digits, from the top row. */
void part_clock(const struct scene *scene, int x);
/* An arrow, "ARROW_DOWN" or "ARROW_UP", and a rate after it. */
void part_rate(const struct scene *scene, int x, int y, const char *arrow, const char *rate);
struct brief part_time(const struct scene *scene, const char *format)
    __attribute__((format(strftime, 2, 0)));
/* The longest form of the date that fits. */
struct brief part_date(const struct scene *scene, int width);
const char *part_address(const struct scene *scene);

#endif
