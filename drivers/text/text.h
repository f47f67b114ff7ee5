/* Driver=text: prints each changed frame on standard output. */
#ifndef LCDHUB_DRIVERS_TEXT_TEXT_H
#define LCDHUB_DRIVERS_TEXT_TEXT_H

#include "drivers/backend.h"

extern const struct lcdhub_backend text_backend;

#endif
