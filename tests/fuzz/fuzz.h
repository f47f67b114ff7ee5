/* What the libFuzzer targets share. */
#ifndef LCDHUB_TESTS_FUZZ_H
#define LCDHUB_TESTS_FUZZ_H

#include "daemon/log.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_require(bool condition)
{
    if (!condition)
        abort();
}

static inline void fuzz_report(void *context, enum lcdhub_level level, const char *message)
{
    (void)context, (void)level;
    fuzz_require(strlen(message) > 0);
}

static inline struct reporter fuzz_reporter(void)
{
    return (struct reporter){fuzz_report, NULL};
}

#endif
