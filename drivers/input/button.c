#include "drivers/input/button.h"

#include "common/clock.h"

#include <string.h>

void button_init(struct button *button, const struct button_timing *timing, bool contact)
{
    *button = (struct button){
        .timing = *timing, .contact = contact, .pressed = contact, .repeats_at = TIME_NEVER};
}

int64_t button_deadline(const struct button *button)
{
    return button->contact != button->pressed ? button->settles_at : button->repeats_at;
}

static bool settle(struct button *button, int64_t time)
{
    button->pressed = button->contact;
    bool repeats = button->pressed && button->timing.repeat_delay;
    button->repeats_at = repeats ? time + button->timing.repeat_delay : TIME_NEVER;
    return button->pressed;
}

bool button_update(struct button *button, bool contact, int64_t time)
{
    bool due = time >= button_deadline(button);
    bool press = false;
    if (due && button->contact != button->pressed) {
        press = settle(button, time);
    } else if (due && contact) {
        button->repeats_at = time + button->timing.repeat_interval;
        press = true;
    }
    if (contact != button->contact) {
        button->contact = contact;
        button->settles_at = time + button->timing.debounce;
    }
    return press;
}

/* A held Enter would run through a menu and confirm whatever it found. */
bool button_usually_repeats(const char *name)
{
    return strcmp(name, "Enter") != 0 && strcmp(name, "Escape") != 0;
}
