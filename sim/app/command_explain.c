/* `explain` prints a section of docs/rules.md, which the build compiles in. */
#include "app/commands.h"
#include "app/report.h"

#include <string.h>
#include <strings.h>

static const char manual[] = {
#include "rules_page.inc"
    0};

static void add_section(const struct rule_facts *rule, struct text *text)
{
    text_printf(text, "%s: %s%s\n%s\n", rule->name, rule->error ? "an error" : "a warning",
                rule->bus_timing ? ", and an error at --corner worst" : "", rule->summary);
    struct text heading = {0};
    text_printf(&heading, "\n### %s\n", rule->name);
    const char *section = strstr(manual, text_string(&heading));
    for (const char *at = section ? section + heading.length : "";
         *at && !(at[0] == '\n' && at[1] == '#'); at++)
        if (*at != '*' && *at != '`')
            text_add_bytes(text, at, 1);
    text_free(&heading);
}

enum status command_explain(struct request *request, struct error *error)
{
    if (request->operands.count != 1) {
        error_set(error, "explain takes one rule; 'lcdsim list rules' names them");
        return STATUS_BAD_INPUT;
    }
    struct nearest nearest = {.wanted = request->operands.items[0]};
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (strcasecmp(rules[i].name, nearest.wanted) == 0) {
            struct text text = {0};
            add_section(&rules[i], &text);
            report_print(&text, stdout);
            return STATUS_PASSED;
        }
        nearest_offer(&nearest, rules[i].name);
    }
    error_set(error, "unknown rule \"%s\"; the nearest is \"%s\"", nearest.wanted, nearest.best);
    return STATUS_BAD_INPUT;
}
