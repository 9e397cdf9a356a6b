/* Runs each scenario in a process group of its own, which ends together with its compilers. */
#include "app/report.h"
#include "app/test_case.h"
#include "support/clocks.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

struct worker {
    struct test_case *test; /* NULL while idle */
    pid_t process;
    sim_time start;
    FILE *output, *record;
};

struct pool {
    struct test_suite *suite;
    const struct request *request;
    struct worker *workers;
    size_t size, started, finished;
    sigset_t awaited, usual_mask;
    bool on_terminal;
};

static size_t processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

/* `test` has just finished, or is NULL. */
static void show_progress(const struct pool *pool, const struct test_case *test)
{
    struct text text = {0};
    if (pool->on_terminal)
        fprintf(stderr, "\r%zu of %zu done, %zu failed", pool->finished, pool->suite->count,
                pool->finished - pool->suite->passed);
    else if (test)
        text_printf(&text, "[%zu/%zu] %s %s\n", pool->finished, pool->suite->count,
                    test->status == STATUS_PASSED ? "ok    " : "FAILED", test->path);
    report_print(&text, stderr);
}

static _Noreturn void work(const struct pool *pool, const struct worker *worker)
{
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_SETMASK, &pool->usual_mask, NULL);
    dup2(fileno(worker->output), STDOUT_FILENO);
    dup2(fileno(worker->output), STDERR_FILENO);
    if (!freopen("/dev/null", "r", stdin)) /* programs must not share the terminal */
        exit(EXIT_FAILURE);
    test_case_perform(worker->test, pool->request, worker->record);
    exit(fflush(NULL) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void release(struct worker *worker)
{
    if (worker->output)
        fclose(worker->output);
    if (worker->record)
        fclose(worker->record);
    *worker = (struct worker){0};
}

static bool start_next(struct pool *pool, struct worker *worker, struct error *error)
{
    *worker = (struct worker){.test = &pool->suite->cases[pool->started++],
                              .start = wall_clock(),
                              .output = tmpfile(),
                              .record = tmpfile()};
    worker->process = worker->output && worker->record ? fork() : -1;
    if (worker->process == 0)
        work(pool, worker);
    if (worker->process < 0) {
        error_set(error, "%s: cannot start a process for it: %s", worker->test->path,
                  strerror(errno));
        release(worker);
        return false;
    }
    /* On both sides, since either may run first. */
    setpgid(worker->process, worker->process);
    return true;
}

/* It is not reaped here, so that its number cannot pass to another group before `end_group`. */
static bool has_ended(const struct worker *worker)
{
    siginfo_t info = {0};
    waitid(P_PID, (id_t)worker->process, &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid != 0;
}

static int end_group(const struct worker *worker)
{
    int status = 0;
    kill(-worker->process, SIGKILL);
    waitpid(worker->process, &status, 0);
    return status;
}

static char *describe_mishap(int status)
{
    if (WIFSIGNALED(status))
        return string_format("its process was ended by a signal: %s", strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) != 0)
        return string_format("its process ended with status %d", WEXITSTATUS(status));
    return NULL;
}

static void finish_if_due(struct pool *pool, struct worker *worker)
{
    struct test_case *test = worker->test;
    test->duration = wall_clock() - worker->start;
    bool ended = has_ended(worker);
    if (!ended && test->duration < pool->request->timeout)
        return;
    int status = end_group(worker);
    char *mishap = ended ? describe_mishap(status)
                         : string_format("timed out after %s of real time; --timeout allows more",
                                         time_words(pool->request->timeout).text);
    test_case_collect(test, worker->output, worker->record, mishap);
    free(mishap);
    release(worker);
    pool->finished++;
    pool->suite->passed += test->status == STATUS_PASSED;
    pool->suite->bad_inputs += test->status == STATUS_BAD_INPUT;
    show_progress(pool, test);
}

/* Sleeps until a worker ends or is due. Returns the signal that asks lcdsim to stop, or 0. */
static int await(const struct pool *pool)
{
    sim_time longest = 0, now = wall_clock();
    for (size_t i = 0; i < pool->size; i++)
        if (pool->workers[i].test)
            longest = MAX(longest, now - pool->workers[i].start);
    sim_time left = MAX(pool->request->timeout - longest, 0);
    struct timespec patience = {.tv_sec = left / SECONDS(1), .tv_nsec = left % SECONDS(1)};
    int received = sigtimedwait(&pool->awaited, NULL, &patience);
    return received < 0 || received == SIGCHLD ? 0 : received;
}

static void hold_signals(struct pool *pool)
{
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    signal(SIGCHLD, SIG_DFL);
    sigemptyset(&pool->awaited);
    sigaddset(&pool->awaited, SIGCHLD);
    for (size_t i = 0; i < COUNT(stops); i++) {
        struct sigaction action;
        if (sigaction(stops[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&pool->awaited, stops[i]);
    }
    sigprocmask(SIG_BLOCK, &pool->awaited, &pool->usual_mask);
}

static bool keep_busy(struct pool *pool, int *stop, struct error *error)
{
    while (pool->finished < pool->suite->count) {
        for (size_t i = 0; i < pool->size && pool->started < pool->suite->count; i++)
            if (!pool->workers[i].test && !start_next(pool, &pool->workers[i], error))
                return false;
        *stop = await(pool);
        if (*stop)
            return FAIL(error, "interrupted");
        for (size_t i = 0; i < pool->size; i++)
            if (pool->workers[i].test)
                finish_if_due(pool, &pool->workers[i]);
    }
    return true;
}

bool test_suite_run(struct test_suite *suite, const struct request *request, struct error *error)
{
    size_t jobs = request->jobs ? request->jobs : processor_count();
    const char *terminal = getenv("TERM");
    struct pool pool = {
        .suite = suite,
        .request = request,
        .workers = allocate(jobs, sizeof *pool.workers),
        .size = jobs,
        .on_terminal = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0),
    };
    hold_signals(&pool);
    show_progress(&pool, NULL);
    int stop = 0;
    bool complete = keep_busy(&pool, &stop, error);
    for (size_t i = 0; i < pool.size; i++) {
        if (pool.workers[i].test)
            end_group(&pool.workers[i]);
        release(&pool.workers[i]);
    }
    free(pool.workers);
    if (pool.on_terminal)
        fputs("\r\033[K", stderr);
    sigprocmask(SIG_SETMASK, &pool.usual_mask, NULL);
    if (stop)
        raise(stop);
    return complete;
}
