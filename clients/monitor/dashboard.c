/* The monitor on a graphic panel: a clock, two plots and some gauges, in one of three plans. */
#include "clients/monitor/layout.h"

#include <stdio.h>
#include <string.h>

enum {
    NAME_COLUMNS = sizeof "DISK " - 1,
    VALUE_COLUMNS = sizeof " 100%" - 1,
    DETAIL_COLUMNS = sizeof "  1.2G of 3.8G" - 1,
    RATES_COLUMNS = sizeof "v1.2M ^340K" - 1,
    ADDRESS_COLUMNS = sizeof "192.168.100.200" - 1,
    BAR_COLUMNS_MIN = 10,  /* a bar gives no room to details if that leaves it less */
    FOOTED_ROWS_MIN = 6,   /* a lower plot gives no row to its scales */
    QUIET_NETWORK = 10240, /* bytes a second: the least full scale, so that chatter looks small */
    CORNER_DOTS = 2,
};

static int right_of(struct area area)
{
    return area.x + area.width - 1;
}

static struct sketch *sketch_cells(const struct scene *scene, int columns, int rows)
{
    return sketch_new(columns * scene->panel.cell_width, rows * scene->panel.cell_height);
}

/* Text that moves if it must, and otherwise ends at the right edge. */
static void put_flush_right(const struct scene *scene, struct area area, const char *text)
{
    int indent = max_int(area.width - (int)strlen(text), 0);
    sheet_scroller(scene->sheet, area.x + indent, area.y, area.width - indent, text);
}

static void put_gauge(const struct scene *scene, struct area area, const char *name,
                      const struct usage *usage)
{
    int columns = area.width - NAME_COLUMNS - VALUE_COLUMNS;
    bool detailed = columns - DETAIL_COLUMNS >= BAR_COLUMNS_MIN;
    columns -= detailed ? DETAIL_COLUMNS : 0;
    int width = columns * scene->panel.cell_width;
    struct sketch *bar = sketch_cells(scene, columns, 1);
    sketch_gauge(bar, (struct area){0, 0, width, scene->panel.cell_height * 7 / 8}, usage->share);
    sheet_text(scene->sheet, area.x, area.y, "%s", name);
    sheet_image(scene->sheet, area.x + NAME_COLUMNS, area.y, bar);
    sheet_text(scene->sheet, area.x + NAME_COLUMNS + columns, area.y, "%4.0f%%",
               100 * usage->share);
    if (detailed)
        sheet_text_to(scene->sheet, right_of(area), area.y, "%s of %4s",
                      units_bytes(usage->used).text, units_bytes(usage->total).text);
}

static void put_gauges(const struct scene *scene, int x, int y, int width)
{
    put_gauge(scene, (struct area){x, y, width, 1}, "MEM", &scene->figures->memory);
    put_gauge(scene, (struct area){x, y + 1, width, 1}, "DISK", &scene->figures->disk);
}

struct plot {
    struct area box, inside;
    int count, span_ms;
    float points[TREND_SAMPLES];
};

static bool is_footed(const struct plot *plot)
{
    return plot->box.height >= FOOTED_ROWS_MIN;
}

/* The box takes a cell on each side, and has its heading let into its top edge. */
static void plot_begin(const struct scene *scene, struct plot *plot, struct area box,
                       const struct trend *trend)
{
    int across = scene->panel.cell_width;
    int down = scene->panel.cell_height;
    plot->box = box;
    plot->inside = (struct area){box.x + 1, box.y + 1, box.width - 2, box.height - 1};
    plot->inside.height -= is_footed(plot);
    plot->count = min_int(plot->inside.width * across, TREND_SAMPLES);
    plot->span_ms = trend_plot(trend, plot->points, plot->count);

    int top = down * 3 / 8;
    int bottom = (plot->inside.height + 1) * down + (is_footed(plot) ? top : -1);
    struct sketch *edge = sketch_cells(scene, box.width, box.height);
    sketch_outline(
        edge, (struct area){across / 3, top, box.width * across - across / 3 * 2, bottom - top + 1},
        CORNER_DOTS);
    sheet_image(scene->sheet, box.x, box.y, edge);
}

static void plot_end(const struct scene *scene, const struct plot *plot, double max,
                     const char *remark)
{
    sheet_graph(scene->sheet, plot->inside, plot->points, plot->count, max);
    if (!is_footed(plot))
        return;
    int y = plot->box.y + plot->box.height - 1;
    int seconds = (plot->span_ms + MS_PER_SECOND / 2) / MS_PER_SECOND;
    sheet_text(scene->sheet, plot->inside.x, y, "-%ds", seconds);
    if ((int)(strlen(remark) + sizeof "-100s") <= plot->inside.width)
        sheet_text_to(scene->sheet, right_of(plot->inside), y, "%s", remark);
}

static void put_cpu(const struct scene *scene, struct area box)
{
    const struct figures *figures = scene->figures;
    struct plot plot;
    char load[sizeof(struct brief)];
    plot_begin(scene, &plot, box, &figures->cpu);
    sheet_text(scene->sheet, plot.inside.x, box.y, "CPU %.0f%%", trend_now(&figures->cpu));
    if (figures->has_temperature)
        sheet_text_to(scene->sheet, right_of(plot.inside), box.y, "%.0f" DEGREES_CELSIUS,
                      figures->celsius);
    snprintf(load, sizeof load, "load %.2f", figures->load[0]);
    plot_end(scene, &plot, 100, load);
}

