#include "drivers/ssd1306/emulator.h"

#include "common/util.h"

enum { ROWS = OLED_PAGES * OLED_PAGE_ROWS, BYTE_NS = 22500 /* at 400 kHz */ };

void oled_emulator_power_on(struct oled_emulator *emulator)
{
    emulator->registers = (struct oled_registers){.pump = emulator->is_sh1106,
                                                  .addressing = OLED_BY_PAGE,
                                                  .contrast = 0x7f,
                                                  .multiplex = ROWS - 1,
                                                  .row_pins = OLED_PINS_ALTERNATE,
                                                  .last_page = OLED_PAGES - 1,
                                                  .last_column = OLED_WIDTH - 1};
    for (int page = 0; page < OLED_PAGES; page++)
        for (int column = 0; column < OLED_SH1106_COLUMNS; column++)
            emulator->ram[page][column] = (uint8_t)((page + 3) * (column + 29) * 37 >> 2);
}

static int count_arguments(const struct oled_emulator *emulator, uint8_t code)
{
    static const uint8_t from_0x20[] = {1, 2, 2, [6] = 6, 6, [9] = 5, 5}; /* ranges and scrolling */
    if (code >= OLED_ADDRESSING && code < OLED_ADDRESSING + sizeof from_0x20)
        return emulator->is_sh1106 ? 0 : from_0x20[code - OLED_ADDRESSING];
    if (code == OLED_CHARGE_PUMP)
        return !emulator->is_sh1106;
    return code == OLED_CONTRAST || code == OLED_MULTIPLEX || code == OLED_CONVERTER ||
           code == OLED_OFFSET || code == OLED_CLOCK ||
           (code >= OLED_PRECHARGE && code <= OLED_DESELECT_LEVEL);
}

static void set_by_argument(struct oled_registers *r)
{
    uint8_t code = r->word[0], value = r->word[1];
    if (code == OLED_ADDRESSING) {
        r->addressing = value & 3;
    } else if (code == OLED_COLUMN_RANGE) {
        r->column = r->first_column = value % OLED_WIDTH;
        r->last_column = r->word[2] % OLED_WIDTH;
    } else if (code == OLED_PAGE_RANGE) {
        r->page = r->first_page = value % OLED_PAGES;
        r->last_page = r->word[2] % OLED_PAGES;
    } else if (code == OLED_CHARGE_PUMP || code == OLED_CONVERTER) {
        r->pump = value & (code == OLED_CONVERTER ? 1 : 4);
    } else if (code == OLED_CONTRAST) {
        r->contrast = value;
    } else if (code == OLED_MULTIPLEX) {
        r->multiplex = value % ROWS;
    } else if (code == OLED_OFFSET) {
        r->offset = value % ROWS;
    } else if (code == OLED_ROW_PINS) {
        r->row_pins = value;
    }
}

static void execute(struct oled_registers *r, uint8_t code)
{
    if (code < OLED_COLUMN_HIGH)
        r->column = (r->column & 0xf0) | code;
    else if (code < OLED_ADDRESSING)
        r->column = (uint8_t)((r->column & 0x0f) | code << 4);
    else if ((code & ~(ROWS - 1)) == OLED_START_LINE)
        r->start_line = code % ROWS;
    else if ((code | 1) == OLED_MIRROR_COLUMNS)
        r->mirror_columns = code & 1;
    else if ((code & ~1) == OLED_FOLLOW_RAM)
        r->all_lit = code & 1;
    else if ((code & ~1) == OLED_NOT_INVERSE)
        r->inverse = code & 1;
    else if ((code | 1) == OLED_ON)
        r->on = code & 1;
    else if ((code & ~(OLED_PAGES - 1)) == OLED_PAGE)
        r->page = code % OLED_PAGES;
    else if (code >> 4 == OLED_MIRROR_ROWS >> 4)
        r->mirror_rows = code & 8;
}

/* Addressing by columns is taken for that by rows: nothing here uses it. */
static void store(struct oled_emulator *emulator, uint8_t byte)
{
    struct oled_registers *r = &emulator->registers;
    if (r->column < OLED_SH1106_COLUMNS)
        emulator->ram[r->page][r->column] = byte;
    if (emulator->is_sh1106 || r->column != r->last_column) {
        r->column++;
        return;
    }
    r->column = r->first_column;
    if (r->addressing != OLED_BY_PAGE)
        r->page = (uint8_t)(r->page == r->last_page ? r->first_page : (r->page + 1) % OLED_PAGES);
}

void oled_emulator_take(struct oled_emulator *emulator, size_t index, uint8_t byte)
{
    struct oled_registers *r = &emulator->registers;
    if (index == 0 || r->control_is_next) {
        r->control = byte;
        r->control_is_next = false;
        return;
    }
    r->control_is_next = r->control & OLED_ONE_BYTE;
    if (r->control & OLED_DATA) {
        store(emulator, byte);
        return;
    }
    r->word[r->word_length++] = byte;
    if (r->word_length <= count_arguments(emulator, r->word[0]))
        return;
    if (r->word_length > 1)
        set_by_argument(r);
    else
        execute(r, byte);
    r->word_length = 0;
}

bool oled_emulator_dot(const struct oled_emulator *emulator, int height, int x, int y)
{
    const struct oled_registers *r = &emulator->registers;
    if (!r->on || !r->pump || r->multiplex + 1 != height ||
        r->row_pins != (height == ROWS ? OLED_PINS_ALTERNATE : OLED_PINS_IN_ORDER))
        return false;
    int column = (r->mirror_columns ? x : OLED_WIDTH - 1 - x) +
                 (emulator->is_sh1106 ? (OLED_SH1106_COLUMNS - OLED_WIDTH) / 2 : 0);
    int line = ((r->mirror_rows ? y : height - 1 - y) + r->start_line + r->offset) % ROWS;
    return r->all_lit || (emulator->ram[line / OLED_PAGE_ROWS][column] >> line % OLED_PAGE_ROWS &
                          1) != r->inverse;
}

static enum lcdhub_status emulator_open(struct channel *channel)
{
    (void)channel;
    return LCDHUB_OK;
}

static enum lcdhub_status emulator_write(struct channel *channel, int reg, const uint8_t *bytes,
                                         size_t count)
{
    channel->calls++;
    for (size_t i = 0; i <= count; i++)
        oled_emulator_take(CONTAINER_OF(channel, struct oled_emulator, channel), i,
                           i ? bytes[i - 1] : (uint8_t)reg);
    return LCDHUB_OK;
}

static void emulator_free(struct channel *channel)
{
    (void)channel;
}

void oled_emulator_init(struct oled_emulator *emulator, bool is_sh1106)
{
    static const struct channel_ops ops = {
        .open = emulator_open, .write = emulator_write, .free = emulator_free};
    *emulator = (struct oled_emulator){
        .channel = {.ops = &ops, .name = "simulated", .byte_ns = BYTE_NS}, .is_sh1106 = is_sh1106};
    oled_emulator_power_on(emulator);
}
