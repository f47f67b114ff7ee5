#include "drivers/lc7981/link.h"

/* The datasheet gives no times for reset, so these are generous. The second also outlasts a
 * module's own power-on reset. */
#define RESET_PULSE_NS NS_PER_MS
#define RESET_RECOVERY_NS (10 * NS_PER_MS)
#define BUSY_TIMEOUT_NS (20 * NS_PER_MS)

#define RS_INSTRUCTION true
#define RS_DATA false

bool lc7981_link_init(struct lc7981_link *link, struct lcdhub_host *host, struct pins *pins,
                      const struct lc7981_settings *settings)
{
    struct pins_timing timing = lc7981_timing();
    int khz = settings->oscillator_khz, mult = settings->delay_mult;
    *link = (struct lc7981_link){
        .bus = bus_new(host, pins, &timing),
        .pins = pins,
        .costs.choose = timing.cycle,
        .costs.set = lc7981_busy_ns(LC7981_MODE, settings->pitch, khz) * mult,
        .costs.write = lc7981_busy_ns(LC7981_WRITE, settings->pitch, khz) * mult,
        .chosen = LC7981_UNKNOWN,
        .counter = LC7981_UNKNOWN,
        .longest_ns = lc7981_busy_ns(LC7981_BIT_SET, LC7981_MAX_PITCH, khz) * mult,
        .polls = settings->read_back,
    };

    return link->bus;
}

void lc7981_link_release(struct lc7981_link *link)
{
    bus_free(link->bus);
}

void lc7981_link_resync(struct lc7981_link *link)
{
    link->chosen = link->counter = LC7981_UNKNOWN;
    link->busy = true;
    bus_pause(link->bus, link->longest_ns);
}

enum lcdhub_status lc7981_link_open(struct lc7981_link *link, bool backlight_level)
{
    /* CS is low for as long as the lines are ours, and RES starts low. */
    bus_open(link->bus, backlight_level ? PINS_BL : 0);
    bus_pause(link->bus, RESET_PULSE_NS);
    bus_set(link->bus, PIN_RES, true);
    bus_pause(link->bus, RESET_RECOVERY_NS);
    lc7981_link_resync(link);
    return bus_status(link->bus);
}

/* Without polling, the bus itself waits out the busy time. */
static void await_ready(struct lc7981_link *link)
{
    if (link->polls && link->busy) {
        if (link->distrust_flag)
            bus_pause(link->bus, 0);
        bus_poll(link->bus, PINS_E, RS_INSTRUCTION, BUSY_TIMEOUT_NS);
    }
    link->busy = false;
}

static void choose(struct lc7981_link *link, enum lc7981_register reg)
{
    if (link->chosen == (int)reg)
        return;
    await_ready(link);
    bus_write(link->bus, PINS_E, RS_INSTRUCTION, (uint8_t)reg, 0);
    link->chosen = (int)reg;
}

static void put(struct lc7981_link *link, uint8_t byte, int64_t busy_ns)
{
    await_ready(link);
    bus_write(link->bus, PINS_E, RS_DATA, byte, busy_ns);
    link->busy = true;
}

/* A read acts as E rises, so it must not start early as a write may. Polling sees to that. */
static uint8_t take(struct lc7981_link *link)
{
    await_ready(link);
    link->busy = true;
    return bus_read(link->bus, PINS_E, RS_DATA, link->costs.write);
}

static int wrap(int address)
{
    return (int)((unsigned)address % LC7981_ADDRESSES);
}

void lc7981_link_set(struct lc7981_link *link, enum lc7981_register reg, int value)
{
    choose(link, reg);
    put(link, (uint8_t)value, link->costs.set);
}

void lc7981_link_seek(struct lc7981_link *link, int address)
{
    address = wrap(address);
    if (link->counter == address)
        return;
    /* Always both, low first: bit 7 of the low byte carries into the high one as it falls. */
    lc7981_link_set(link, LC7981_ADDRESS_LOW, address & 0xff);
    lc7981_link_set(link, LC7981_ADDRESS_HIGH, address >> 8);
    link->counter = address;
}

void lc7981_link_write(struct lc7981_link *link, int address, const uint8_t *bytes, int count)
{
    lc7981_link_seek(link, address);
    choose(link, LC7981_WRITE);
    for (int i = 0; i < count; i++)
        put(link, bytes[i], link->costs.write);
    link->counter = wrap(address + count);
}

void lc7981_link_read(struct lc7981_link *link, int address, uint8_t *bytes, int count)
{
    link->counter = LC7981_UNKNOWN;
    lc7981_link_seek(link, address);
    choose(link, LC7981_READ);
    take(link); /* each read gives what the one before it fetched */
    for (int i = 0; i < count; i++)
        bytes[i] = take(link);
    link->counter = LC7981_UNKNOWN;
}

uint8_t lc7981_link_shorted_lines(struct lc7981_link *link, uint8_t levels)
{
    uint8_t seen = levels;
    bus_write(link->bus, 0, RS_DATA, levels, 0); /* no strobe, so the controller sees nothing */
    if (bus_status(link->bus) != LCDHUB_OK || link->pins->ops->get(link->pins, &seen) != LCDHUB_OK)
        return 0;
    return seen ^ levels;
}
