/* How this host stops. */
#ifndef FAIL_H
#define FAIL_H

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static inline void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("channel: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

static inline void *allocated(void *memory) {
    if (!memory) fail("out of memory");
    return memory;
}

#endif
