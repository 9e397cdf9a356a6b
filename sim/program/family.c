#include "program/family.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct walk {
    pid_t root;
    bool lists_children;
    struct census census;
    pid_t *descendants; /* parents first */
    size_t count;
};

struct status {
    char state;
    pid_t parent;
    int64_t own_ticks, children_ticks;
};

static void visit(struct walk *walk, pid_t process);

static FILE *open_task_file(pid_t process, pid_t thread, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task/%d/%s", process, thread, name);
    return fopen(path, "re");
}

static struct status read_status(pid_t process, pid_t thread)
{
    char line[512] = "";
    FILE *file = open_task_file(process, thread, "stat");
    if (file) {
        line[fread(line, 1, sizeof line - 1, file)] = '\0';
        fclose(file);
    }
    char *name_end = strrchr(line, ')');
    if (!name_end || strlen(name_end) < 5)
        return (struct status){.state = 'X'};
    /* Numbered as in proc(5). */
    enum { PPID = 4, UTIME = 14, STIME, CUTIME, CSTIME };
    int64_t fields[CSTIME + 1] = {0};
    char *at = name_end + 3;
    for (size_t i = PPID; i <= CSTIME; i++)
        fields[i] = strtoll(at, &at, 10);
    return (struct status){name_end[2], (pid_t)fields[PPID], fields[UTIME] + fields[STIME],
                           fields[CUTIME] + fields[CSTIME]};
}

/* The folder's next entry that is a number; 0 after the last. */
static pid_t next_id(DIR *folder)
{
    for (const struct dirent *entry; (entry = readdir(folder));) {
        pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        if (id > 0)
            return id;
    }
    return 0;
}

static void visit_listed_children(struct walk *walk, pid_t process, pid_t thread)
{
    FILE *file = open_task_file(process, thread, "children");
    if (!file)
        return;
    for (char word[16]; fscanf(file, "%15s", word) == 1;)
        visit(walk, (pid_t)strtol(word, NULL, 10));
    fclose(file);
}

/* The slow way, for kernels built without CONFIG_PROC_CHILDREN. */
static void search_for_children(struct walk *walk, pid_t parent)
{
    DIR *all = opendir("/proc");
    if (!all)
        return;
    for (pid_t process; (process = next_id(all));)
        if (read_status(process, process).parent == parent)
            visit(walk, process);
    closedir(all);
}

static void visit(struct walk *walk, pid_t process)
{
    char path[32];
    snprintf(path, sizeof path, "/proc/%d/task", process);
    DIR *threads = opendir(path);
    if (!threads)
        return;
    if (process != walk->root) {
        walk->descendants = reallocate(walk->descendants, walk->count + 1, sizeof process);
        walk->descendants[walk->count++] = process;
    }
    for (pid_t thread; (thread = next_id(threads));) {
        struct status status = read_status(process, thread);
        walk->census.threads += process != walk->root;
        walk->census.runnable += status.state == 'R' || status.state == 'D';
        walk->census.cpu_ticks +=
            status.own_ticks + (thread == process ? status.children_ticks : 0);
        if (walk->lists_children)
            visit_listed_children(walk, process, thread);
    }
    closedir(threads);
    if (!walk->lists_children)
        search_for_children(walk, process);
}

static struct walk walk_from(pid_t root)
{
    struct walk walk = {.root = root,
                        .lists_children = access("/proc/thread-self/children", R_OK) == 0};
    visit(&walk, root);
    return walk;
}

struct census family_count(pid_t root)
{
    struct walk walk = walk_from(root);
    free(walk.descendants);
    return walk.census;
}

/* Parents come first, or a shell would go on to its next command when its child ends. */
void family_signal(pid_t root, int signal)
{
    struct walk walk = walk_from(root);
    for (size_t i = 0; i < walk.count; i++)
        kill(walk.descendants[i], signal);
    free(walk.descendants);
}
