#include "board/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Bad bus timing is the fault of the routine that works the pins, whoever calls it. */
static bool same_place(enum rule rule, const struct place *a, const struct place *b)
{
    if (rules[rule].bus_timing && a->depth > 0 && b->depth > 0)
        return a->frames[0] == b->frames[0];
    return a->depth == b->depth && memcmp(a->frames, b->frames, a->depth * sizeof *a->frames) == 0;
}

struct finding *findings_add(struct findings *findings, enum rule rule, const void *subject,
                             sim_time time, const struct place *place)
{
    for (size_t i = findings->count; i-- > 0;) {
        struct finding *known = &findings->items[i];
        if (known->rule == rule &&
            (findings->count >= FINDINGS_LIMIT ||
             (known->subject == subject && same_place(rule, &known->place, place)))) {
            known->count++;
            return NULL;
        }
    }
    findings->items = reallocate(findings->items, findings->count + 1, sizeof *findings->items);
    struct finding *finding = &findings->items[findings->count++];
    *finding = (struct finding){
        .rule = rule, .subject = subject, .count = 1, .time = time, .place = *place};
    return finding;
}

void finding_format(char *field, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(field, size, format, arguments);
    va_end(arguments);
}

rule_set findings_rules(const struct findings *findings)
{
    rule_set fired = 0;
    for (size_t i = 0; i < findings->count; i++)
        fired |= RULE_BIT(findings->items[i].rule);
    return fired;
}

void findings_free(struct findings *findings)
{
    free(findings->items);
    *findings = (struct findings){0};
}
