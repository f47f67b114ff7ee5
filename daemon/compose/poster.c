#include "daemon/compose/poster.h"

#include "daemon/compose/draw.h"

enum { CENTRED_ROWS_MAX = 4, BAND_SCALE_MAX = 2, ROOMY_FROM_ROWS = 10 };

/* Lengths are in dots. */
struct layout {
    const struct poster *poster;
    int glass_width, glass_height, margin;
    int down;                          /* the scale of the lines' height, which may be the larger */
    int scale, title_scale, bar_scale; /* 0 for what is absent */
    int cell_width, cell_height;       /* at a scale of 1 */
    int columns, room;                 /* cells across and rows down, for the lines */
    int top, bottom;                   /* of the space for those */
    int rows, widest;                  /* that they come to */
    bool splits_word, has_columns;
};

static int band_of(int scale)
{
    return scale + 1;
}

static int columns_at(const struct layout *layout, int scale)
{
    return (layout->glass_width - 2 * layout->margin) / (scale * layout->cell_width);
}

static int pitch_of(const struct layout *layout)
{
    return layout->down * (layout->cell_height + 1);
}

/* Takes the next row from `rest`, less its trailing spaces. */
static struct phrase take_row(struct layout *layout, struct phrase *rest)
{
    int next;
    struct phrase row = {rest->codes, wrap_row(rest->codes, rest->length, layout->columns, &next)};
    if (next < rest->length) {
        bool after_wide = row.length > 0 && rest->codes[row.length - 1] == TEXT_TAIL;
        layout->splits_word |= !layout->poster->wraps || (next == row.length && !after_wide);
    }
    while (row.length > 0 && row.codes[row.length - 1] == ' ')
        row.length--;
    *rest = (struct phrase){next ? rest->codes + next : rest->codes, rest->length - next};
    return row;
}

static void measure_lines(struct layout *layout, bool must_fit)
{
    const struct poster *poster = layout->poster;
    for (int i = 0; i < poster->line_count; i++) {
        struct phrase rest = poster->lines[i];
        do {
            struct phrase row = take_row(layout, &rest);
            for (int x = 0; x < row.length; x++)
                layout->has_columns |= row.codes[x] == ' ' && (x == 0 || row.codes[x - 1] == ' ');
            layout->widest = max_int(layout->widest, row.length);
            if (++layout->rows > layout->room && must_fit)
                return;
        } while (rest.length > 0);
    }
}

/* Returns whether it will do. */
static bool lay_out(struct layout *layout, const struct lcdhub_geometry *glass,
                    const struct poster *poster, int scale, int down)
{
    *layout = (struct layout){.poster = poster,
                              .scale = scale,
                              .down = down,
                              .cell_width = glass->cell_width,
                              .cell_height = glass->cell_height,
                              .glass_width = glass->columns * glass->cell_width,
                              .glass_height = glass->rows * glass->cell_height};
    bool must_fit = scale > poster->smallest || poster->smallest == 1;
    layout->margin = layout->glass_width / 48;
    layout->columns = columns_at(layout, scale);
    int lesser = min_int(scale, glass->rows >= ROOMY_FROM_ROWS ? BAND_SCALE_MAX : 1);
    int edge = layout->glass_height / 40;
    layout->top = edge;
    layout->bottom = layout->glass_height - edge;
    if (poster->title.length > 0) {
        layout->title_scale = poster->title.length < columns_at(layout, lesser) ? lesser : 1;
        layout->top += layout->title_scale * glass->cell_height + 2 * band_of(layout->title_scale);
    }
    if (poster->bar >= 0) {
        layout->bar_scale = lesser;
        layout->bottom -= lesser * glass->cell_height + edge;
    }
    layout->room = (layout->bottom - layout->top + down) / pitch_of(layout);
    if (layout->columns < 1 || layout->room < 1)
        return false;
    measure_lines(layout, must_fit);
    return !must_fit ||
           (layout->rows <= layout->room && !(layout->splits_word && (down > 1 || !poster->wraps)));
}

/* `at` is a window on a run of cells. */
static struct lcdhub_place *add_place(const struct canvas *at, int across, int down, int x, int y)
{
    struct lcdhub_frame *frame = at->frame;
    struct lcdhub_place *place = &frame->places[frame->place_count++];
    *place =
        (struct lcdhub_place){.column = (int16_t)at->x,
                              .row = (int16_t)at->y,
                              .columns = (int16_t)at->width,
                              .x = (int16_t)x,
                              .y = (int16_t)y,
                              .width = (int16_t)(at->width * across * frame->geometry.cell_width),
                              .height = (int16_t)(down * frame->geometry.cell_height)};
    return place;
}

