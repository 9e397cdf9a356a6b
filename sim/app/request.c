#include "app/request.h"

#include <stdlib.h>
#include <string.h>

#define FIRMWARE_WITHOUT_STEPS_RUNS_FOR SECONDS(5)
#define PROGRAM_WITHOUT_STEPS_RUNS_FOR SECONDS(60)
#define USUAL_TIMEOUT SECONDS(60)

struct flag {
    enum flag_group group;
    const char *name;
    const char *value_name; /* NULL for a switch */
    const char *help;
    /* Where it goes: a key of the scenario, or else a member of the request. */
    bool (*take)(struct request *request, const struct flag *flag, const char *value,
                 struct error *error);
    const char *key;
    size_t member;
};

static const char *keep(struct request *request, char *word)
{
    strings_add_owned(&request->setting_words, word);
    return word;
}

void request_set(struct request *request, const char *key, const char *value, const char *flag)
{
    request->settings =
        reallocate(request->settings, request->setting_count + 1, sizeof *request->settings);
    request->settings[request->setting_count++] = (struct setting){
        .key = keep(request, string_copy(key)),
        .value = keep(request, string_copy(value)),
        .flag = flag,
    };
}

static void *member_of(struct request *request, const struct flag *flag)
{
    return (char *)request + flag->member;
}

static bool take_switch(struct request *request, const struct flag *flag, const char *value,
                        struct error *error)
{
    (void)value, (void)error;
    *(bool *)member_of(request, flag) = true;
    return true;
}

static bool take_string(struct request *request, const struct flag *flag, const char *value,
                        struct error *error)
{
    (void)error;
    *(const char **)member_of(request, flag) = value;
    return true;
}

static bool take_gif(struct request *request, const struct flag *flag, const char *value,
                     struct error *error)
{
    (void)flag, (void)error;
    request->gif = value;
    request->headless = true;
    return true;
}

static bool take_time(struct request *request, const struct flag *flag, const char *value,
                      struct error *error)
{
    return parse_time(value, member_of(request, flag), error);
}

static bool take_look(struct request *request, const struct flag *flag, const char *value,
                      struct error *error)
{
    for (enum look look = 0; look < LOOK_COUNT; look++) {
        if (strcmp(value, look_names[look]) == 0) {
            request->look = look;
            return true;
        }
    }
    return FAIL(error, "expected %s, not \"%s\"", flag->value_name, value);
}

static bool parse_count(const char *value, const char *things, long most, uint32_t *count,
                        struct error *error)
{
    char *end = NULL;
    long number = strtol(value, &end, 10);
    if (*end || number < 1 || number > most)
        return FAIL(error, "expected a number of %s from 1 to %ld, not \"%s\"", things, most,
                    value);
    *count = (uint32_t)number;
    return true;
}

static bool take_sweep(struct request *request, const struct flag *flag, const char *value,
                       struct error *error)
{
    enum { MOST_STROBES = 100000 };
    (void)flag;
    return parse_count(value ? value : "100", "strobes", MOST_STROBES, &request->sweep_strobes,
                       error);
}

static bool take_jobs(struct request *request, const struct flag *flag, const char *value,
                      struct error *error)
{
    enum { MOST_JOBS = 256 };
    (void)flag;
    return parse_count(value, "scenarios", MOST_JOBS, &request->jobs, error);
}

static bool take_timeout(struct request *request, const struct flag *flag, const char *value,
                         struct error *error)
{
    return take_time(request, flag, value, error) &&
           (request->timeout > 0 || FAIL(error, "expected a time above zero, such as 30s"));
}

static bool take_setting(struct request *request, const struct flag *flag, const char *value,
                         struct error *error)
{
    (void)error;
    request_set(request, flag->key, value, flag->name);
    return true;
}

static bool take_true(struct request *request, const struct flag *flag, const char *value,
                      struct error *error)
{
    (void)value;
    return take_setting(request, flag, "true", error);
}

static const char *keep_trimmed(struct request *request, const char *start, size_t length)
{
    for (; length > 0 && *start == ' '; length--)
        start++;
    while (length > 0 && start[length - 1] == ' ')
        length--;
    return keep(request, string_format("%.*s", (int)length, start));
}

static bool take_list(struct request *request, const struct flag *flag, const char *value,
                      struct error *error)
{
    (void)error;
    for (const char *at = value; *at; at += *at == ',') {
        size_t length = strcspn(at, ",");
        request_set(request, flag->key, keep_trimmed(request, at, length), flag->name);
        at += length;
    }
    return true;
}

