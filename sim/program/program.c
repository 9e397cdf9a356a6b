/* Time stands still while any thread of the program can run. When none can, the earliest request is
 * served, so one thread moves at a time and a run repeats. */
#include "program/program.h"

#include "program/clients.h"
#include "program/executable.h"
#include "program/family.h"
#include "support/clocks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* On the wall clock. */
#define SHORTEST_LOOK MICROSECONDS(50)
#define LONGEST_LOOK MILLISECONDS(5)
#define LONGEST_TURN MILLISECONDS(50)
#define BLOCKED_GRACE MILLISECONDS(200) /* before time passes for a program that asks nothing */

/* Of processor time, so that a busy machine changes nothing: before time passes for a program that
 * never rests. */
#define COMPUTING_GRACE SECONDS(3)

/* A program that is being stopped gets through the short sleeps of its clean-up. */
#define PARTING_SLEEP MILLISECONDS(100)

struct program {
    struct host host;
    struct board *board;
    struct i2c_master *master;
    struct launch launch;
    struct keeper keeper;
    struct clients clients;
    sim_time start_time;
    bool interactive;
    bool in_message;
    bool resting; /* no thread could run at the last look, and none was answered since */
    sim_time looked_at, blocked_for;  /* wall time */
    sim_time cpu_used, computing_for; /* processor time */
};

static struct program *program_of(struct host *host)
{
    return CONTAINER_OF(host, struct program, host);
}

/* Stops at each timer, which may ask for attention. */
static void pass_time(struct program *program, sim_time until)
{
    struct board *board = program->board;
    do
        board_step(board, until);
    while (board->now < until && !board->attention);
    if (program->keeper.process)
        program->keeper.clock->now_ns = board->now;
}

/* Its transfers succeed and reach nothing, so that it can clean up and leave the screen be. */
static void humour_clients(struct program *program)
{
    struct program_clock *clock = program->keeper.clock;
    for (struct client *client = program->clients.first; client; client = client->next) {
        if (client->due > clock->now_ns + PARTING_SLEEP)
            continue;
        clock->now_ns = MAX(clock->now_ns, client->due);
        memset(client->message.bytes, 0, sizeof client->message.bytes);
        client->message.done = MIN(client->message.request.length, PROGRAM_MESSAGE_BYTES);
        client_reply(client);
    }
}

static void stop(struct host *host)
{
    struct program *program = program_of(host);
    program->start_time = NEVER;
    if (!program->keeper.process)
        return;
    keeper_ask_to_stop(&program->keeper);
    while (clients_listen(&program->clients, &program->keeper, LONGEST_LOOK) != ARRIVED_NEWS)
        humour_clients(program);
    clients_close(&program->clients);
    keeper_close(&program->keeper);
    program->in_message = false;
}

static void start(struct program *program)
{
    struct error error;
    program->start_time = NEVER;
    program->resting = false;
    program->blocked_for = program->computing_for = program->cpu_used = 0;
    program->looked_at = wall_clock();
    if (!keeper_start(&program->keeper, &program->launch, program->board->now, &error))
        snprintf(program->host.fault, sizeof program->host.fault, "%.500s", error.message);
}

static void take_news(struct program *program)
{
    struct keeper_news news = keeper_hear(&program->keeper);
    const char *name = program->launch.spec.arguments.items[0];
    char *fault = program->host.fault;
    size_t size = sizeof program->host.fault;
    if (news.kind == KEEPER_CANNOT_RUN)
        snprintf(fault, size, "cannot run %s: %s", name, strerror(news.value));
    else if (news.kind != KEEPER_PROGRAM_ENDED)
        snprintf(fault, size, "the process that watched over %s was killed", name);
    else if (WIFSIGNALED(news.value))
        snprintf(fault, size, "%s was ended by signal %d (%s)", name, WTERMSIG(news.value),
                 strsignal(WTERMSIG(news.value)));
    else if (WEXITSTATUS(news.value) != 0)
        snprintf(fault, size, "%s exited with status %d", name, WEXITSTATUS(news.value));
    else
        program->host.ended = true;
    stop(&program->host);
}

static void answer(struct program *program, struct client *client)
{
    client_reply(client);
    program->resting = false;
    program->blocked_for = 0;
}

static void serve(struct program *program, struct client *client, sim_time until)
{
    if (client->due > program->board->now) {
        pass_time(program, MIN(client->due, until));
    } else if (client->message.request.action == PROGRAM_SLEEP) {
        answer(program, client);
    } else {
        program->clients.on_bus = client;
        program->in_message = true;
        message_begin(&client->message, program->master);
    }
}

static void continue_message(struct program *program)
{
    struct client *client = program->clients.on_bus;
    if (message_continue(&client->message, program->master))
        return;
    program->in_message = false;
    if (!program->master->holds_bus)
        program->clients.on_bus = NULL;
    answer(program, client);
}

/* Looking takes time, in which one thread may wake another that was already counted. */
static bool is_at_rest(const struct program *program, struct census census, bool has_request)
{
    if (census.threads == 1 && has_request)
        return true;
    return census.runnable == 0 && family_count(program->keeper.process).runnable == 0;
}

