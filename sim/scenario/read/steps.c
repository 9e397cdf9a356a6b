/* One step. A kind of step is one function and one row of `forms`. */
#include "chips/master.h"
#include "scenario/read/parts.h"
#include "support/files.h"

#include <ctype.h>
#include <string.h>

enum { LIMIT_WORK = 100000000, LIMIT_READ = 65536, LIMIT_YEARS = 10, MOST_OPTIONS = 6 };

/* One step as it is being read. */
struct draft {
    struct scenario *scenario;
    const struct value *object, *action;
    struct display_spec *display;
    struct step *step;
    struct cost cost; /* of the steps inside it */
};

static bool read_list(struct draft *outer, const struct value *list, struct steps *steps);

static const struct value *option(const struct draft *draft, const char *key)
{
    return member(draft->object, key);
}

static bool read_wait(struct draft *draft)
{
    return read_time(draft->action, &draft->step->time);
}

static bool read_init(struct draft *draft)
{
    bool wanted = false;
    return (read_boolean(draft->action, &wanted) && wanted) ||
           REFUSE(draft->action, "write \"init\": true, or leave the step out");
}

static bool read_command(struct draft *draft)
{
    return read_bytes(draft->scenario, draft->action, &draft->step->bytes);
}

static bool read_data(struct draft *draft)
{
    draft->step->rs = true;
    return read_command(draft);
}

static bool read_print(struct draft *draft)
{
    struct step *step = draft->step;
    step->rs = true;
    return read_printed_text(draft->scenario, draft->action, draft->display->font, &step->bytes) &&
           read_position(option(draft, "at"), draft->display->geometry, &step->row, &step->column);
}

static bool read_number(struct draft *draft, const char *noun, int32_t most)
{
    int32_t number = 0;
    bool ok = read_integer(draft->action, noun, 0, most, &number);
    draft->step->number = (uint8_t)number;
    return ok;
}

static bool read_glyph_row(const struct value *value, uint8_t *row)
{
    int64_t number = 0;
    if (strlen(value->text) == CELL_WIDTH && strspn(value->text, "#. 01") == CELL_WIDTH) {
        for (size_t i = 0; i < CELL_WIDTH; i++)
            number = number << 1 | (value->text[i] == '#' || value->text[i] == '1');
    } else if (!parse_integer(value->text, &number) || number >= 1 << CELL_WIDTH) {
        return REFUSE(value, "a row is five dots, such as \".###.\", or a number up to 0x1F");
    }
    *row = (uint8_t)number;
    return true;
}

static bool read_glyph(struct draft *draft)
{
    const struct chip *chip = draft->display->chip;
    const struct value *rows = option(draft, "rows");
    struct bytes *bytes = &draft->step->bytes;
    size_t most = chip->has_tall_font ? TALL_CELL_HEIGHT : CELL_HEIGHT;
    if (!read_number(draft, "a glyph", chip->glyph_count - 1))
        return false;
    if (!rows || rows->kind != VALUE_LIST || rows->count == 0 || rows->count > most)
        return REFUSE(rows ? rows : draft->object,
                      "a glyph needs \"rows\": a list of 1 to %zu such as \".###.\"", most);
    bytes->count = MAX(rows->count, CELL_HEIGHT);
    bytes->items = keep_new(draft->scenario, bytes->count, 1);
    FOR_ITEMS (row, rows)
        if (!read_glyph_row(row, &bytes->items[row->index]))
            return false;
    return true;
}

/* How many bytes to read, which `equals` can imply. */
static bool read_comparison(struct draft *draft, const struct value *given, int32_t usual)
{
    const struct value *equals = option(draft, "equals");
    struct step *step = draft->step;
    if (!read_bytes(draft->scenario, equals, &step->equals))
        return false;
    int32_t count = equals ? (int32_t)step->equals.count : usual;
    if (!read_integer(given, "a count", usual, LIMIT_READ, &count))
        return false;
    step->count = (uint32_t)count;
    if (equals && (step->equals.count == 0 || step->equals.count > LIMIT_READ))
        return REFUSE(equals, "give 1 to %d bytes to compare", LIMIT_READ);
    return !equals || step->equals.count == step->count ||
           REFUSE(equals, "this has %zu bytes, but the step reads %u; make them agree",
                  step->equals.count, step->count);
}