/* In "db=5,4,3,2,rs=12", a value runs up to the comma before the next name. */
static size_t value_length(const char *value)
{
    size_t length = strcspn(value, "=");
    if (value[length] == '=')
        while (length > 0 && value[length] != ',')
            length--;
    return length;
}

static bool take_map(struct request *request, const struct flag *flag, const char *value,
                     struct error *error)
{
    for (const char *at = value; *at; at += *at == ',') {
        size_t name_length = strcspn(at, ",=");
        const char *name = keep_trimmed(request, at, name_length);
        at += name_length;
        size_t length = *at == '=' ? value_length(++at) : 0;
        const char *pins = keep_trimmed(request, at, length);
        at += length;
        if (!*name || !*pins)
            return FAIL(error, "expected NAME=VALUE with commas between, not \"%s\"", value);
        request_set(request, keep(request, string_format("%s.%s", flag->key, name)), pins,
                    flag->name);
    }
    return true;
}

static bool take_name_or_map(struct request *request, const struct flag *flag, const char *value,
                             struct error *error)
{
    return (strchr(value, '=') ? take_map : take_setting)(request, flag, value, error);
}

#define KEY(taker, name) .take = (taker), .key = (name)
#define MEMBER(taker, name) .take = (taker), .member = offsetof(struct request, name)

