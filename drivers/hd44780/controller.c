#include "drivers/hd44780/controller.h"

#include "common/clock.h"
#include "common/util.h"
#include "drivers/hd44780/update.h"

/* From the datasheet's initialisation by instruction: after the first function set, and after the
 * second. */
#define FIRST_WAIT_NS (4100 * NS_PER_US)
#define LATER_WAIT_NS (100 * NS_PER_US)
/* The counter moves up to 1.5 clocks after the busy flag falls. */
#define COUNTER_LAG_NS (8 * NS_PER_US)
#define BUSY_TIMEOUT_NS (20 * NS_PER_MS)

/* Ways to get both ends of a 4-bit bus to agree where a byte begins. */
struct resync {
    uint8_t halves[8];
    int count;
    unsigned slow; /* a bit for each half that the long wait follows */
};

/* The datasheet's. If half a byte was waiting, the first 3 completes it, at worst as a slow "home".
 * On the way it leaves two-line mode for a moment. */
static const struct resync by_datasheet = {{3, 3, 3, 2}, 4, 1U << 0};

/* For a panel that is being watched. To a controller in step, these are four seeks. One that is out
 * of step reads xC, which is never slow, and 38, which joins it to one in 8-bit mode. That one sees
 * the datasheet's 3, 3, 3, 2, with seeks between them. */
static const struct resync unseen = {{0xc, 3, 8, 3, 8, 3, 8, 2}, 8, 1U << 1};

/* A WS0010 falls into step at five zeros. To anything else, these end in a "home". */
static const struct resync winstar = {{0, 0, 0, 0, 0, 2}, 6, 1U << 5};

void hd_controller_init(struct hd_controller *controller, const struct hd_settings *settings,
                        const struct hd_connection *connection, int unit)
{
    const struct hd_times *times = &settings->times;
    int mult = settings->delay_mult;
    *controller = (struct hd_controller){
        .settings = settings,
        .connection = connection,
        .enable = unit ? PINS_E2 : PINS_E,
        .times = {times->instruction * mult, times->data * mult, times->clear * mult},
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

static void poll_until_idle(struct hd_controller *controller)
{
    bus_poll(controller->connection->bus, controller->enable, HD_INSTRUCTION,
             BUSY_TIMEOUT_NS + 2 * controller->times.clear);
}

/* Without this, the bus waits for as long as the last transfer was said to take. */
static void poll_if_useful(struct hd_controller *controller)
{
    const struct hd_connection *connection = controller->connection;
    if (connection->read_back && (!connection->slow_reads || controller->clearing))
        poll_until_idle(controller);
    controller->clearing = false;
}

void hd_controller_send(struct hd_controller *controller, bool rs, uint8_t byte)
{
    poll_if_useful(controller);
    controller->rs = rs;
    controller->clearing = !rs && byte < HD_ENTRY;
    const struct hd_times *times = &controller->times;
    bus_write(controller->connection->bus, controller->enable, rs, byte,
              rs                     ? times->data
              : controller->clearing ? times->clear
                                     : times->instruction);
}

uint8_t hd_controller_read_data(struct hd_controller *controller)
{
    poll_if_useful(controller);
    return bus_read(controller->connection->bus, controller->enable, HD_DATA,
                    controller->times.data);
}

int hd_controller_read_counter(struct hd_controller *controller)
{
    struct bus *bus = controller->connection->bus;
    poll_until_idle(controller);
    bus_pause(bus, COUNTER_LAG_NS * controller->settings->delay_mult);
    return bus_read(bus, controller->enable, HD_INSTRUCTION, 0);
}

static void instruct(struct hd_controller *controller, unsigned instruction)
{
    hd_controller_send(controller, HD_INSTRUCTION, (uint8_t)instruction);
}

static unsigned function_of(const struct hd_controller *controller)
{
    return HD_FUNCTION | HD_FUNCTION_2_LINES | controller->settings->font_bank |
           (controller->connection->wide ? HD_FUNCTION_8_BITS : 0);
}

/* Any strobe may end an instruction, and the busy flag cannot be read yet. */
static void strobe_blindly(struct hd_controller *controller, unsigned byte, bool slow)
{
    int64_t wait = slow ? max_int64(FIRST_WAIT_NS, controller->settings->times.clear)
                        : LATER_WAIT_NS + controller->settings->times.instruction;
    bus_strobe(controller->connection->bus, controller->enable, HD_INSTRUCTION, (uint8_t)byte,
               wait * controller->settings->delay_mult);
}

static void send_halves(struct hd_controller *controller, const struct resync *resync)
{
    for (int i = 0; i < resync->count; i++)
        strobe_blindly(controller, resync->halves[i] << 4, resync->slow & 1U << i);
}

static void resynchronise(struct hd_controller *controller, const struct resync *narrow)
{
    /* Interference may have made a slow instruction of the last byte. */
    bus_pause(controller->connection->bus, controller->times.clear);
    if (controller->connection->wide) {
        for (int i = 0; i < 3; i++)
            strobe_blindly(controller, function_of(controller), i == 0);
    } else {
        send_halves(controller, narrow);
        if (controller->settings->family == HD_WINSTAR)
            send_halves(controller, &winstar);
    }
    /* The busy flag is read only from here on, so the last blind wait must be seen out. */
    bus_pause(controller->connection->bus, 0);
    controller->clearing = false;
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
    resynchronise(controller, &by_datasheet);
    restore(controller, HD_CLEAR);
}

void hd_controller_heal(struct hd_controller *controller)
{
    resynchronise(controller, &unseen);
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
