/* What the backends that print to standard output share: their size, and a way of printing in
 * which a slow reader misses whole frames, always gets the newest, and holds nothing up. */
#ifndef LCDHUB_DRIVERS_TEXT_VIEWER_H
#define LCDHUB_DRIVERS_TEXT_VIEWER_H

#include "drivers/backend.h"

#include <stdio.h>

/* Reads Size=, which defaults to the size of the output being mirrored, and fills in `info`. */
void viewer_configure(struct lcdhub_host *host, const char *title, struct lcdhub_info *info);

/* Prints whatever brings the reader up to `frame`. */
typedef void viewer_print(void *context, const struct lcdhub_frame *frame, FILE *out);

struct viewer;

enum lcdhub_status viewer_open(struct lcdhub_host *host, viewer_print *print, void *context,
                               struct viewer **viewer);
/* Prints the newest frame and then what `farewell` prints (it may be NULL), but gives up on a
 * reader that takes nothing. A NULL viewer is allowed. */
void viewer_close(struct viewer *viewer, viewer_print *farewell);

enum lcdhub_status viewer_show(struct viewer *viewer, const struct lcdhub_frame *frame);
/* Has the newest frame printed once more. */
enum lcdhub_status viewer_show_again(struct viewer *viewer);

struct pollfd viewer_prepare_poll(const struct viewer *viewer);
enum lcdhub_status viewer_handle_poll(struct viewer *viewer);

#endif