static const struct flag flags[] = {
    {FLAGS_DISPLAY, "--display", "NAME", "controller and size, such as hd44780-16x2",
     KEY(take_setting, "display")},
    {FLAGS_DISPLAY, "--bus", "BUS", "parallel8, parallel4, i2c, or a backpack's expander",
     KEY(take_setting, "display.bus")},
    {FLAGS_DISPLAY, "--address", "ADDRESS", "7-bit I2C address, such as 0x27",
     KEY(take_setting, "display.address")},
    {FLAGS_DISPLAY, "--wire", "PIN=TO,...", "such as rs=P2.6,e=P2.7,db=P0 or db=5,4,3,2",
     KEY(take_map, "display.wiring")},
    {FLAGS_DISPLAY, "--backpack", "NAME|PIN=BIT,...", "such as mjkdz or rs=0,e=2,db=4,5,6,7",
     KEY(take_name_or_map, "display.backpack")},
    {FLAGS_DISPLAY, "--rom", "NAME", "character ROM, such as A02",
     KEY(take_setting, "display.rom")},
    {FLAGS_DISPLAY, "--oscillator", "RATE", "the controller's clock, such as 190kHz",
     KEY(take_setting, "display.oscillator")},
    {FLAGS_DISPLAY, "--supply", "VOLTAGE", "such as 3.3V (default 5V)",
     KEY(take_setting, "display.supply")},
    {FLAGS_DISPLAY, "--i2c-clock", "RATE", "of the built-in master (default 100kHz)",
     KEY(take_setting, "i2c_bus.clock")},
    {FLAGS_DISPLAY, "--pullup", "RESISTANCE", "on SCL and SDA, such as 4.7k",
     KEY(take_setting, "i2c_bus.pullup")},
    {FLAGS_DISPLAY, "--capacitance", "CAPACITANCE", "of SCL and SDA, such as 100pF",
     KEY(take_setting, "i2c_bus.capacitance")},

    {FLAGS_APPEARANCE, "--theme", "NAME", "the module's colours",
     KEY(take_setting, "display.theme")},
    {FLAGS_APPEARANCE, "--contrast", "NUMBER", "from 0 to 1",
     KEY(take_setting, "display.contrast")},
    {FLAGS_APPEARANCE, "--rise", "TIME", "for a dot to turn on (default 150ms)",
     KEY(take_setting, "display.rise")},
    {FLAGS_APPEARANCE, "--fall", "TIME", "for a dot to turn off (default 200ms)",
     KEY(take_setting, "display.fall")},
    {FLAGS_APPEARANCE, "--temperature", "CELSIUS", "cold glass is slower (default 25)",
     KEY(take_setting, "display.temperature")},

    {FLAGS_FIRMWARE, "--mcu", "NAME", "the platform (default: what the includes tell)",
     KEY(take_setting, "firmware.mcu")},
    {FLAGS_FIRMWARE, "--clock", "RATE", "the MCU's clock, such as 12MHz",
     KEY(take_setting, "firmware.clock")},
    {FLAGS_FIRMWARE, "--boot", "TIME", "from power to the first instruction (default 50ms)",
     KEY(take_setting, "firmware.boot")},
    {FLAGS_FIRMWARE, "--key", "KEY=PIN,...", "a key of the window pulls the pin low, such as a=PD2",
     KEY(take_map, "keys")},
    {FLAGS_FIRMWARE, "-I", "FOLDER", "search it for headers",
     KEY(take_setting, "firmware.include")},
    {FLAGS_FIRMWARE, "-D", "NAME[=VALUE]", "define a macro", KEY(take_setting, "firmware.define")},

    {FLAGS_CAPTURE, "--assume-initialised", NULL, "it starts in mid-run, with the display set up",
     KEY(take_true, "capture.assume_initialised")},
    {FLAGS_CAPTURE, "--sample-rate", "RATE", "if the file does not say, such as 1MHz",
     KEY(take_setting, "capture.sample_rate")},

    {FLAGS_CHECKS, "--corner", "typical|worst", "worst: the slowest part, and no boot time",
     KEY(take_setting, "corner")},
    {FLAGS_CHECKS, "--allow", "RULE,...", "do not report these rules", KEY(take_list, "allow")},
    {FLAGS_CHECKS, "--strict", NULL, "warnings fail the run too", MEMBER(take_switch, strict)},
    {FLAGS_ANALYSIS, "--margins", NULL, "print the tightest slack of each timing",
     MEMBER(take_switch, margins)},
    {FLAGS_ANALYSIS, "--reset-sweep", "[N]",
     "reset the MCU after each of the first N strobes (100)", .take = take_sweep},

    {FLAGS_OUTPUT, "--headless", NULL, "no window: run at full speed and print the screen",
     MEMBER(take_switch, headless)},
    {FLAGS_OUTPUT, "--inspector", NULL, "open the window with its inspector shown",
     MEMBER(take_switch, inspector)},
    {FLAGS_OUTPUT, "--terminal", NULL, "no window: draw the live dots in the terminal",
     MEMBER(take_switch, terminal)},
    {FLAGS_OUTPUT, "--watch", NULL, "restart when a source, header or scenario is saved",
     MEMBER(take_switch, watch)},
    {FLAGS_OUTPUT, "--json", NULL, "headless, and print the result as JSON",
     MEMBER(take_switch, json)},
    {FLAGS_OUTPUT, "--for", "TIME", "how long to run after the last step, such as 2s",
     MEMBER(take_time, run_on)},
    {FLAGS_OUTPUT, "--screenshot", "FILE.png", "save the final screen",
     MEMBER(take_string, screenshot)},
    {FLAGS_OUTPUT, "--gif", "FILE.gif", "headless, and record the run", .take = take_gif},
    {FLAGS_OUTPUT, "--vcd", "FILE.vcd", "record the pins, for PulseView or GTKWave",
     MEMBER(take_string, vcd)},
    {FLAGS_OUTPUT, "--look", "flat|glass", "of the screenshot and the GIF (default glass)",
     .take = take_look},

    {FLAGS_TRAFFIC, "--log", NULL, "print the decoded bus traffic", MEMBER(take_switch, log)},
    {FLAGS_SAVE, "--save", "FILE.json", "write the flags and the final screen as a scenario",
     MEMBER(take_string, save)},

    {FLAGS_GOLDENS, "--update", NULL, "write the golden images that are missing or differ",
     MEMBER(take_switch, update)},
    {FLAGS_GOLDENS, "--out", "FOLDER", "for the images of a mismatch (default lcdsim-out)",
     MEMBER(take_string, out)},

    {FLAGS_SUITE, "-j", "N", "run N scenarios at once (default: one a processor)",
     .take = take_jobs},
    {FLAGS_SUITE, "--filter", "TEXT|GLOB",
     "run only those whose path has the text or fits the glob", MEMBER(take_string, filter)},
    {FLAGS_SUITE, "--timeout", "TIME", "real time for each, with its build (default 60s)",
     MEMBER(take_timeout, timeout)},
    {FLAGS_SUITE, "--junit", "FILE.xml", "write the results as JUnit XML",
     MEMBER(take_string, junit)},
};

