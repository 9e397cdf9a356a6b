#include "support/spool.h"

#include "support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_TAIL = 32768, BLOCK_BYTES = 16384 };

static void store_tail(struct spool *spool)
{
    if (!spool->has_file) {
        spool->file = file_open_scratch();
        spool->has_file = spool->file >= 0;
    }
    struct text *tail = &spool->tail;
    spool->stays_in_memory =
        !spool->has_file || write(spool->file, tail->bytes, tail->length) != (ssize_t)tail->length;
    if (!spool->stays_in_memory) {
        spool->stored += tail->length;
        text_free(tail);
    }
}

void spool_add(struct spool *spool, const void *bytes, size_t length)
{
    text_add_bytes(&spool->tail, bytes, length);
    if (spool->tail.length > LONGEST_TAIL && !spool->stays_in_memory)
        store_tail(spool);
}

static void add_block(void *spool, const void *bytes, size_t length)
{
    spool_add(spool, bytes, length);
}

bool spool_add_file(struct spool *spool, const char *path, size_t size_limit, struct error *error)
{
    return file_read_blocks(path, size_limit, add_block, spool, error);
}

void spool_free(struct spool *spool)
{
    if (spool->has_file)
        close(spool->file);
    text_free(&spool->tail);
    *spool = (struct spool){0};
}

/* The file stands in for memory, so losing it ends the process as running out of that does. */
static void fetch(const struct spool *spool, size_t offset, char *bytes, size_t length)
{
    size_t stored = offset < spool->stored ? MIN(length, spool->stored - offset) : 0;
    if (stored > 0 &&
        TEMP_FAILURE_RETRY(pread(spool->file, bytes, stored, (off_t)offset)) != (ssize_t)stored)
        abort();
    if (stored < length)
        memcpy(bytes + stored, spool->tail.bytes + (offset + stored - spool->stored),
               length - stored);
}

size_t spool_look(struct spool_view *view, size_t wanted)
{
    size_t held = view->block ? (size_t)(view->end - view->at) : 0;
    size_t total = view->spool->stored + view->spool->tail.length;
    if (view->block && (held >= wanted || view->offset == total))
        return held;
    size_t start = view->offset - held, length = MIN(wanted + BLOCK_BYTES, total - start);
    view->block = reallocate(view->block, length + 1, 1);
    fetch(view->spool, start, view->block, length);
    view->block[length] = '\0';
    view->at = view->block;
    view->end = view->block + length;
    view->offset = start + length;
    return length;
}

void spool_view_free(struct spool_view *view)
{
    free(view->block);
    *view = (struct spool_view){0};
}
