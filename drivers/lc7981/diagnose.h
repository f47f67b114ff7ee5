/* What can be learnt by reading RAM back. These overwrite it, so the display should be off. */
#ifndef LCDHUB_DRIVERS_LC7981_DIAGNOSE_H
#define LCDHUB_DRIVERS_LC7981_DIAGNOSE_H

#include "drivers/lc7981/controller.h"

/* Fails unless every data line works, and names a stuck one. */
enum lcdhub_status lc7981_diagnose_lines(struct lc7981_controller *controller,
                                         struct lcdhub_host *host);

/* Fails unless each of the first `bytes` addresses keeps a byte of its own. */
enum lcdhub_status lc7981_diagnose_ram(struct lc7981_controller *controller,
                                       struct lcdhub_host *host, int bytes);

/* Where RAM stops answering, from `bytes` up. It is `addresses` if RAM fills them or wraps round.
 */
int lc7981_diagnose_extent(struct lc7981_controller *controller, int bytes, int addresses);

#endif