static bool read_read(struct draft *draft)
{
    const struct display_spec *display = draft->display;
    int32_t source = 0;
    if (bus_is_backpack(display->bus) ? display->backpack.rw == NO_BIT
                                      : display->wires[PIN_RW] == WIRE_GND)
        return REFUSE(draft->action,
                      "the display cannot be read, as its rw is tied to gnd; wire rw");
    if (!read_choice(draft->action, "register", NAMES("status", "data"), &source))
        return false;
    draft->step->rs = source == 1;
    return read_comparison(draft, option(draft, "count"), 1);
}

static bool read_nibble(struct draft *draft)
{
    if (draft->display->bus == BUS_I2C)
        return REFUSE(draft->action,
                      "the bus i2c has no E to pulse; send whole bytes with \"command\"");
    return read_number(draft, "a nibble", 0x0F) &&
           read_boolean(option(draft, "rs"), &draft->step->rs);
}

static bool read_pins(struct draft *draft)
{
    return read_pin_levels(draft->scenario, draft->action, draft->display, true, &draft->step->pins,
                           &draft->step->pin_count);
}

static bool read_i2c(struct draft *draft)
{
    const struct scenario *scenario = draft->scenario;
    struct step *step = draft->step;
    for (size_t i = 0; i < scenario->display_count && !option(draft, "display"); i++)
        if (bus_is_parallel(scenario->displays[step->display].bus))
            step->display = i;
    if (bus_is_parallel(scenario->displays[step->display].bus))
        return REFUSE(draft->action,
                      "the display is not on I2C: its bus is %s; use \"command\" and "
                      "\"data\", or change the bus",
                      bus_names[draft->display->bus]);
    if (!read_byte(draft->action, &step->number))
        return false;
    if (step->number > 0x7F)
        return REFUSE(draft->action, EIGHT_BIT_ADDRESS, step->number, step->number >> 1);
    return read_bytes(draft->scenario, option(draft, "write"), &step->bytes) &&
           read_comparison(draft, option(draft, "read"), 0) &&
           read_boolean(option(draft, "ack"), &step->ack) &&
           read_boolean(option(draft, "stop"), &step->stop);
}

static bool read_key(struct draft *draft)
{
    const struct chip *chip = draft->display->chip;
    if (!chip->keys)
        return REFUSE(draft->action, "the %s has no keypad; for a button on the MCU, use \"pins\"",
                      chip->name);
    if (!want_text(draft->action))
        return false;
    const char *name = draft->action->text;
    draft->step->number = (uint8_t)toupper((unsigned char)name[0]);
    return (strlen(name) == 1 && strchr(chip->keys, draft->step->number)) ||
           REFUSE(draft->action, "the %s has no key \"%.60s\"; give one letter of %s", chip->name,
                  name, chip->keys);
}

static bool read_replay_step(struct draft *draft)
{
    return read_replay(draft->scenario, draft->object, draft->step);
}

static bool read_repeat(struct draft *draft)
{
    int32_t count = 0;
    if (!option(draft, "steps"))
        return REFUSE(draft->object, "there is nothing to repeat; add \"steps\": […]");
    if (!read_integer(draft->action, "a number of repeats", 0, LIMIT_WORK, &count) ||
        !read_list(draft, option(draft, "steps"), &draft->step->steps))
        return false;
    draft->step->count = (uint32_t)count;
    draft->cost.work = MAX(draft->cost.work, 1) * count;
    draft->cost.time *= count;
    return true;
}

static bool read_reset(struct draft *draft)
{
    int32_t what = 0;
    if (!read_choice(draft->action, "reset", NAMES("mcu", "power"), &what))
        return false;
    draft->step->kind = what == 0 ? STEP_RESET_MCU : STEP_RESET_POWER;
    return true;
}

static bool read_expect(struct draft *draft)
{
    struct step *step = draft->step;
    draft->scenario->has_expectation = true;
    step->expect = keep_new(draft->scenario, 1, sizeof *step->expect);
    return read_expectation(draft->scenario, draft->action, draft->display, step->expect) &&
           read_time(option(draft, "within"), &step->time) &&
           read_time(option(draft, "hold"), &step->hold);
}

