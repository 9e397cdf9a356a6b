/* First fit in a fixed pool. A block is a header cell and the cells that follow it. */
#include "libc.h"

enum { CELLS = 4096 };

static struct cell {
    _Alignas(16) uint64_t length; /* in cells */
    bool used;
} pool[CELLS];

static void *take(uint64_t size)
{
    uint64_t wanted = 1 + (size + sizeof(struct cell) - 1) / sizeof(struct cell);
    if (pool[0].length == 0)
        pool[0].length = CELLS;
    for (struct cell *block = pool; block < pool + CELLS; block += block->length) {
        while (!block->used && block + block->length < pool + CELLS && !block[block->length].used)
            block->length += block[block->length].length;
        if (block->used || block->length < wanted)
            continue;
        if (block->length > wanted)
            block[wanted] = (struct cell){block->length - wanted, false};
        *block = (struct cell){wanted, true};
        return block + 1;
    }
    return NULL;
}

REPLACEABLE void *malloc(target_size size)
{
    return take(size);
}

REPLACEABLE void *calloc(target_size count, target_size size)
{
    void *memory = take((uint64_t)count * size);
    return memory ? fill_bytes(memory, 0, (size_t)count * size) : NULL;
}

REPLACEABLE void free(void *memory)
{
    if (memory)
        ((struct cell *)memory)[-1].used = false;
}

REPLACEABLE void *realloc(void *memory, target_size size)
{
    void *moved = take(size);
    if (!moved || !memory)
        return moved;
    struct cell *old = (struct cell *)memory - 1;
    size_t old_size = (size_t)(old->length - 1) * sizeof(struct cell);
    old->used = false;
    return move_bytes(moved, memory, old_size < size ? old_size : size);
}
