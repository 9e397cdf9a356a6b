#include "libc.h"

#define OF_CHARACTER(name, result)                                                                 \
    REPLACEABLE target_int name(target_int c)                                                      \
    {                                                                                              \
        return (target_int)(result);                                                               \
    }

static bool is_alphanumeric(int c)
{
    return is_within(c | 0x20, 'a', 'z') || is_within(c, '0', '9');
}

OF_CHARACTER(isalnum, is_alphanumeric(c))
OF_CHARACTER(isalpha, is_within(c | 0x20, 'a', 'z'))
OF_CHARACTER(iscntrl, is_within(c, 0, 0x1F) || c == 0x7F)
OF_CHARACTER(isdigit, is_within(c, '0', '9'))
OF_CHARACTER(isgraph, is_within(c, '!', '~'))
OF_CHARACTER(islower, is_within(c, 'a', 'z'))
OF_CHARACTER(isprint, is_within(c, ' ', '~'))
OF_CHARACTER(ispunct, is_within(c, '!', '~') && !is_alphanumeric(c))
OF_CHARACTER(isspace, is_space(c))
OF_CHARACTER(isupper, is_within(c, 'A', 'Z'))
OF_CHARACTER(isxdigit, is_within(c | 0x20, 'a', 'f') || is_within(c, '0', '9'))
OF_CHARACTER(tolower, is_within(c, 'A', 'Z') ? c + 0x20 : c)
OF_CHARACTER(toupper, is_within(c, 'a', 'z') ? c - 0x20 : c)