static bool names_a_display(const struct value *step)
{
    for (; step->parent; step = step->parent)
        if (member(step, "display"))
            return true;
    return false;
}

static bool read_screenshot(struct draft *draft)
{
    enum { USUAL_GLASS_TOLERANCE = 4 };
    const struct value *tolerance = option(draft, "tolerance");
    char *path = read_path(draft->action);
    if (!path)
        return false;
    keep(draft->scenario, path);
    if (!path_has_extension(path, ".png"))
        return REFUSE(draft->action, "a golden image is a PNG file; end its name in .png");
    int32_t look = LOOK_FLAT;
    if (!read_choice(option(draft, "look"), "look",
                     NAMES(look_names[LOOK_FLAT], look_names[LOOK_GLASS]), &look))
        return false;
    if (tolerance && look == LOOK_FLAT)
        return REFUSE(tolerance,
                      "the look flat is exact; leave this out, or add \"look\": \"glass\"");
    draft->scenario->has_glass_golden |= look == LOOK_GLASS;
    struct golden *golden = &draft->step->golden;
    *golden = (struct golden){
        .path = path,
        .look = (enum look)look,
        .tolerance = look == LOOK_GLASS ? USUAL_GLASS_TOLERANCE : 0,
        .display = names_a_display(draft->object) ? (int32_t)draft->step->display : ANY,
    };
    return read_integer(tolerance, "a tolerance", 0, UINT8_MAX, &golden->tolerance);
}

static const struct form {
    const char *action;
    bool (*read)(struct draft *draft);
    enum step_kind kind;
    bool uses_master;
    const char *options[MOST_OPTIONS + 1];
} forms[] = {
    {"wait", read_wait, STEP_WAIT, false, {0}},
    {"init", read_init, STEP_INIT, true, {"gap"}},
    {"command", read_command, STEP_WRITE, true, {"gap"}},
    {"data", read_data, STEP_WRITE, true, {"gap"}},
    {"print", read_print, STEP_WRITE, true, {"at", "gap"}},
    {"glyph", read_glyph, STEP_GLYPH, true, {"rows", "gap"}},
    /* Before `read`, which is also one of its options. */
    {"i2c", read_i2c, STEP_I2C, true, {"write", "read", "equals", "ack", "stop", "gap"}},
    {"read", read_read, STEP_READ, true, {"count", "equals", "gap"}},
    {"nibble", read_nibble, STEP_NIBBLE, true, {"rs", "gap"}},
    {"pins", read_pins, STEP_PINS, false, {"gap"}},
    {"key", read_key, STEP_KEY, false, {0}},
    {"replay", read_replay_step, STEP_REPLAY, true, {"assume_initialised", "sample_rate"}},
    {"repeat", read_repeat, STEP_REPEAT, false, {"steps"}},
    {"reset", read_reset, STEP_RESET_MCU, false, {0}},
    {"expect", read_expect, STEP_EXPECT, false, {"within", "hold"}},
    {"screenshot", read_screenshot, STEP_SCREENSHOT, false, {"look", "tolerance"}},
};

static bool is_option(const char *key)
{
    for (size_t i = 0; i < COUNT(forms); i++)
        if (name_index(forms[i].options, key) >= 0)
            return true;
    return strcasecmp(key, "display") == 0;
}

static const struct form *find_form(const struct value *object)
{
    const char *actions[COUNT(forms) + 1] = {0};
    for (size_t i = 0; i < COUNT(forms); i++) {
        if (member(object, forms[i].action))
            return &forms[i];
        actions[i] = forms[i].action;
    }
    const struct value *stranger = object->kind == VALUE_OBJECT ? object->first : NULL;
    while (stranger && is_option(stranger->key))
        stranger = stranger->next;
    if (stranger)
        unknown_name_error(stranger, "step", stranger->key, actions);
    else
        value_error(object, "a step is an object with an action, such as {\"wait\": \"1ms\"}");
    return NULL;
}

