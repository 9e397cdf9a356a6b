/* A document as a scenario file, laid out for people to read. */
#pragma once

#include "scenario/read/document.h"

/* The version comes first and the steps last. `$schema`, which may be a path, is left out. */
bool document_write(const struct document *document, const char *path, struct error *error);