/* The gap after the last letter is no part of what the eye centres. */
static int centred(const struct layout *layout, int columns, int scale)
{
    return (layout->glass_width - columns * scale * layout->cell_width + scale) / 2;
}

/* The rows that one line makes on the glass share a row of cells, as far as they fit it. */
static void put_lines(const struct canvas *canvas, struct layout *layout, int first_row)
{
    int shown = min_int(layout->rows, layout->room), pitch = pitch_of(layout);
    int spare = layout->bottom - layout->top - shown * pitch + layout->down;
    int y = layout->top + min_int((spare + layout->down) / 2, spare); /* few letters descend */
    int row = layout->rows > shown
                  ? -(int)(canvas_step(canvas, TICKS_PER_ROW) % (layout->rows - shown + 1))
                  : 0;
    bool as_block =
        layout->has_columns || layout->rows > CENTRED_ROWS_MAX || !layout->poster->wraps;
    for (int i = 0, cell_row = first_row - 1; i < layout->poster->line_count; i++) {
        struct phrase rest = layout->poster->lines[i];
        const uint32_t *leftmost = NULL;
        do {
            struct phrase text = take_row(layout, &rest);
            if (row < 0 || row >= shown)
                continue;
            if (!leftmost || text.codes + text.length - leftmost > canvas->width) {
                leftmost = text.codes;
                cell_row++;
            }
            struct canvas window = canvas_window(
                canvas, leftmost ? (int)(text.codes - leftmost) : 0, cell_row, text.length, 1);
            canvas_put_codes(&window, 0, 0, text.codes, text.length);
            add_place(&window, layout->scale, layout->down,
                      centred(layout, as_block ? layout->widest : text.length, layout->scale),
                      y + row * pitch);
        } while (++row < shown && rest.length > 0);
    }
}

/* Between the scales of 2 and 1 comes text that is only taller. */
static bool find_layout(struct layout *layout, const struct lcdhub_geometry *glass,
                        const struct poster *poster)
{
    for (int scale = poster->largest; scale > 1; scale--)
        if (lay_out(layout, glass, poster, scale, scale))
            return true;
    return lay_out(layout, glass, poster, 1, 2) || lay_out(layout, glass, poster, 1, 1);
}

bool draw_poster(const struct canvas *canvas, const struct poster *poster)
{
    struct layout layout;
    if (!canvas->frame->geometry.graphic || !find_layout(&layout, &canvas->frame->geometry, poster))
        return false;
    if (layout.title_scale) {
        int scale = layout.title_scale;
        struct canvas text = draw_title(canvas, poster->title.codes, poster->title.length);
        add_place(&text, scale, scale, layout.margin, band_of(scale))->band =
            (int16_t)band_of(scale);
    }
    put_lines(canvas, &layout, layout.title_scale > 0);
    if (layout.bar_scale) {
        int scale = layout.bar_scale, columns = columns_at(&layout, scale);
        struct canvas window = canvas_window(canvas, 0, canvas->height - 1, columns, 1);
        draw_progress(&window, poster->bar, NULL, NULL);
        add_place(&window, scale, scale, centred(&layout, columns, scale), layout.bottom);
    }
    return true;
}

/* There is room for it only in a title's band. */
bool poster_admit_corner(const struct canvas *canvas)
{
    const struct lcdhub_frame *frame = canvas->frame;
    const struct lcdhub_place *title = frame->places;
    if (frame->place_count == 0 || !title->band)
        return frame->place_count == 0;
    int scale = title->height / frame->geometry.cell_height;
    struct canvas corner = canvas_window(canvas, canvas->width - 1, 0, 1, 1);
    add_place(&corner, scale, scale,
              (canvas->width - scale) * frame->geometry.cell_width - title->x, title->y);
    return true;
}

void poster_show_footer(const struct canvas *canvas, int column)
{
    struct lcdhub_frame *frame = canvas->frame;
    int y = (canvas->height - 1) * frame->geometry.cell_height - band_of(1);
    if (frame->place_count == 0 || column < 0)
        return;
    for (int i = 0; i < frame->place_count; i++)
        if (frame->places[i].y + frame->places[i].height > y - band_of(1))
            frame->places[i].columns = 0;
    struct canvas text =
        canvas_window(canvas, column, canvas->height - 1, canvas->width - column, 1);
    add_place(&text, 1, 1, column * frame->geometry.cell_width - band_of(1), y)->band =
        (int16_t)band_of(1);
}
