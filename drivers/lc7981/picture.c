#include "drivers/lc7981/picture.h"

#include "drivers/font/raster.h"
#include "drivers/font/typeface.h"
#include "drivers/frame.h"
#include "drivers/lc7981/rom.h"

#include <stdlib.h>
#include <string.h>

struct lc7981_picture {
    const struct lc7981_settings *settings;
    uint8_t *bytes;
    /* What each cell was drawn from, so that most need no drawing. It is of kind LCDHUB_CELL_DOTS
     * where the cell alone does not decide the dots. */
    struct lcdhub_cell *drawn;
};

/* Where one cell lies in RAM. Turned round, its rows and its dots both run backward. */
struct place {
    int offset, step; /* of the top row's first byte, and from one row to the next */
    int bit;          /* within that byte */
};

static const struct lcdhub_cell blank = {.code = ' '};

struct lc7981_picture *lc7981_picture_new(const struct lc7981_settings *settings)
{
    struct lc7981_picture *picture = malloc(sizeof *picture);
    if (!picture)
        return NULL;
    const struct lcdhub_geometry *g = &settings->geometry;
    *picture = (struct lc7981_picture){
        .settings = settings,
        .bytes = malloc(settings->bytes),
        .drawn = calloc((size_t)g->columns * g->rows, sizeof *picture->drawn),
    };
    if (!picture->bytes || !picture->drawn) {
        lc7981_picture_free(picture);
        return NULL;
    }
    int background = settings->inverted ? (1 << settings->pitch) - 1 : 0;
    memset(picture->bytes, g->graphic ? background : ' ', settings->bytes);
    for (int i = 0; i < g->columns * g->rows; i++)
        picture->drawn[i] = blank;
    return picture;
}

void lc7981_picture_free(struct lc7981_picture *picture)
{
    if (!picture)
        return;
    free(picture->bytes);
    free(picture->drawn);
    free(picture);
}

const uint8_t *lc7981_picture_bytes(const struct lc7981_picture *picture)
{
    return picture->bytes;
}

static struct place place_of(const struct lc7981_settings *s, int column, int row)
{
    int x = column * s->geometry.cell_width, y = row * s->geometry.cell_height;
    if (s->rotated) {
        x = s->width - x - s->geometry.cell_width;
        y = s->height - y - 1;
    }
    return (struct place){.offset = y * s->stride + x / s->pitch,
                          .step = s->rotated ? -s->stride : s->stride,
                          .bit = x % s->pitch};
}

/* Its own inverse. */
static uint32_t turn_row(const struct lc7981_settings *s, uint32_t dots)
{
    if (!s->rotated)
        return dots;
    uint32_t turned = 0;
    for (int x = 0; x < s->geometry.cell_width; x++)
        turned = turned << 1 | (dots >> x & 1);
    return turned;
}

static uint64_t row_mask(const struct lc7981_settings *s)
{
    return (UINT64_C(1) << s->geometry.cell_width) - 1;
}

static void store_tile(struct lc7981_picture *picture, int column, int row, const uint32_t *tile)
{
    const struct lc7981_settings *s = picture->settings;
    struct place place = place_of(s, column, row);
    for (int y = 0; y < s->geometry.cell_height; y++, place.offset += place.step) {
        uint64_t dots = (uint64_t)turn_row(s, s->inverted ? ~tile[y] : tile[y]) << place.bit;
        uint8_t *byte = picture->bytes + place.offset;
        for (uint64_t mask = row_mask(s) << place.bit; mask; mask >>= s->pitch, byte++) {
            uint64_t here = mask & ((1U << s->pitch) - 1);
            *byte = (uint8_t)((*byte & ~here) | (dots & here));
            dots >>= s->pitch;
        }
    }
}