static const struct {
    uint32_t groups;
    const char *title;
} sections[] = {
    {FLAGS_DISPLAY | FLAGS_APPEARANCE, "Display"},
    {FLAGS_FIRMWARE, "Firmware"},
    {FLAGS_CAPTURE, "Capture"},
    {FLAGS_CHECKS | FLAGS_ANALYSIS, "Checks"},
    {FLAGS_OUTPUT | FLAGS_TRAFFIC | FLAGS_SAVE, "Output"},
    {FLAGS_SUITE, "Scenarios"},
    {FLAGS_GOLDENS, "Golden images"},
};

void flags_add_help(uint32_t groups, struct text *text)
{
    enum { HELP_COLUMN = 28 };
    for (size_t i = 0; i < COUNT(sections); i++) {
        uint32_t shown = groups & sections[i].groups;
        if (shown)
            text_printf(text, "\n%s:\n", sections[i].title);
        for (const struct flag *flag = flags; flag < flags + COUNT(flags); flag++)
            if (flag->group & shown)
                text_printf(text, "  %s %-*s %s\n", flag->name,
                            HELP_COLUMN - 1 - (int)strlen(flag->name),
                            flag->value_name ? flag->value_name : "", flag->help);
    }
}

/* A name of one letter has its value right behind it, as a compiler's has. */
static bool is_short(const char *argument)
{
    return argument[1] != '-';
}

static const struct flag *find_flag(const char *name)
{
    for (size_t i = 0; i < COUNT(flags); i++)
        if (strcmp(flags[i].name, name) == 0)
            return &flags[i];
    return NULL;
}

static bool refuse_flag(const char *name, uint32_t groups, struct error *error)
{
    if (find_flag(name))
        return FAIL(error, "this command does not take %s", name);
    struct nearest nearest = {.wanted = name};
    nearest_offer(&nearest, "--help");
    for (size_t i = 0; i < COUNT(flags); i++)
        if (flags[i].group & groups)
            nearest_offer(&nearest, flags[i].name);
    return FAIL(error, "unknown flag %s; the nearest is %s", name, nearest.best);
}

/* Takes the flag at the cursor with its value, and leaves the cursor on the last word it used. */
static bool take_flag(struct request *request, char *const **cursor, uint32_t groups,
                      struct error *error)
{
    const char *argument = **cursor;
    size_t length = is_short(argument) ? 2 : strcspn(argument, "=");
    const char *name = keep_trimmed(request, argument, length);
    const struct flag *flag = find_flag(name);
    if (!flag || !(flag->group & groups))
        return refuse_flag(is_short(argument) ? argument : name, groups, error);

    const char *value = argument[length] ? argument + length + !is_short(argument) : NULL;
    if (value && !flag->value_name)
        return FAIL(error, "%s takes no value", name);
    const char *next = (*cursor)[1];
    bool optional_number = flag->value_name && flag->value_name[0] == '[';
    if (!value && flag->value_name && next &&
        (optional_number ? !next[strspn(next, "0123456789")] : strncmp(next, "--", 2) != 0))
        value = *++*cursor;
    if (flag->value_name && !optional_number && (!value || !*value))
        return FAIL(error, "%s needs a value: %s %s", name, name, flag->value_name);
    if (flag->take(request, flag, value, error))
        return true;
    error_prefix(error, "%s: ", name);
    return false;
}

bool request_parse(struct request *request, char *const *arguments, uint32_t groups,
                   struct error *error)
{
    *request =
        (struct request){.look = LOOK_GLASS, .run_on = TIME_NOT_GIVEN, .timeout = USUAL_TIMEOUT};
    bool flags_ended = false;
    for (; *arguments && !request->help; arguments++) {
        const char *argument = *arguments;
        if (flags_ended || argument[0] != '-' || argument[1] == '\0')
            strings_add(&request->operands, argument);
        else if (strcmp(argument, "--") == 0)
            flags_ended = true;
        else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
            request->help = true;
        else if (!take_flag(request, &arguments, groups, error))
            return false;
    }
    return true;
}

sim_time request_run_on(const struct request *request, const struct scenario *scenario)
{
    if (request->run_on != TIME_NOT_GIVEN)
        return request->run_on;
    if (scenario->step_count > 0)
        return 0;
    if (scenario->has_program)
        return PROGRAM_WITHOUT_STEPS_RUNS_FOR;
    return scenario->has_firmware ? FIRMWARE_WITHOUT_STEPS_RUNS_FOR : 0;
}

const char *request_out(const struct request *request)
{
    return request->out ? request->out : "lcdsim-out";
}

void request_free(struct request *request)
{
    strings_free(&request->operands);
    strings_free(&request->setting_words);
    free(request->settings);
    *request = (struct request){0};
}
