/* Values of each type. A `read_` function that is given NULL, an absent key, succeeds and leaves
 * the default in place. Lists of names end with NULL and match in any letter case. */
#pragma once

#include "board/rules.h"
#include "board/sim_time.h"
#include "scenario/read/document.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define LIMIT_TIME SECONDS(365 * 24 * 3600)

int32_t name_index(const char *const *names, const char *name); /* or -1 */
/* Says that `name` is no known `noun`, which is nearest, and what there is. */
void unknown_name_error(const struct value *value, const char *noun, const char *name,
                        const char *const *known);

bool want_object(const struct value *value);
bool want_text(const struct value *value);
bool want_keys(const struct value *object, const char *const *keys); /* and no others */

bool read_choice(const struct value *value, const char *noun, const char *const *names,
                 int32_t *index);
/* As `read_choice`, and frees the names. */
bool read_listed(const struct value *value, const char *noun, struct strings *names,
                 int32_t *index);
bool read_boolean(const struct value *value, bool *boolean);
bool read_rules(const struct value *value, rule_set *set);
/* The caller frees it. It is relative to the working folder. NULL on failure. */
char *read_path(const struct value *value);

/* 56, 0x38, 38h, $38 or 0b111000. Huge ones come out as INT64_MAX. */
bool parse_integer(const char *text, int64_t *integer);
bool read_integer(const struct value *value, const char *noun, int32_t least, int32_t most,
                  int32_t *integer);
bool read_byte(const struct value *value, uint8_t *byte);

bool read_time(const struct value *value, sim_time *time);

enum quantity { HERTZ, MILLIVOLTS, OHMS, PICOFARADS, MILLIONTHS };

bool read_quantity(const struct value *value, enum quantity quantity, uint32_t least, uint32_t most,
                   uint32_t *amount);
