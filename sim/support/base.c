#include "support/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *or_abort(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return or_abort(calloc(MAX(count, 1), size));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return or_abort(reallocarray(memory, MAX(count, 1), size));
}

char *string_copy(const char *string)
{
    return or_abort(strdup(string));
}

char *string_format(const char *format, ...)
{
    char *string = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&string, format, arguments);
    va_end(arguments);
    return or_abort(length < 0 ? NULL : string);
}

void error_set(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void error_prefix(struct error *error, const char *format, ...)
{
    struct error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    size_t used = strlen(error->message);
    size_t length = strnlen(cause.message, sizeof error->message - used - 1);
    memcpy(error->message + used, cause.message, length);
    error->message[used + length] = '\0';
}