static void put_network(const struct scene *scene, struct area box)
{
    const struct figures *figures = scene->figures;
    struct plot plot;
    float sent[TREND_SAMPLES];
    double peak = 0;
    plot_begin(scene, &plot, box, &figures->received);
    trend_plot(&figures->sent, sent, plot.count);
    for (int i = 0; i < plot.count; i++) {
        plot.points[i] += sent[i];
        peak = plot.points[i] > peak ? plot.points[i] : peak;
    }

    struct brief down = units_bytes(trend_now(&figures->received));
    struct brief up = units_bytes(trend_now(&figures->sent));
    int up_x = right_of(plot.inside) - (int)strlen(up.text);
    int down_x = up_x - 2 - (int)strlen(down.text);
    char text[sizeof "peak /s" + sizeof down];
    if (plot.inside.width > RATES_COLUMNS + (int)strlen("NET"))
        sheet_text(scene->sheet, plot.inside.x, box.y, "NET");
    snprintf(text, sizeof text, "%s ", down.text);
    part_rate(scene, down_x, box.y, "ARROW_DOWN", text);
    part_rate(scene, up_x, box.y, "ARROW_UP", up.text);
    snprintf(text, sizeof text, "peak %s/s", units_bytes(peak).text);
    plot_end(scene, &plot, peak > QUIET_NETWORK ? peak : QUIET_NETWORK, text);
}

static void put_plots_side_by_side(const struct scene *scene, int y, int height)
{
    int half = scene->panel.columns / 2;
    put_cpu(scene, (struct area){1, y, half, height});
    put_network(scene, (struct area){1 + half, y, scene->panel.columns - half, height});
}

/* 240x128: a heading, two plots below it, and gauges at the foot. */
static void draw_tall(const struct scene *scene)
{
    const struct figures *figures = scene->figures;
    int columns = scene->panel.columns;
    int rows = scene->panel.rows;
    struct area side = {CLOCK_COLUMNS + 2, 1, columns - CLOCK_COLUMNS - 1, 1};
    part_clock(scene, 1);
    if (side.width > ADDRESS_COLUMNS + 4) {
        sheet_label(scene->sheet, (struct area){CLOCK_COLUMNS + 1, 3, 5, 2}, "center",
                    part_time(scene, "%S").text);
        side.x += 5;
        side.width -= 5;
    }
    put_flush_right(scene, side, figures->host);
    side.y++;
    put_flush_right(scene, side, part_address(scene));
    sheet_text_to(scene->sheet, columns, 3, "up %s", units_duration(figures->uptime).text);
    sheet_text_to(scene->sheet, columns, 4, "%s", part_date(scene, side.width).text);

    int gauges = figures->swap.total > 0 ? 3 : 2;
    put_plots_side_by_side(scene, CLOCK_ROWS + 2, rows - CLOCK_ROWS - 2 - gauges);
    put_gauges(scene, 1, rows - gauges + 1, columns);
    if (gauges == 3)
        put_gauge(scene, (struct area){1, rows, columns, 1}, "SWAP", &figures->swap);
}

/* 240x64: the clock and the gauges on the left, and one plot above the other on the right. */
static void draw_wide(const struct scene *scene)
{
    int rows = scene->panel.rows;
    int left = scene->panel.columns * 9 / 20;
    int right = scene->panel.columns - left;
    part_clock(scene, 1);
    sheet_text_to(scene->sheet, left, 1, "%s", part_time(scene, "%a").text);
    sheet_text_to(scene->sheet, left, 2, "%s", part_time(scene, "%d").text);
    sheet_text_to(scene->sheet, left, 3, "%s", part_time(scene, "%b").text);
    sheet_scroller(scene->sheet, 1, rows - 2, left, part_address(scene));
    put_gauges(scene, 1, rows - 1, left);
    put_cpu(scene, (struct area){left + 1, 1, right, rows / 2});
    put_network(scene, (struct area){left + 1, rows / 2 + 1, right, rows - rows / 2});
}

/* 160x80: like the tall plan, with a clock of half the height. */
static void draw_compact(const struct scene *scene)
{
    enum { SCALE = 2, TIME_COLUMNS = SCALE * (sizeof "23:59" - 1) };
    int columns = scene->panel.columns;
    int rows = scene->panel.rows;
    struct area side = {TIME_COLUMNS + 2, 2, columns - TIME_COLUMNS - 1, 1};
    sheet_label(scene->sheet, (struct area){1, 1, TIME_COLUMNS, SCALE}, "left",
                part_time(scene, "%H:%M").text);
    sheet_text_to(scene->sheet, columns, 1, "%s", part_date(scene, side.width).text);
    put_flush_right(scene, side, part_address(scene));
    put_plots_side_by_side(scene, SCALE + 1, rows - SCALE - 2);
    put_gauges(scene, 1, rows - 1, columns);
}

static const struct plan {
    int columns, rows; /* the least that it needs */
    void (*draw)(const struct scene *scene);
} plans[] = {{30, 14, draw_tall}, {38, 8, draw_wide}, {26, 7, draw_compact}};

static const struct plan *plan_for(const struct lcdhub_geometry *panel)
{
    for (size_t i = 0; panel->graphic && i < COUNT_OF(plans); i++)
        if (panel->columns >= plans[i].columns && panel->rows >= plans[i].rows)
            return &plans[i];
    return NULL;
}

bool dashboard_fits(const struct lcdhub_geometry *panel)
{
    return plan_for(panel) != NULL;
}

void dashboard_draw(const struct scene *scene)
{
    sheet_page(scene->sheet, "Monitor");
    plan_for(&scene->panel)->draw(scene);
}
