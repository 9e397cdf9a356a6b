#include "app/commands.h"
#include "app/report.h"

#include <errno.h>
#include <string.h>

struct command {
    const char *name;
    const char *operands;
    const char *summary;
    const char *details;
    uint32_t flag_groups;
    enum status (*perform)(struct request *request, struct error *error);
};

static const struct command commands[] = {
    {"demo", "", "Show example firmware running on a display",
     "It opens a window; without a screen it draws in the terminal and ends by itself.\n",
     FLAGS_APPEARANCE | FLAGS_OUTPUT, command_demo},
    {"run", " SCENARIO.json | SOURCE... | CAPTURE",
     "Run a scenario, firmware as it is, or a capture",
     "A folder stands for the sources in it. Flags override the scenario's keys.\n"
     "An AVR's .elf or .hex file may be the only source, and then runs cycle by cycle.\n"
     "It opens a window if there is a screen. Headless firmware without steps runs for 5 s.\n\n"
     "  lcdsim run main.c lcd.c --mcu 8051 --clock 12MHz --display hd44780-16x2 \\\n"
     "             --wire rs=P2.6,rw=P2.5,e=P2.7,db=P0\n"
     "  lcdsim run capture.sr --display hd44780-16x2\n",
     FLAGS_DISPLAY | FLAGS_APPEARANCE | FLAGS_FIRMWARE | FLAGS_CHECKS | FLAGS_OUTPUT |
         FLAGS_TRAFFIC | FLAGS_ANALYSIS | FLAGS_GOLDENS | FLAGS_SAVE | FLAGS_CAPTURE,
     command_run},
    {"exec", " [FLAGS] -- PROGRAM [ARGUMENT...]",
     "Run a Linux program whose /dev/i2c-N leads to the display",
     "It opens a window if there is a screen. Headless, sleeps take no real time, and the run\n"
     "lasts until the program ends, or for 60 s of simulated time.\n\n"
     "  lcdsim exec --display hd44780-16x2 --bus pcf8574 -- python3 clock.py\n",
     FLAGS_DISPLAY | FLAGS_APPEARANCE | FLAGS_CHECKS | FLAGS_OUTPUT | FLAGS_TRAFFIC |
         FLAGS_ANALYSIS | FLAGS_SAVE,
     command_exec},
    {"test", " PATH...", "Run scenarios as tests, in parallel and with no screen",
     "A folder stands for the .json files in it and below it. Failures are printed, and shown\n"
     "in index.html in the --out folder. A scenario can run code, as a Makefile does.\n",
     FLAGS_CHECKS | FLAGS_SUITE | FLAGS_GOLDENS, command_test},
    {"list", " displays|mcus|rules", "List what can be simulated and checked",
     "It prints the names that --display, --mcu and --allow take.\n", 0, command_list},
    {"explain", " RULE", "Explain a rule: its cause, its symptom on the bench, its cure",
     "'lcdsim list rules' names them.\n", 0, command_explain},
};

static void print_overview(FILE *stream)
{
    fputs("lcdsim runs unmodified firmware against a pin-level model of a character LCD.\n\n"
          "Usage: lcdsim COMMAND [ARGUMENTS]\n\n",
          stream);
    for (size_t i = 0; i < COUNT(commands); i++)
        fprintf(stream, "  %-8s %s\n", commands[i].name, commands[i].summary);
    fputs("\n'lcdsim COMMAND --help' lists its flags; 'lcdsim --version' prints the version.\n"
          "Exit status: 0 passed, 1 failed, 2 bad usage or input.\n",
          stream);
}

static enum status print_help(const struct command *command)
{
    struct text text = {0};
    bool flags_follow = command->flag_groups && !strstr(command->operands, "[FLAGS]");
    text_printf(&text, "Usage: lcdsim %s%s%s\n\n%s.\n%s", command->name, command->operands,
                flags_follow ? " [FLAGS]" : "", command->summary, command->details);
    flags_add_help(command->flag_groups, &text);
    report_print(&text, stdout);
    return STATUS_PASSED;
}

static const struct command *find_command(const char *name, struct error *error)
{
    struct nearest nearest = {.wanted = name};
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
        nearest_offer(&nearest, commands[i].name);
    }
    if (name[0] == '-') {
        nearest = (struct nearest){.wanted = name};
        nearest_offer(&nearest, "--help");
        nearest_offer(&nearest, "--version");
        error_set(error, "expected a command before %s; the nearest that needs none is %s", name,
                  nearest.best);
    } else if (strpbrk(name, "./")) {
        error_set(error, "unknown command \"%s\"; to run a file: lcdsim run %s", name, name);
    } else {
        error_set(error, "unknown command \"%s\"; the nearest is \"%s\"", name, nearest.best);
    }
    return NULL;
}

static enum status perform(const struct command *command, char *const *arguments,
                           struct error *error)
{
    struct request request;
    enum status status = STATUS_BAD_INPUT;
    if (request_parse(&request, arguments, command->flag_groups, error))
        status = request.help ? print_help(command) : command->perform(&request, error);
    request_free(&request);
    return status;
}

static enum status dispatch(char *const *arguments, struct error *error)
{
    const char *first = arguments[0];
    if (strcmp(first, "--version") == 0) {
        puts("lcdsim " LCDSIM_VERSION);
        return STATUS_PASSED;
    }
    bool help = !strcmp(first, "help") || !strcmp(first, "--help") || !strcmp(first, "-h");
    if (help && !arguments[1]) {
        print_overview(stdout);
        return STATUS_PASSED;
    }
    const struct command *command = find_command(help ? arguments[1] : first, error);
    if (!command)
        return STATUS_BAD_INPUT;
    return help ? print_help(command) : perform(command, arguments + 1, error);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    struct error error = {0};
    enum status status = dispatch(argv + 1, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) &&
        (status != STATUS_BAD_INPUT || !error.message[0])) {
        error_set(&error, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_BAD_INPUT;
    }
    if (status == STATUS_BAD_INPUT && error.message[0])
        report_error(&error);
    return (int)status;
}
