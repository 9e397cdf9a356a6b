/* Several pins in one piece of text, as a flag must give them. */
#include "scenario/read/parts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 3, LONGEST_RANGE = 16, LONGEST_TEXT = 1000 };

struct numbered {
    int prefix_length;
    long number; /* -1 if the name does not end in one */
};

static struct numbered split_number(const char *name, size_t length)
{
    size_t prefix = length;
    while (prefix > 0 && length - prefix < LONGEST_NUMBER && isdigit((uint8_t)name[prefix - 1]))
        prefix--;
    return (struct numbered){(int)prefix, prefix < length ? strtol(name + prefix, NULL, 10) : -1};
}

/* P2.4-P2.7, P2.4-7, PB3..PB0 */
static bool add_range(struct strings *names, const char *range)
{
    const char *dots = strstr(range, ".."), *mark = dots ? dots : strchr(range, '-');
    if (!mark)
        return false;
    const char *end = mark + (dots ? 2 : 1);
    struct numbered from = split_number(range, (size_t)(mark - range));
    struct numbered to = split_number(end, strlen(end));
    bool same_port = to.prefix_length == 0 || (to.prefix_length == from.prefix_length &&
                                               !strncasecmp(range, end, (size_t)to.prefix_length));
    long span = labs(to.number - from.number);
    if (from.number < 0 || to.number < 0 || !same_port || span >= LONGEST_RANGE)
        return false;
    for (long i = 0; i <= span; i++)
        strings_add_owned(names, string_format("%.*s%ld", from.prefix_length, range,
                                               from.number + (to.number < from.number ? -i : i)));
    return true;
}

void expand_pin_list(struct value *value)
{
    if (!value || value->kind != VALUE_TEXT || strlen(value->text) > LONGEST_TEXT)
        return;
    struct strings names = {0};
    char *copy = string_copy(value->text), *rest = copy;
    while (rest) {
        const char *part = strsep(&rest, ":+, ");
        if (*part && !add_range(&names, part))
            strings_add(&names, part);
    }
    if (names.count > 1) {
        value_set(value, VALUE_LIST, "");
        for (size_t i = 0; i < names.count; i++)
            value_set(value_add(value, NULL), VALUE_TEXT, names.items[i]);
    }
    free(copy);
    strings_free(&names);
}
