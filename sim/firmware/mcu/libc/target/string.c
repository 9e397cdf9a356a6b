#include "libc.h"

static size_t length_of(const char *string)
{
    return length_within(string, SIZE_MAX);
}

static target_int compare(const void *left, const void *right, size_t limit, bool ends_at_nul)
{
    const unsigned char *a = left, *b = right;
    for (size_t i = 0; i < limit; i++)
        if (a[i] != b[i] || (ends_at_nul && !a[i]))
            return (target_int)(a[i] - b[i]);
    return 0;
}

static void *find_byte(const void *bytes, int value, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (((const char *)bytes)[i] == (char)value)
            return (char *)bytes + i;
    return NULL;
}

static target_size span(const char *string, const char *set, bool inside)
{
    target_size length = 0;
    while (string[length] && (find_byte(set, string[length], length_of(set)) != NULL) == inside)
        length++;
    return length;
}

static char *append(char *to, const char *from, size_t limit)
{
    char *end = to + length_of(to);
    size_t length = length_within(from, limit);
    move_bytes(end, from, length);
    end[length] = '\0';
    return to;
}

REPLACEABLE void *memmove(void *to, const void *from, target_size length)
{
    return move_bytes(to, from, length);
}

REPLACEABLE void *memset(void *to, target_int value, target_size length)
{
    return fill_bytes(to, value, length);
}

/* Newer versions of clang copy and clear structures through the __tsan_ names. */
#define ALSO(name) __attribute__((weak, alias(#name)))
ALSO(memmove) void *memcpy(void *to, const void *from, target_size length);
ALSO(memmove) void *__tsan_memcpy(void *to, const void *from, target_size length);
ALSO(memmove) void *__tsan_memmove(void *to, const void *from, target_size length);
ALSO(memset) void *__tsan_memset(void *to, target_int value, target_size length);

REPLACEABLE target_int memcmp(const void *left, const void *right, target_size length)
{
    return compare(left, right, length, false);
}

REPLACEABLE void *memchr(const void *bytes, target_int value, target_size length)
{
    return find_byte(bytes, value, length);
}

REPLACEABLE target_size strlen(const char *string)
{
    return (target_size)length_of(string);
}

REPLACEABLE target_size strnlen(const char *string, target_size limit)
{
    return (target_size)length_within(string, limit);
}

REPLACEABLE char *strcpy(char *to, const char *from)
{
    return move_bytes(to, from, length_of(from) + 1);
}

REPLACEABLE char *strncpy(char *to, const char *from, target_size limit)
{
    size_t length = length_within(from, limit);
    fill_bytes(to + length, 0, limit - length);
    return move_bytes(to, from, length);
}

REPLACEABLE char *strcat(char *to, const char *from)
{
    return append(to, from, SIZE_MAX);
}

REPLACEABLE char *strncat(char *to, const char *from, target_size limit)
{
    return append(to, from, limit);
}

REPLACEABLE target_int strcmp(const char *left, const char *right)
{
    return compare(left, right, SIZE_MAX, true);
}

REPLACEABLE target_int strncmp(const char *left, const char *right, target_size limit)
{
    return compare(left, right, limit, true);
}

REPLACEABLE char *strchr(const char *string, target_int wanted)
{
    return find_byte(string, wanted, length_of(string) + 1);
}

REPLACEABLE char *strrchr(const char *string, target_int wanted)
{
    for (size_t i = length_of(string) + 1; i-- > 0;)
        if (string[i] == (char)wanted)
            return (char *)string + i;
    return NULL;
}

REPLACEABLE char *strstr(const char *string, const char *wanted)
{
    for (; compare(string, wanted, length_of(wanted), true) != 0; string++)
        if (!*string)
            return NULL;
    return (char *)string;
}

REPLACEABLE target_size strspn(const char *string, const char *set)
{
    return span(string, set, true);
}

REPLACEABLE target_size strcspn(const char *string, const char *set)
{
    return span(string, set, false);
}

REPLACEABLE char *strtok(char *string, const char *separators)
{
    static char *rest = "";
    char *token = string ? string : rest;
    token += span(token, separators, true);
    rest = token + span(token, separators, false);
    if (*rest)
        *rest++ = '\0';
    return *token ? token : NULL;
}