static bool check_keys(const struct value *object, const struct form *form)
{
    const char *keys[MOST_OPTIONS + 3] = {form->action, "display"};
    memcpy(keys + 2, form->options, sizeof form->options);
    for (size_t i = 0; i < COUNT(forms); i++) {
        const struct value *second = member(object, forms[i].action);
        if (second && name_index(keys, second->key) < 0)
            return REFUSE(second, "a step does one thing; give \"%s\" and \"%s\" a step each",
                          form->action, forms[i].action);
    }
    return want_keys(object, keys);
}

static bool select_display(struct draft *draft)
{
    struct scenario *scenario = draft->scenario;
    const char *names[SCENARIO_DISPLAYS + 1] = {0};
    int32_t index = (int32_t)(draft->display - scenario->displays);
    for (size_t i = 0; i < scenario->display_count; i++)
        names[i] = scenario->displays[i].name;
    if (!read_choice(option(draft, "display"), "display", names, &index))
        return false;
    draft->step->display = (size_t)index;
    draft->display = &scenario->displays[index];
    return true;
}

static bool read_step(struct draft *draft)
{
    const struct form *form = find_form(draft->object);
    if (!form || !check_keys(draft->object, form))
        return false;
    struct text path = {0};
    value_add_path(draft->object, &path);
    *draft->step = (struct step){.kind = form->kind,
                                 .path = keep(draft->scenario, text_take(&path)),
                                 .line = draft->object->line,
                                 .gap = UNTIL_READY,
                                 .row = ANY,
                                 .column = ANY,
                                 .ack = true,
                                 .stop = true};
    draft->action = option(draft, form->action);
    const char *host = draft->scenario->has_program ? "program" : "firmware";
    if (form->uses_master && (draft->scenario->has_firmware || draft->scenario->has_program))
        return REFUSE(draft->action,
                      "the %s works the bus, and a second master would fight "
                      "it; leave out this step or the %s",
                      host, host);
    return select_display(draft) && read_time(option(draft, "gap"), &draft->step->gap) &&
           form->read(draft);
}

/* Keeps a run finite, and its clock far from overflow. */
static bool add_cost(struct draft *outer, const struct draft *draft)
{
    enum { MOST_OWN_TRANSFERS = 16 }; /* that the master adds to a step, as in `init` */
    const struct step *step = draft->step;
    double bytes = (double)step->bytes.count + (step->kind == STEP_REPEAT ? 0 : step->count);
    outer->cost.work += draft->cost.work + MAX(bytes, step->kind != STEP_REPEAT);
    outer->cost.time += draft->cost.time + (double)step->time + (double)step->hold +
                        (double)MAX(step->gap, 0) * (bytes + MOST_OWN_TRANSFERS);
    if (outer->cost.work > LIMIT_WORK)
        return REFUSE(draft->object,
                      "with repeats, this makes more than %d steps and bytes, which "
                      "is the limit; repeat less",
                      LIMIT_WORK);
    return outer->cost.time <= (double)(LIMIT_YEARS * LIMIT_TIME) ||
           REFUSE(draft->object,
                  "with repeats, this waits more than %d years, which is the limit; "
                  "wait less",
                  LIMIT_YEARS);
}

static bool read_inside(struct draft *outer, const struct value *object, struct step *step)
{
    struct draft draft = {
        .scenario = outer->scenario, .object = object, .display = outer->display, .step = step};
    return read_step(&draft) && add_cost(outer, &draft);
}

bool want_steps(const struct value *list)
{
    return list->kind == VALUE_LIST ||
           REFUSE(list, "this must be a list of steps, such as [{\"wait\": \"1ms\"}]");
}

static bool read_list(struct draft *outer, const struct value *list, struct steps *steps)
{
    if (!want_steps(list))
        return false;
    steps->items = keep_new(outer->scenario, list->count, sizeof *steps->items);
    FOR_CHILDREN (object, list)
        if (!read_inside(outer, object, &steps->items[steps->count++]))
            return false;
    return true;
}

bool read_top_step(struct scenario *scenario, const struct value *object, struct step *step,
                   struct cost *total)
{
    struct draft all = {.scenario = scenario, .display = scenario->displays, .cost = *total};
    bool ok = read_inside(&all, object, step);
    *total = all.cost;
    return ok;
}