/* Returns the wall time since the last look. */
static sim_time look(struct program *program)
{
    sim_time now = wall_clock();
    sim_time elapsed = MIN(now - program->looked_at, 2 * LONGEST_TURN);
    program->looked_at = now;
    struct census census = family_count(program->keeper.process);
    sim_time cpu_used = census.cpu_ticks * (SECONDS(1) / sysconf(_SC_CLK_TCK));
    /* One that is stuck in the kernel uses none, and must get there too. */
    sim_time computed = MAX(cpu_used - program->cpu_used, elapsed / 20 + 1);
    program->cpu_used = MAX(cpu_used, program->cpu_used);
    program->resting = is_at_rest(program, census, clients_earliest(&program->clients));
    program->blocked_for = program->resting ? program->blocked_for + elapsed : 0;
    program->computing_for = program->resting ? 0 : program->computing_for + computed;
    return elapsed;
}

static sim_time patience(const struct program *program, sim_time until)
{
    if (clients_earliest(&program->clients))
        return program->computing_for > 0 ? SHORTEST_LOOK : 0;
    if (program->blocked_for < BLOCKED_GRACE && program->computing_for < COMPUTING_GRACE)
        return LONGEST_LOOK;
    if (program->resting && !program->interactive)
        return 0;
    return MIN(LONGEST_LOOK, until - program->board->now);
}

static bool heard_something(struct program *program, sim_time wait)
{
    enum arrival arrival = clients_listen(&program->clients, &program->keeper, wait);
    if (arrival == ARRIVED_NEWS)
        take_news(program);
    if (arrival != ARRIVED_NOTHING)
        program->resting = false;
    return arrival != ARRIVED_NOTHING;
}

static void attend(struct program *program, sim_time until)
{
    if (heard_something(program, patience(program, until)))
        return;
    struct client *next = clients_earliest(&program->clients);
    if (next && (program->resting || program->clients.on_bus)) {
        serve(program, next, until);
        return;
    }
    sim_time elapsed = look(program), now = program->board->now;
    if (heard_something(program, 0))
        return;
    if (program->computing_for >= COMPUTING_GRACE) {
        if (next)
            serve(program, next, MIN(until, now + elapsed));
        else
            pass_time(program, MIN(until, now + elapsed));
    } else if (!next && program->blocked_for >= BLOCKED_GRACE) {
        pass_time(program, program->interactive ? MIN(until, now + elapsed) : until);
    }
}

static void step(struct program *program, sim_time until)
{
    const struct client *on_bus = program->clients.on_bus;
    if (program->start_time <= program->board->now) {
        start(program);
    } else if (!program->keeper.process) {
        pass_time(program, MIN(until, program->start_time));
    } else if (program->master->busy) {
        pass_time(program, MIN(until, program->board->next_timer));
    } else if (program->in_message) {
        continue_message(program);
    } else if (on_bus && on_bus->socket < 0) {
        program->clients.on_bus = NULL;
        i2c_master_begin(program->master, I2C_STOP, 0);
    } else {
        attend(program, until);
    }
}

static void run(struct host *host, sim_time until)
{
    struct program *program = program_of(host);
    struct board *board = program->board;
    if (program->keeper.process)
        program->keeper.clock->now_ns = board->now;
    bool had_ended = host->ended;
    sim_time turn_end = wall_clock() + LONGEST_TURN;
    while (board->now < until && !board->attention && !host->fault[0] && host->ended == had_ended &&
           program->looked_at < turn_end)
        step(program, until);
}

static void reset(struct host *host, sim_time delay)
{
    struct program *program = program_of(host);
    stop(host);
    i2c_master_reset(program->master);
    host->ended = false;
    host->fault[0] = '\0';
    program->start_time = program->board->now + delay;
}

/* A program's source lines are not known. */
static void describe(struct host *host, const struct place *place, struct strings *stack)
{
    (void)host;
    (void)place;
    (void)stack;
}

static void destroy(struct host *host)
{
    struct program *program = program_of(host);
    stop(host);
    strings_free(&program->launch.spec.arguments);
    free(program->launch.spec.folder);
    free(program->launch.path);
    free(program->launch.shim);
    free(program);
}

struct host *program_open(struct board *board, struct i2c_master *master,
                          const struct program_spec *spec, struct error *error)
{
    if (spec->arguments.count == 0) {
        error_set(error, "no program is named");
        return NULL;
    }
    char *path = executable_find(spec->arguments.items[0], spec->folder, error);
    char *shim = path ? executable_find_shim(error) : NULL;
    if (!shim) {
        free(path);
        return NULL;
    }
    struct program *program = allocate(1, sizeof *program);
    *program = (struct program){
        .host =
            {.run = run, .reset = reset, .finish = stop, .describe = describe, .destroy = destroy},
        .board = board,
        .master = master,
        .launch = {.spec = {.folder = spec->folder ? string_copy(spec->folder) : NULL,
                            .output_to_error = spec->output_to_error},
                   .path = path,
                   .shim = shim},
        .start_time = NEVER,
        .interactive = isatty(STDIN_FILENO),
    };
    for (size_t i = 0; i < spec->arguments.count; i++)
        strings_add(&program->launch.spec.arguments, spec->arguments.items[i]);
    return &program->host;
}
