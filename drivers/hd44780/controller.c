#include "drivers/hd44780/controller.h"

#include "drivers/hd44780/update.h"

void hd_controller_init(struct hd_controller *controller, const struct hd_settings *settings,
                        const struct hd_connection *connection, int unit)
{
    *controller = (struct hd_controller){
        .settings = settings,
        .connection = connection,
        .transport = connection->transport,
        .unit = unit,
        .powered = true,
    };
    hd_picture_clear(&controller->picture);
    for (int row = 0; row < settings->layout.rows; row++) {
        for (int column = 0; column < settings->layout.columns; column++) {
            struct hd_place place = hd_layout_place(&settings->layout, column, row);
            if (place.unit == unit)
                controller->visible[place.position] = true;
        }
    }
}

void hd_controller_send(struct hd_controller *controller, bool rs, uint8_t byte)
{
    controller->rs = rs;
    controller->transport->ops->send(controller->transport, controller->unit, rs, byte);
}

static void instruct(struct hd_controller *controller, unsigned instruction)
{
    hd_controller_send(controller, HD_INSTRUCTION, (uint8_t)instruction);
}

static unsigned function_of(const struct hd_controller *controller)
{
    return HD_FUNCTION | HD_FUNCTION_2_LINES | controller->settings->font_bank |
           (controller->transport->wide ? HD_FUNCTION_8_BITS : 0);
}

static void synchronise(struct hd_controller *controller, bool starting)
{
    struct hd_sync sync = {.function = (uint8_t)function_of(controller), .starting = starting};
    controller->transport->ops->synchronise(controller->transport, controller->unit, sync);
}

static void send_power(struct hd_controller *controller)
{
    instruct(controller, HD_POWER | (controller->powered ? HD_POWER_ON : 0));
}

/* `rewind` is HD_CLEAR or HD_HOME. Only those two undo a shift of the display. */
static void restore(struct hd_controller *controller, unsigned rewind)
{
    if (controller->settings->family == HD_EXTENDED) {
        instruct(controller, function_of(controller) | HD_FUNCTION_EXTENDED);
        instruct(controller, HD_DISPLAY | HD_EXTENDED_4_LINES);
    }
    instruct(controller, function_of(controller));
    if (controller->settings->family == HD_WINSTAR)
        send_power(controller);
    if (rewind == HD_CLEAR)
        instruct(controller, HD_CLEAR);
    instruct(controller, controller->display);
    instruct(controller, HD_ENTRY | HD_ENTRY_INCREMENT);
    if (rewind == HD_HOME)
        instruct(controller, HD_HOME);
    controller->in_cgram = false;
    controller->counter = 0;
    hd_update_rewrite(controller);
}

void hd_controller_start(struct hd_controller *controller)
{
    hd_picture_clear(&controller->picture);
    controller->display = HD_DISPLAY | HD_DISPLAY_ON;
    controller->cursor = HD_NOWHERE;
    synchronise(controller, true);
    restore(controller, HD_CLEAR);
}

void hd_controller_heal(struct hd_controller *controller)
{
    synchronise(controller, false);
    restore(controller, HD_HOME);
}

static void set_display(struct hd_controller *controller, enum lcdhub_cursor style)
{
    static const uint8_t cursors[] = {
        [LCDHUB_CURSOR_OFF] = 0,
        [LCDHUB_CURSOR_ON] = HD_DISPLAY_CURSOR | HD_DISPLAY_BLINK,
        [LCDHUB_CURSOR_UNDER] = HD_DISPLAY_CURSOR,
        [LCDHUB_CURSOR_BLOCK] = HD_DISPLAY_BLINK,
    };
    uint8_t display = HD_DISPLAY | HD_DISPLAY_ON | cursors[style];
    if (display != controller->display)
        instruct(controller, display);
    controller->display = display;
}

void hd_controller_show(struct hd_controller *controller, const struct hd_picture *picture,
                        enum lcdhub_cursor style, int cursor)
{
    /* The cursor follows the counter, so it goes out first and comes on last. */
    if (style == LCDHUB_CURSOR_OFF)
        set_display(controller, style);
    controller->cursor = style == LCDHUB_CURSOR_OFF ? HD_NOWHERE : cursor;
    hd_update_to(controller, picture);
    set_display(controller, style);
}

void hd_controller_power(struct hd_controller *controller, bool on)
{
    if (controller->powered != on) {
        controller->powered = on;
        send_power(controller);
    }
}
