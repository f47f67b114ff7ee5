#include "drivers/hd44780/rgb.h"

#include "common/clock.h"
#include "drivers/bus/channel.h"
#include "drivers/bus/delay.h"

#include <stdlib.h>

#define RESET_NS (200 * NS_PER_US)

enum { CHIPS = 3, COLOURS = 3, SETTINGS_MAX = 3 };

struct setting {
    uint8_t reg, value;
};

static const struct chip {
    int address;
    bool resets; /* the first setting does, which would blink at a refresh */
    int count;
    struct setting settings[SETTINGS_MAX];
    uint8_t first_colour;
} chips[CHIPS] = {
    {0x62, false, 3, {{0x00, 0x00}, {0x08, 0xff}, {0x01, 0x20}}, 0x02},
    {0x60, false, 3, {{0x00, 0x00}, {0x08, 0xff}, {0x01, 0x20}}, 0x02},
    {0x30, true, 2, {{0x00, 0x07}, {0x04, 0x15}}, 0x06},
};

struct hd_rgb {
    struct channel *channels[CHIPS]; /* NULL where it is not to look */
    int found;                       /* or -1 */
    uint8_t level;
};

struct hd_rgb *hd_rgb_new(struct lcdhub_host *host, const char *device)
{
    static const char *const ports[] = {"0x62", "0x60", "0x30", "auto", "none", NULL};
    int port = host->choice(host, "LightPort", ports, CHIPS);
    struct hd_rgb *rgb = calloc(1, sizeof *rgb);
    for (int i = 0; rgb && i < CHIPS; i++) {
        rgb->found = -1;
        if ((port == i || port == CHIPS) &&
            !(rgb->channels[i] = i2c_channel_new(host, device, chips[i].address, 0))) {
            hd_rgb_free(rgb);
            return NULL;
        }
    }
    return rgb;
}

void hd_rgb_free(struct hd_rgb *rgb)
{
    for (int i = 0; rgb && i < CHIPS; i++)
        channel_free(rgb->channels[i]);
    free(rgb);
}

static bool configure(struct channel *channel, const struct chip *chip, bool starting)
{
    bool answers = channel && channel->ops->open(channel) == LCDHUB_OK;
    for (int i = chip->resets && !starting; answers && i < chip->count; i++) {
        answers = channel_set(channel, chip->settings[i].reg, chip->settings[i].value) == LCDHUB_OK;
        if (chip->resets && i == 0)
            delay_until(clock_now() + RESET_NS);
    }
    return answers;
}

static void send_level(struct hd_rgb *rgb, uint8_t level)
{
    rgb->level = level;
    for (int colour = 0; rgb->found >= 0 && colour < COLOURS; colour++)
        channel_set(rgb->channels[rgb->found], chips[rgb->found].first_colour + colour, level);
}

void hd_rgb_set_up(struct hd_rgb *rgb, bool starting, uint8_t level)
{
    if (starting)
        rgb->found = -1;
    else if (rgb->found >= 0)
        configure(rgb->channels[rgb->found], &chips[rgb->found], false);
    for (int i = 0; starting && rgb->found < 0 && i < CHIPS; i++)
        if (configure(rgb->channels[i], &chips[i], true))
            rgb->found = i;
    send_level(rgb, level);
}

void hd_rgb_set(struct hd_rgb *rgb, uint8_t level)
{
    if (level != rgb->level)
        send_level(rgb, level);
}
