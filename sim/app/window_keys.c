/* What each key does. */
#include "app/window_state.h"
#include "scenario/image_file.h"
#include "scenario/shot.h"
#include "support/clocks.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NOTE_TIME SECONDS(3)
/* And the shortest gap between two: firmware that debounces would miss anything quicker. */
#define SHORTEST_PRESS MILLISECONDS(60)
#define CONTRAST_STEP 0.05

static void note(struct window *window, char *text)
{
    free(window->note);
    window->note = text;
    window->note_until = wall_clock() + NOTE_TIME;
}

static void toggle_pause(struct window *window)
{
    window->clock.paused = !window->clock.paused;
    window->clock.steps = 0;
    window->stepped = false;
}

static void step(struct window *window)
{
    window->clock.paused = true;
    window->clock.steps++;
}

static void go_slower(struct window *window)
{
    window->clock.speed = MAX(window->clock.speed - 1, SLOWEST_SPEED);
}

static void go_faster(struct window *window)
{
    window->clock.speed = MIN(window->clock.speed + 1, FASTEST_SPEED);
}

static void go_real_time(struct window *window)
{
    window->clock.speed = 0;
}

static void reset_mcu(struct window *window)
{
    bool has_mcu =
        run_scenario(window->run)->has_firmware || run_scenario(window->run)->has_program;
    if (has_mcu)
        run_reset_mcu(window->run);
    note(window, string_copy(has_mcu ? "MCU reset" : "this run has no MCU"));
}

static void reset_power(struct window *window)
{
    run_reset_power(window->run);
    window->stepped = window->clock.paused;
    note(window, string_copy("power cycled"));
}

static void turn_contrast(struct window *window, double change)
{
    for (size_t i = 0; i < window->scene.display_count; i++)
        run_set_contrast(window->run, i, run_contrast(window->run, i) + change);
    note(window, string_format("contrast %.2f", run_contrast(window->run, 0)));
}

static void lower_contrast(struct window *window)
{
    turn_contrast(window, -CONTRAST_STEP);
}

static void raise_contrast(struct window *window)
{
    turn_contrast(window, CONTRAST_STEP);
}

/* Creates the first free name, so that no other writer can take it meanwhile. */
static char *claim_screenshot_name(struct error *error)
{
    for (uint32_t number = 1;; number++) {
        char *path = string_format("lcdsim-%03u.png", number);
        int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            close(file);
            return path;
        }
        int cause = errno;
        error_set(error, "cannot write %s: %s", path, strerror(cause));
        free(path);
        if (cause != EEXIST)
            return NULL;
    }
}

static void take_screenshot(struct window *window)
{
    struct error error;
    struct shot shot = shot_take(window->run, ANY, LOOK_GLASS);
    char *path = claim_screenshot_name(&error);
    bool saved = path && image_file_write(path, &shot.picture, &error);
    if (path && !saved)
        unlink(path);
    note(window,
         saved ? string_format("saved %s", path) : string_format("error: %s", error.message));
    free(path);
    picture_free(&shot.picture);
}

static void toggle_inspector(struct window *window)
{
    window_show_inspector(window, !window->inspecting);
}

static void inspect_next(struct window *window)
{
    window->inspector.choice += window->inspecting;
    window_show_inspector(window, true);
}

static void add_help(const struct window *window, struct text *text);

static void toggle_help(struct window *window)
{
    if (window->help.length > 0)
        text_free(&window->help);
    else
        add_help(window, &window->help);
}

static void quit(struct window *window)
{
    window->quit = true;
}

static void escape(struct window *window)
{
    (window->help.length > 0 ? toggle_help : quit)(window);
}

enum { NEEDS_RUN = 1, REPEATS = 2 };

static const struct shortcut {
    SDL_Keycode keys[3]; /* the characters typed, or the codes of keys that type none */
    uint32_t traits;
    void (*act)(struct window *window);
    const char *label, *help; /* NULL where the row above covers it */
} shortcuts[] = {
    {{' '}, NEEDS_RUN, toggle_pause, "Space", "pause, or go on"},
    {{'.', 'n'}, NEEDS_RUN | REPEATS, step, ". n", "step one instruction"},
    {{'-'}, 0, go_slower, "- + 0", "slower, faster, real time"},
    {{'+', '='}, 0, go_faster, NULL, NULL},
    {{'0'}, 0, go_real_time, NULL, NULL},
    {{'r'}, NEEDS_RUN, reset_mcu, "r R", "reset the MCU, the power"},
    {{'R'}, NEEDS_RUN, reset_power, NULL, NULL},
    {{'['}, NEEDS_RUN | REPEATS, lower_contrast, "[ ]", "less, more contrast"},
    {{']'}, NEEDS_RUN | REPEATS, raise_contrast, NULL, NULL},
    {{'s'}, NEEDS_RUN, take_screenshot, "s", "save a screenshot"},
    {{'i', SDLK_TAB}, 0, toggle_inspector, "i Tab", "inspector"},
    {{'d'}, NEEDS_RUN, inspect_next, "d", "inspect the next display"},
    {{'h', '?', SDLK_F1}, 0, toggle_help, "h ? F1", "this help"},
    {{'q'}, 0, quit, "q Esc", "quit"},
    {{SDLK_ESCAPE}, 0, escape, NULL, NULL},
};

