#include "drivers/hd44780/dimmer.h"

#include "common/clock.h"
#include "common/util.h"

/* Longer than the dark part of `backlight blink` on a light that is off. */
#define SETTLE_NS (2 * NS_PER_SECOND)
/* Two writes an hour take over five years to reach the 100,000 that an AVR's EEPROM is rated for.
 */
#define PERIOD_NS (3600 * NS_PER_SECOND)
/* So many unused turns are saved up. */
#define SAVED_NS (24 * PERIOD_NS)

void hd_dimmer_init(struct hd_dimmer *dimmer, int64_t now)
{
    *dimmer = (struct hd_dimmer){.lit = true, .wanted = true, .allowed_at = now - SAVED_NS};
}

int64_t hd_dimmer_due(const struct hd_dimmer *dimmer)
{
    return dimmer->lit && !dimmer->wanted
               ? max_int64(dimmer->wanted_at + SETTLE_NS, dimmer->allowed_at)
               : TIME_NEVER;
}

bool hd_dimmer_update(struct hd_dimmer *dimmer, bool wanted, int64_t now)
{
    if (wanted != dimmer->wanted)
        dimmer->wanted_at = now;
    dimmer->wanted = wanted;
    if (wanted == dimmer->lit || (!wanted && now < hd_dimmer_due(dimmer)))
        return false;
    if (!wanted)
        dimmer->allowed_at = max_int64(dimmer->allowed_at, now - SAVED_NS) + PERIOD_NS;
    dimmer->lit = wanted;
    return true;
}
