#include "drivers/bus/expander.h"

#include "common/clock.h"
#include "common/util.h"
#include "drivers/bus/delay.h"
#include "drivers/bus/i2c.h"

#include <stdlib.h>
#include <string.h>

enum {
    PCA9554_INPUT = 0,
    PCA9554_OUTPUT = 1,
    PCA9554_DIRECTION = 3, /* a set bit is an input */
    CLOCKS_PER_BYTE = 9,
    STANDARD_KHZ = 100,
    LONGEST_PADDING_NS = 500000, /* a longer wait sleeps, and leaves the bus to other devices */
};

struct expander {
    struct pins pins;
    struct i2c *i2c;
    bool pca9554;
    int khz;
    uint8_t bits[PIN_COUNT];
    enum lcdhub_status status;
    bool listening;
    uint8_t port;      /* the last byte queued */
    int64_t wire_ns;   /* when that byte is latched */
    int64_t idle_from; /* the real time at which the queue emptied */
    size_t queued;
    uint8_t queue[I2C_MAX_WRITE];
};

static struct expander *self_of(struct pins *pins)
{
    return CONTAINER_OF(pins, struct expander, pins);
}

static uint8_t port_of(const struct expander *self, unsigned levels)
{
    uint8_t port = 0;
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (levels & 1U << pin)
            port |= self->bits[pin];
    return port;
}

static void send(struct expander *self, int reg, const uint8_t *bytes, size_t count)
{
    if (self->status == LCDHUB_OK)
        self->status = i2c_write(self->i2c, reg, bytes, count);
    self->pins.calls = i2c_calls(self->i2c);
}

static uint8_t receive(struct expander *self)
{
    uint8_t port = 0;
    if (self->status == LCDHUB_OK)
        self->status = i2c_read(self->i2c, self->pca9554 ? PCA9554_INPUT : I2C_NO_REGISTER, &port);
    self->pins.calls = i2c_calls(self->i2c);
    return port;
}

static enum lcdhub_status expander_flush(struct pins *pins)
{
    struct expander *self = self_of(pins);
    if (self->queued > 0) {
        send(self, self->pca9554 ? PCA9554_OUTPUT : I2C_NO_REGISTER, self->queue, self->queued);
        self->queued = 0;
        self->idle_from = clock_now();
    }
    return self->status;
}

/* Between two queued bytes the real wire takes at least as long as this clock says. */
static int64_t expander_now(struct pins *pins)
{
    struct expander *self = self_of(pins);
    return self->wire_ns + (self->queued > 0 ? 0 : clock_now() - self->idle_from);
}

static void enqueue(struct expander *self, uint8_t port)
{
    if (self->queued == sizeof self->queue)
        expander_flush(&self->pins);
    self->wire_ns = expander_now(&self->pins) + self->pins.step_ns;
    self->port = self->queue[self->queued++] = port;
}

static void expander_wait_until(struct pins *pins, int64_t deadline)
{
    struct expander *self = self_of(pins);
    deadline -= pins->step_ns; /* the next byte is latched only at its end */
    if (deadline - expander_now(pins) > LONGEST_PADDING_NS) {
        expander_flush(pins);
        delay_until(self->idle_from + (deadline - self->wire_ns));
    }
    while (expander_now(pins) < deadline)
        enqueue(self, self->port);
}

/* A PCF8574 has no direction: a pin that is written high is pulled up weakly, and can be read. */
static enum lcdhub_status expander_set(struct pins *pins, unsigned levels)
{
    struct expander *self = self_of(pins);
    enqueue(self, port_of(self, self->listening ? levels | PINS_DATA : levels));
    return self->status;
}

static void set_inputs(struct expander *self, uint8_t inputs)
{
    expander_flush(&self->pins);
    send(self, PCA9554_DIRECTION, &inputs, 1);
}

static enum lcdhub_status expander_turn(struct pins *pins, bool input, unsigned levels)
{
    struct expander *self = self_of(pins);
    self->listening = input;
    expander_set(pins, levels);
    if (self->pca9554)
        set_inputs(self, input ? port_of(self, PINS_DATA) : 0);
    return self->status;
}

static enum lcdhub_status expander_get(struct pins *pins, uint8_t *data)
{
    struct expander *self = self_of(pins);
    expander_flush(pins);
    uint8_t port = receive(self);
    *data = 0;
    for (int pin = PIN_D0; pin <= PIN_D7; pin++)
        if (port & self->bits[pin])
            *data |= (uint8_t)(1U << pin);
    return self->status;
}

static int byte_ns(const struct expander *self)
{
    int khz = self->khz ? self->khz : i2c_clock_hz(self->i2c) / 1000;
    if (khz < EXPANDER_MIN_KHZ || khz > EXPANDER_MAX_KHZ)
        khz = STANDARD_KHZ;
    return (int)(CLOCKS_PER_BYTE * NS_PER_MS / khz);
}

static enum lcdhub_status expander_open(struct pins *pins, unsigned levels)
{
    struct expander *self = self_of(pins);
    self->queued = 0;
    self->listening = false;
    self->status = i2c_open(self->i2c);
    pins->step_ns = byte_ns(self);

    /* An expander powers up with every pin high. E must come down alone, before the others. */
    uint8_t found = receive(self), held = port_of(self, PINS_DATA | PINS_RS | PINS_RW);
    uint8_t first = (found & held) | (port_of(self, levels) & (uint8_t)~held);
    enqueue(self, first);
    if (self->pca9554)
        set_inputs(self, port_of(self, PINS_DATA));
    expander_turn(pins, false, levels);
    return expander_flush(pins);
}

static void expander_free(struct pins *pins)
{
    i2c_free(self_of(pins)->i2c);
    free(self_of(pins));
}

struct pins *expander_pins_new(struct lcdhub_host *host, const struct expander_wiring *wiring)
{
    static const struct pins_ops ops = {
        .open = expander_open,
        .set = expander_set,
        .turn = expander_turn,
        .get = expander_get,
        .now = expander_now,
        .wait_until = expander_wait_until,
        .free = expander_free,
        .flush = expander_flush,
    };
    struct expander *self = malloc(sizeof *self);
    struct i2c *i2c = i2c_new(host, wiring->device, wiring->address);
    if (!self || !i2c) {
        free(self);
        i2c_free(i2c);
        return NULL;
    }
    *self = (struct expander){
        .pins.ops = &ops, .i2c = i2c, .pca9554 = wiring->pca9554, .khz = wiring->khz};
    memcpy(self->bits, wiring->bits, sizeof self->bits);
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (self->bits[pin])
            self->pins.wired |= 1U << pin;
    return &self->pins;
}