static void load_tile(const struct lc7981_settings *s, const uint8_t *bytes, int column, int row,
                      uint32_t *tile)
{
    struct place place = place_of(s, column, row);
    for (int y = 0; y < s->geometry.cell_height; y++, place.offset += place.step) {
        const uint8_t *byte = bytes + place.offset;
        uint64_t dots = 0;
        for (int have = 0; have < place.bit + s->geometry.cell_width; have += s->pitch)
            dots |= (uint64_t)(*byte++ & ((1U << s->pitch) - 1)) << have;
        tile[y] = turn_row(s, (uint32_t)(dots >> place.bit & row_mask(s)));
    }
}

static bool has_cell(const struct lcdhub_frame *frame, int column, int row)
{
    return column < frame->geometry.columns && row < frame->geometry.rows;
}

static struct lcdhub_cell cell_at(const struct lcdhub_frame *frame, int column, int row)
{
    return has_cell(frame, column, row) ? *frame_cell(frame, column, row) : blank;
}

static void draw_graphic(struct lc7981_picture *picture, const struct lcdhub_frame *frame,
                         int column, int row)
{
    const struct lc7981_settings *s = picture->settings;
    struct lcdhub_cell cell = cell_at(frame, column, row);
    struct lcdhub_cell *drawn = &picture->drawn[row * s->geometry.columns + column];
    bool cursor =
        frame->cursor != LCDHUB_CURSOR_OFF && frame->cursor_x == column && frame->cursor_y == row;

    if (cursor || cell.kind == LCDHUB_CELL_TAIL ||
        cell_at(frame, column + 1, row).kind == LCDHUB_CELL_TAIL)
        cell.kind = LCDHUB_CELL_DOTS;
    if (cell.kind != LCDHUB_CELL_DOTS && memcmp(&cell, drawn, sizeof cell) == 0)
        return;
    *drawn = cell;

    uint32_t tile[LCDHUB_MAX_CELL_DOTS] = {0};
    if (has_cell(frame, column, row) &&
        !(s->typeface && typeface_draw(s->typeface, frame, column, row, tile)))
        raster_cell(frame, column, row, &s->geometry, tile);
    if (cursor)
        raster_cursor(frame->cursor, &s->geometry, tile);
    store_tile(picture, column, row, tile);
}

void lc7981_picture_draw(struct lc7981_picture *picture, const struct lcdhub_frame *frame)
{
    const struct lc7981_settings *s = picture->settings;
    for (int row = 0; row < s->geometry.rows; row++) {
        for (int column = 0; column < s->geometry.columns; column++) {
            if (s->geometry.graphic) {
                draw_graphic(picture, frame, column, row);
            } else {
                struct lcdhub_cell cell = cell_at(frame, column, row);
                picture->bytes[row * s->stride + column] =
                    lc7981_rom_encode(&cell, s->external_font);
            }
        }
    }
}

/* The ROM's shapes are not ours to copy, so the built-in font stands in for them. */
static void show_character(const struct lc7981_settings *s, uint8_t byte,
                           struct lcdhub_frame *glass, int column, int row)
{
    struct lcdhub_cell *cell = frame_cell(glass, column, row);
    uint32_t *tile = frame_tile(glass, column, row);
    *cell = (struct lcdhub_cell){.code = lc7981_rom_decode(byte, s->external_font, cell->code)};
    raster_cell(glass, column, row, &s->geometry, tile);
    cell->kind = LCDHUB_CELL_DOTS;
    if (glass->cursor_x == column && glass->cursor_y == row)
        raster_cursor(glass->cursor, &s->geometry, tile);
}

void lc7981_picture_show(const struct lc7981_settings *settings, const uint8_t *bytes,
                         struct lcdhub_frame *glass)
{
    for (int row = 0; row < settings->geometry.rows; row++) {
        for (int column = 0; column < settings->geometry.columns; column++) {
            if (settings->geometry.graphic)
                load_tile(settings, bytes, column, row, frame_tile(glass, column, row));
            else
                show_character(settings, bytes[row * settings->stride + column], glass, column,
                               row);
        }
    }
}
