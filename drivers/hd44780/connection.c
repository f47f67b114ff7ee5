#include "drivers/hd44780/connection.h"

#include "common/util.h"
#include "drivers/bus/wiring.h"
#include "drivers/hd44780/backpack.h"

#include <stdio.h>
#include <stdlib.h>

/* The slowest of the modules' figures, at 3 V. A faster table would save under a microsecond of
 * the forty that a character takes. */
static const struct pins_timing timing = {
    .cycle = 1000,
    .pulse = 450,
    .address_setup = 60,
    .address_hold = 20,
    .data_setup = 195,
    .data_hold = 10,
    .read_delay = 360,
};

static const struct wiring raspberry_pi = {
    .wired = PINS_HIGH_DATA | PINS_RS | PINS_E | PINS_E2 | PINS_BL,
    .lines = {[PIN_D4] = 25,
              [PIN_D5] = 24,
              [PIN_D6] = 23,
              [PIN_D7] = 18,
              [PIN_RS] = 7,
              [PIN_E] = 8,
              [PIN_E2] = 22,
              [PIN_BL] = 17},
};

struct request {
    struct lcdhub_host *host;
    const struct hd_settings *settings;
    unsigned required; /* pins */
    const struct wiring *defaults;
};

static enum hd_backlight read_backlight(const struct request *request, bool usually_switched)
{
    enum { NAMES_OF_EACH = 6 };
    static const char *const names[] = {"no",       "none", "off",  "false", "n", "0",        "yes",
                                        "external", "on",   "true", "y",     "1", "internal", NULL};
    struct lcdhub_host *host = request->host;
    enum hd_backlight backlight =
        host->choice(host, "Backlight", names, usually_switched ? NAMES_OF_EACH : 0) /
        NAMES_OF_EACH;
    if (backlight == HD_BACKLIGHT_POWER && request->settings->family != HD_WINSTAR) {
        host->complain(host, LCDHUB_LOG_WARNING, "Backlight",
                       "only Model=winstar_oled can be switched by an instruction");
        host->record(host, "Backlight", "no");
        return HD_BACKLIGHT_FIXED;
    }
    return backlight;
}

static struct pins *connect_simulated(struct hd_connection *connection,
                                      const struct request *request)
{
    struct lcdhub_host *host = request->host;
    struct hd_simulation *simulation = connection->simulation = malloc(sizeof *simulation);
    if (!simulation)
        return NULL;
    connection->backlight = read_backlight(request, true);
    connection->lit_high = true;

    unsigned wired = request->required | PINS_BL;
    if (host->string(host, wiring_key(PIN_D0), NULL))
        wired |= PINS_LOW_DATA;
    for (int unit = 0; unit < HD_MAX_UNITS; unit++)
        hd_emulator_init(&simulation->units[unit], request->settings->family,
                         &request->settings->times);
    wire_init(&simulation->wire, host, wired, &timing, &hd_emulator_device, simulation->units);
    snprintf(connection->place, sizeof connection->place, "(simulated)");
    return &simulation->wire.pins;
}

static struct pins *connect_gpio(struct hd_connection *connection, const struct request *request)
{
    struct lcdhub_host *host = request->host;
    connection->backlight = read_backlight(request, host->string(host, wiring_key(PIN_BL), NULL));
    connection->lit_high = !host->boolean(host, "BacklightInvert", false);

    bool switched = connection->backlight == HD_BACKLIGHT_PIN;
    unsigned allowed = request->required | PINS_LOW_DATA | PINS_RW | (switched ? PINS_BL : 0);
    struct wiring wiring;
    if (!wiring_read(&wiring, host, allowed, request->required, request->defaults))
        return NULL;
    if (switched && !(wiring.wired & PINS_BL)) {
        host->complain(host, LCDHUB_LOG_WARNING, "Backlight", "there is no pin_BL to switch it");
        host->record(host, "Backlight", "no");
        connection->backlight = HD_BACKLIGHT_FIXED;
    }
    if (!switched)
        host->record(host, wiring_key(PIN_BL), "%s", "");
    snprintf(connection->place, sizeof connection->place, "on %d-bit GPIO%s%s",
             wiring.wired & PINS_LOW_DATA ? 8 : 4, wiring.chip ? ", chip " : "",
             wiring.chip ? wiring.chip : "");
    return gpio_pins_new(host, &wiring, connection->read_back);
}

static struct pins *connect_i2c(struct hd_connection *connection, const struct request *request)
{
    struct lcdhub_host *host = request->host;
    struct hd_backpack backpack;
    if (!hd_backpack_read(&backpack, host, request->required))
        return NULL;
    connection->slow_reads = true;
    connection->backlight = read_backlight(request, backpack.named);
    connection->lit_high = host->boolean(host, "BacklightInvert", backpack.lit_high);
    /* LCDd leaves an unused bit high, and that keeps most boards lit. */
    if (connection->backlight != HD_BACKLIGHT_PIN && !backpack.named)
        connection->lit_high = true;

    snprintf(connection->place, sizeof connection->place, "on %s at 0x%02x%s",
             backpack.wiring.device, backpack.wiring.address,
             backpack.wiring.pca9554 ? " (PCA9554)" : "");
    return expander_pins_new(host, &backpack.wiring);
}

static const struct type {
    const char *name;
    struct pins *(*connect)(struct hd_connection *, const struct request *);
    const struct wiring *defaults;
} types[] = {
    {"simulated", connect_simulated, NULL},
    {"gpiod", connect_gpio, NULL},
    {"i2c", connect_i2c, NULL},
    {"gpio", connect_gpio, NULL},
    {"ugpio", connect_gpio, NULL},
    {"raspberrypi", connect_gpio, &raspberry_pi},
};

bool hd_connection_init(struct hd_connection *connection, struct lcdhub_host *host,
                        const struct hd_settings *settings)
{
    const char *names[COUNT_OF(types) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        names[i] = types[i].name;
    const struct type *type = &types[host->choice(host, "ConnectionType", names, 0)];

    *connection = (struct hd_connection){.read_back = host->boolean(host, "ReadBack", false)};
    struct request request = {host, settings, PINS_HIGH_DATA | PINS_RS | PINS_E, type->defaults};
    if (connection->read_back)
        request.required |= PINS_RW;
    if (hd_layout_units(&settings->layout) > 1)
        request.required |= PINS_E2;

    struct pins *pins = type->connect(connection, &request);
    connection->wide = pins && pins->wired & PINS_LOW_DATA;
    connection->bus = bus_new(host, pins, &timing);
    return connection->bus;
}

void hd_connection_release(struct hd_connection *connection)
{
    bus_free(connection->bus);
    free(connection->simulation);
}
