/* --watch: runs anew whenever a source, a header or the scenario changes. */
#pragma once

#include "app/commands.h"

/* `path` is the scenario's, or NULL. Once the user quits, it returns the last run's status. */
enum status watch_perform(const struct request *request, const char *path, struct error *error);
