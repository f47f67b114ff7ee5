/* Loads an optional shared library on first use, so that it costs no memory until then.
 *
 *     #define PNG_FUNCTIONS(X) X(png_image_free) X(png_image_write_to_memory)
 *     LAZYLIB_DEFINE(png, PNG_SONAME, PNG_FUNCTIONS);
 *
 *     const char *error = lazylib_load(&png_library);
 *     if (!error)
 *         png.png_image_free(&image);
 */
#ifndef LCDHUB_COMMON_LAZYLIB_H
#define LCDHUB_COMMON_LAZYLIB_H

#include <stddef.h>

struct lazylib {
    const char *soname;
    const char *const *names; /* NULL-terminated */
    void *functions;          /* a pointer for each name */
    void *handle;
};

#define LAZYLIB_MEMBER(function) __typeof__(function) *(function);
#define LAZYLIB_NAME(function) #function,
#define LAZYLIB_DEFINE(name, soname, FUNCTIONS)                                                    \
    static struct {                                                                                \
        FUNCTIONS(LAZYLIB_MEMBER)                                                                  \
    }(name);                                                                                       \
    static const char *const name##_names[] = {FUNCTIONS(LAZYLIB_NAME) NULL};                      \
    static struct lazylib name##_library = {soname, name##_names, &(name), NULL}

/* Returns NULL once the functions can be called, or else the loader's message. Main thread only. */
const char *lazylib_load(struct lazylib *library);

#endif
