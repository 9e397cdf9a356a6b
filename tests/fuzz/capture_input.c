#include "capture_input.h"

#include "capture/capture.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_INSTANTS = 100000 };

static char folder[] = "/tmp/lcdsim-fuzz-XXXXXX";
static char *scratch;

static void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "expected %s\n", what);
        abort();
    }
}

static void remove_folder(void)
{
    unlink(scratch);
    rmdir(folder);
}

const char *input_path(const char *extension)
{
    if (!scratch) {
        require(mkdtemp(folder) && atexit(remove_folder) == 0, "a scratch folder");
        scratch = string_format("%s/input%s", folder, extension);
    }
    unlink(scratch);
    return scratch;
}

void write_input(const char *path, const uint8_t *data, size_t size)
{
    FILE *file = fopen(path, "wb");
    require(file && (size == 0 || fwrite(data, size, 1, file) == 1) && fclose(file) == 0,
            "to write the input");
}

static bool play(struct capture *capture, struct error *error)
{
    size_t total = capture_channels(capture)->count, channels[CAPTURE_MAX_SELECTED];
    size_t count = MIN(total, COUNT(channels));
    for (size_t i = 0; i < count; i++)
        channels[i] = total - 1 - i;
    capture_select(capture, channels, count);
    require(capture_sample_period(capture) >= 0, "a period that is not negative");

    sim_time latest = 0;
    for (size_t seen = 0; seen < MOST_INSTANTS;) {
        struct capture_instants instants;
        enum capture_step step = capture_next(capture, &instants, error);
        if (step != CAPTURE_INSTANT)
            return step == CAPTURE_END;
        require(instants.count > 0, "one instant or more");
        for (size_t i = 0; i < instants.count; i++, seen++) {
            struct capture_instant at = instants.items[i];
            require(seen == 0 ? at.time == 0 : at.time >= latest, "times that rise from 0");
            require(!(at.levels & at.unknown), "no level for an unknown channel");
            require((at.levels | at.unknown) >> (count - 1) <= 1, "selected channels only");
            latest = at.time;
        }
    }
    return true;
}

void play_input(const char *path)
{
    struct error error = {0};
    struct capture *capture = capture_open(path, 0, &error);
    if (!capture || !play(capture, &error))
        require(strstr(error.message, path) && strlen(error.message) > strlen(path) + 2,
                "the file and a cause in the message");
    capture_close(capture);
}
