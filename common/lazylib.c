#include "common/lazylib.h"

#include <dlfcn.h>
#include <string.h>

const char *lazylib_load(struct lazylib *library)
{
    if (library->handle)
        return NULL;
    void *handle = dlopen(library->soname, RTLD_NOW | RTLD_LOCAL);
    if (!handle)
        return dlerror();
    for (size_t i = 0; library->names[i]; i++) {
        void *function = dlsym(handle, library->names[i]);
        if (!function)
            return dlerror(); /* closing the handle would free the message */
        memcpy((char *)library->functions + i * sizeof function, &function, sizeof function);
    }
    library->handle = handle;
    return NULL;
}
