/* The [hd44780] section of the configuration. */
#ifndef LCDHUB_DRIVERS_HD44780_SETTINGS_H
#define LCDHUB_DRIVERS_HD44780_SETTINGS_H

#include "drivers/backend.h"
#include "drivers/hd44780/layout.h"
#include "drivers/hd44780/rendering.h"

/* The module itself. How it is wired is a struct hd_connection. */
struct hd_settings {
    const char *title; /* of the model, for people */
    enum hd_family family;
    struct hd_layout layout;
    struct hd_font font;
    int font_bank;
    bool char_map_given;
    const char *encoding;
    struct hd_times times; /* at its oscillator's speed */
    int delay_mult;
    struct hd_times waits; /* what the driver allows for them */
    int refresh_seconds;
};

/* Returns false after a complaint that leaves the settings unusable. */
bool hd_settings_read(struct hd_settings *settings, struct lcdhub_host *host);
/* For a board whose controller has another ROM. CharMap= still wins. */
void hd_settings_prefer_char_map(struct hd_settings *settings, struct lcdhub_host *host,
                                 const char *name);

#endif
