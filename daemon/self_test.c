#include "daemon/self_test.h"

#include "common/clock.h"
#include "daemon/compose/canvas.h"
#include "drivers/frame.h"

#include <stdio.h>
#include <stdlib.h>

static void draw_border(const struct canvas *canvas)
{
    const struct lcdhub_geometry *geometry = &canvas->frame->geometry;
    uint32_t all = UINT32_MAX >> (LCDHUB_MAX_CELL_DOTS - geometry->cell_width);
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            uint32_t sides = (x == 0) | (uint32_t)(x == canvas->width - 1)
                                            << (geometry->cell_width - 1);
            bool top = y == 0;
            bool bottom = y == canvas->height - 1;
            if (!sides && !top && !bottom)
                continue;
            uint32_t *tile = canvas_put_tile(canvas, x, y,
                                             !sides          ? '-'
                                             : top || bottom ? '+'
                                                             : '|');
            for (int row = 0; row < geometry->cell_height; row++)
                tile[row] =
                    (top && row == 0) || (bottom && row == geometry->cell_height - 1) ? all : sides;
        }
    }
}

static void draw_rulers(const struct canvas *canvas)
{
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++)
            canvas_put(canvas, x, y,
                       (struct lcdhub_cell){.code = x ? '0' + (x + 1) % 10 : 'A' + y % 26});
}

static void draw_rom_codes(const struct canvas *canvas)
{
    static const uint32_t line[] = {
        'R', 'O', 'M', ' ', TEXT_RAW | 0x5c, TEXT_RAW | 0xe1, TEXT_RAW | 0xff};
    canvas_put_codes(canvas, 0, 0, line, COUNT_OF(line));
    canvas_put_ascii(canvas, 0, 1, "5C E1 FF");
}

static const struct {
    void (*draw)(const struct canvas *canvas);
    bool needs_rom;
    const char *advice;
} patterns[] = {
    {draw_border, false,
     "A thin border runs round the edge.\n"
     "  Nothing, or solid blocks: turn the contrast, then check RS and E, and that R/W is low.\n"
     "  A side is missing: check Size=.\n"},
    {draw_rulers, false,
     "Rows are lettered from A, and columns count 2, 3, 4 and so on.\n"
     "  Wrong characters: data lines are swapped. Rows out of place: check Size= and Model=.\n"},
    {draw_rom_codes, true,
     "After \"ROM\" stand the codes 5C, E1 and FF, which tell the character set:\n"
     "  yen sign, a with two dots, solid block:   CharMap=hd44780_default (A00)\n"
     "  backslash, a with acute, y with two dots: CharMap=hd44780_euro (A02)\n"
     "  a Cyrillic Tse in the middle:             CharMap=hd44780_cyrillic\n"},
};

static void print_glass(struct device *device, const struct lcdhub_frame *frame)
{
    struct lcdhub_frame *glass = frame_new(&frame->geometry);
    if (!glass)
        return;
    device_read_glass(device, frame, glass);
    for (int row = 0; row < glass->geometry.rows; row++) {
        char text[FRAME_ROW_TEXT_MAX];
        frame_row_text(glass, row, text);
        printf("    |%s|\n", text);
    }
    frame_free(glass);
}

static enum lcdhub_status show_patterns(struct device *device, struct lcdhub_frame *frame,
                                        int64_t pause_ns)
{
    struct timespec pause = timespec_of(pause_ns);
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        if (patterns[i].needs_rom && frame->geometry.graphic)
            continue;
        if (i > 0)
            nanosleep(&pause, NULL);
        struct canvas canvas = canvas_of_frame(frame, &(struct canvas_clock){0});
        frame_clear(frame);
        patterns[i].draw(&canvas);
        enum lcdhub_status status = device->backend->draw(device->self, frame);
        if (status != LCDHUB_OK)
            return status;
        printf("%zu. %s", i + 1, patterns[i].advice);
        if (device->info.simulated)
            print_glass(device, frame);
        fflush(stdout);
    }
    return LCDHUB_OK;
}

static bool test_device(struct device *device, int64_t pause_ns)
{
    const struct lcdhub_backend *backend = device->backend;
    printf("%s: %s\n", device->host.name, device->info.summary);
    fflush(stdout);
    struct lcdhub_frame *frame = frame_new(&device->info.geometry);
    if (!frame) {
        log_error("out of memory");
        return false;
    }
    device->opened = true;
    device->status = backend->open ? backend->open(device->self) : LCDHUB_OK;
    if (device_is_up(device) && backend->self_test)
        device->status = backend->self_test(device->self);
    if (device_is_up(device))
        device->status = show_patterns(device, frame, pause_ns);
    device_close(device);
    frame_free(frame);
    if (!device_is_up(device))
        log_error("%s: %s", device->host.name, device->host.failure);
    return device_is_up(device);
}

int self_test_run(struct setup *setup)
{
    const struct settings *settings = &setup->settings;
    log_configure(LCDHUB_LOG_INFO, false);
    bool passed = true;
    for (int i = 0; i < setup->group.count; i++) {
        struct output *output = setup->group.outputs[i];
        struct device *device = output_device(output);
        if (output == setup->group.first || (device->backend->draw && !device->info.viewer))
            passed &= test_device(device, settings->wait_ticks * settings->tick_ns);
    }
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
