#include "scenario/blame.h"

#include <string.h>

static size_t file_length(const char *frame)
{
    const char *colon = strrchr(frame, ':');
    return colon ? (size_t)(colon - frame) : strlen(frame);
}

static bool same_file(const char *a, const char *b)
{
    return file_length(a) == file_length(b) && memcmp(a, b, file_length(a)) == 0;
}

/* The innermost frame is in the driver, so the first one in another file called the driver. */
static const char *caller_of_driver(const struct strings *stack)
{
    for (size_t i = 1; i < stack->count; i++)
        if (!same_file(stack->items[i], stack->items[0]))
            return stack->items[i];
    return stack->count > 0 ? stack->items[stack->count - 1] : NULL;
}

static struct blame choose_by_calls(const struct strings *stack, const struct strings *cause)
{
    /* Where the two stacks part is the function that did one thing and then the other. */
    for (size_t depth = 1; depth <= MIN(stack->count, cause->count); depth++) {
        struct blame blame = {stack->items[stack->count - depth],
                              cause->items[cause->count - depth]};
        if (strcmp(blame.lead, blame.cause) != 0)
            return blame;
    }
    return (struct blame){caller_of_driver(stack), caller_of_driver(cause)};
}

static bool is_in_sketch(const char *frame)
{
    return frame && (strstr(frame, ".ino:") || strstr(frame, ".pde:"));
}

/* An Arduino library is seldom the user's own, so the sketch's line says more. */
static const char *prefer_sketch(const char *chosen, const struct strings *stack)
{
    for (size_t i = 0; i < stack->count && !is_in_sketch(chosen); i++)
        if (is_in_sketch(stack->items[i]))
            return stack->items[i];
    return chosen;
}

struct blame blame_choose(const struct strings *stack, const struct strings *cause)
{
    struct blame blame = choose_by_calls(stack, cause);
    struct blame in_sketch = {prefer_sketch(blame.lead, stack), prefer_sketch(blame.cause, cause)};
    if (in_sketch.lead && in_sketch.cause && strcmp(in_sketch.lead, in_sketch.cause) == 0)
        in_sketch.cause = blame.cause;
    return in_sketch;
}
