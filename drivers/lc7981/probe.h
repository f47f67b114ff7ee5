/* What can be learnt by reading RAM back. These overwrite it, so the display should be off. */
#ifndef LCDHUB_DRIVERS_LC7981_PROBE_H
#define LCDHUB_DRIVERS_LC7981_PROBE_H

#include "drivers/lc7981/link.h"

/* Fails unless every data line works, and names a stuck one. */
enum lcdhub_status lc7981_probe_lines(struct lc7981_link *link, struct lcdhub_host *host);

/* Fails unless each of the first `bytes` addresses keeps a byte of its own. */
enum lcdhub_status lc7981_probe_ram(struct lc7981_link *link, struct lcdhub_host *host, int bytes);

/* Where RAM stops answering, from `bytes` up. It is `addresses` if RAM fills them or wraps round.
 */
int lc7981_probe_extent(struct lc7981_link *link, int bytes, int addresses);

#endif