static void add_help(const struct window *window, struct text *text)
{
    for (size_t i = 0; i < COUNT(shortcuts); i++)
        if (shortcuts[i].label)
            text_printf(text, "%-8s%s\n", shortcuts[i].label, shortcuts[i].help);
    const struct scenario *scenario = window->run ? run_scenario(window->run) : NULL;
    for (size_t i = 0; scenario && i < scenario->key_count; i++)
        text_printf(text, "%s%s: %s", i == 0 ? "Buttons " : ", ", scenario->keys[i].name,
                    scenario->wires[scenario->keys[i].pressed.wire].name);
}

static void take_shortcut(struct window *window, SDL_Keycode key)
{
    for (const struct shortcut *row = shortcuts; row < shortcuts + COUNT(shortcuts); row++) {
        if (key != row->keys[0] && key != row->keys[1] && key != row->keys[2])
            continue;
        if (row->traits & NEEDS_RUN && !window->run)
            note(window, string_copy("nothing is running"));
        else if (row->traits & REPEATS || !window->key_repeats)
            row->act(window);
        window->stale = true;
    }
}

static bool is_named(SDL_Keycode key, const char *name)
{
    return key == sdl->GetKeyFromName(strcmp(name, "enter") == 0 ? "return" : name);
}

/* Whether the key is bound to a pin. */
static bool take_button_key(struct window *window, SDL_Keycode key, bool down)
{
    const struct scenario *scenario = window->run ? run_scenario(window->run) : NULL;
    bool bound = false;
    for (size_t i = 0; scenario && i < scenario->key_count; i++) {
        if (!is_named(key, scenario->keys[i].name))
            continue;
        bound = true;
        struct button *button = &window->buttons[i];
        button->presses_due += down && !button->held;
        button->held = down;
    }
    return bound;
}

void window_drive_buttons(struct window *window)
{
    const struct scenario *scenario = run_scenario(window->run);
    for (size_t i = 0; i < scenario->key_count; i++) {
        struct button *button = &window->buttons[i];
        bool changes =
            button->driven ? !button->held || button->presses_due > 0 : button->presses_due > 0;
        if (!changes || run_time(window->run) < button->steady_until)
            continue;
        button->driven = !button->driven;
        button->presses_due -= button->driven;
        button->steady_until = run_time(window->run) + SHORTEST_PRESS;
        struct pin_level pin = scenario->keys[i].pressed;
        if (!button->driven)
            pin.level = LEVEL_RELEASED;
        run_drive_pins(window->run, &pin, 1);
    }
}

static void take_key_press(struct window *window, const SDL_KeyboardEvent *event)
{
    SDL_Keycode key = event->keysym.sym;
    window->key_repeats = event->repeat;
    window->key_was_taken = take_button_key(window, key, true);
    if (key == 'c' && event->keysym.mod & KMOD_CTRL)
        quit(window);
    bool types_nothing = key < ' ' || key & SDLK_SCANCODE_MASK;
    if (!window->key_was_taken && types_nothing && key != SDLK_UNKNOWN &&
        !(event->keysym.mod & KMOD_ALT))
        take_shortcut(window, key);
}

static void take_character(struct window *window, char character)
{
    if (window->run && run_press_key(window->run, character)) {
        note(window, string_format("key %c", character));
        window->stale = true;
    } else {
        take_shortcut(window, character);
    }
}

/* Shortcuts go by the character typed, so that they are the same in every keyboard layout. */
void window_take_key_event(struct window *window, const SDL_Event *event)
{
    if (event->type == SDL_KEYDOWN)
        take_key_press(window, &event->key);
    else if (event->type == SDL_KEYUP)
        take_button_key(window, event->key.keysym.sym, false);
    else if (!window->key_was_taken && event->text.text[0])
        take_character(window, event->text.text[0]);
}
