#include "clients/stream/scroll.h"

#include "common/util.h"

#include <stdlib.h>
#include <utf8proc.h>

enum { ROW_SIZE = 1024, UTF8_MAX = 4, TAB_STOP = 4, ASCII_END = 0x80, C1_END = 0xa0 };

struct row {
    int length, width;
    uint8_t bytes[ROW_SIZE];
};

struct scroll {
    int columns;
    bool clip;
    int count, newest;
    int line_rows; /* how many of the rows are the unfinished line's */
    bool returned; /* a carriage return is waiting to see what follows it */
    bool clipped;
    int partial_length;
    uint8_t partial[UTF8_MAX];
    struct row rows[SCROLL_ROWS];
};

struct scroll *scroll_new(int columns, bool clip)
{
    struct scroll *scroll = calloc(1, sizeof *scroll);
    if (scroll) {
        scroll->columns = columns;
        scroll->clip = clip;
    }
    return scroll;
}

void scroll_free(struct scroll *scroll)
{
    free(scroll);
}

void scroll_resize(struct scroll *scroll, int columns)
{
    scroll->columns = columns;
}

static struct row *add_row(struct scroll *scroll)
{
    scroll->newest = (scroll->newest + 1) % SCROLL_ROWS;
    scroll->count = min_int(scroll->count + 1, SCROLL_ROWS);
    scroll->line_rows = min_int(scroll->line_rows + 1, SCROLL_ROWS);
    struct row *row = &scroll->rows[scroll->newest];
    row->length = row->width = 0;
    return row;
}

static void forget_line(struct scroll *scroll)
{
    scroll->newest = (scroll->newest + SCROLL_ROWS - scroll->line_rows) % SCROLL_ROWS;
    scroll->count -= scroll->line_rows;
    scroll->line_rows = 0;
    scroll->returned = scroll->clipped = false;
}

static void put(struct scroll *scroll, int32_t code)
{
    int width = code < ASCII_END ? 1 : utf8proc_charwidth(code);
    if (scroll->returned)
        forget_line(scroll);
    struct row *row = scroll->line_rows ? &scroll->rows[scroll->newest] : add_row(scroll);
    bool full = row->length + UTF8_MAX > ROW_SIZE ||
                (row->width > 0 && row->width + width > scroll->columns);
    scroll->clipped |= full && scroll->clip;
    if (scroll->clipped || (full && (width == 0 || code == ' ')))
        return;
    if (full)
        row = add_row(scroll);
    if (code < ASCII_END)
        row->bytes[row->length++] = (uint8_t)code;
    else
        row->length += (int)utf8proc_encode_char(code, row->bytes + row->length);
    row->width += width;
}

static bool continues(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

static void rub_out(struct scroll *scroll)
{
    struct row *row = &scroll->rows[scroll->newest];
    if (!scroll->line_rows || !row->length || scroll->clipped)
        return;
    int end = row->length;
    while (continues(row->bytes[--row->length]))
        continue;
    int32_t code = ' ';
    utf8proc_iterate(row->bytes + row->length, end - row->length, &code);
    row->width -= utf8proc_charwidth(code);
}

static void take_code(struct scroll *scroll, int32_t code)
{
    if ((code >= ' ' && code <= '~') || code >= C1_END) {
        put(scroll, code);
    } else if (code == '\n') {
        if (!scroll->line_rows)
            add_row(scroll);
        scroll->line_rows = 0;
        scroll->returned = scroll->clipped = false;
    } else if (code == '\r') {
        scroll->returned = true;
    } else if (code == '\b') {
        rub_out(scroll);
    } else if (code == '\t') {
        put(scroll, ' ');
        for (int x = scroll->rows[scroll->newest].width; x % TAB_STOP; x++)
            put(scroll, ' ');
    }
}

void scroll_end(struct scroll *scroll)
{
    for (int i = 0; i < scroll->partial_length; i++)
        take_code(scroll, scroll->partial[i]);
    scroll->partial_length = 0;
}

void scroll_take(struct scroll *scroll, uint8_t byte)
{
    if (scroll->partial_length && !continues(byte))
        scroll_end(scroll);
    if (byte < ASCII_END) {
        take_code(scroll, byte);
        return;
    }
    scroll->partial[scroll->partial_length++] = byte;
    if (scroll->partial_length < utf8proc_utf8class[scroll->partial[0]])
        return;
    int32_t code;
    if (utf8proc_iterate(scroll->partial, scroll->partial_length, &code) > 0) {
        scroll->partial_length = 0;
        take_code(scroll, code);
    } else {
        scroll_end(scroll);
    }
}

int scroll_count(const struct scroll *scroll)
{
    return scroll->count;
}

const char *scroll_row(const struct scroll *scroll, int age, size_t *length)
{
    const struct row *row = &scroll->rows[(scroll->newest + SCROLL_ROWS - age) % SCROLL_ROWS];
    *length = row->length;
    return (const char *)row->bytes;
}

int scroll_width(const struct scroll *scroll)
{
    return scroll->count ? scroll->rows[scroll->newest].width : 0;
}
