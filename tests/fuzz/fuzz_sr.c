/* An input that starts like a ZIP file is taken as it is. Few changes to one get past its
 * checksums, so any other input is packed into one: "name\ncontent", with a '|' between members. */
#include "capture_input.h"
#include "support/base.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

static void add_member(zip_t *zip, const uint8_t *start, const uint8_t *end)
{
    const uint8_t *newline = memchr(start, '\n', (size_t)(end - start));
    if (!newline)
        return;
    char *name = string_format("%.*s", (int)(newline - start), (const char *)start);
    zip_source_t *source = zip_source_buffer(zip, newline + 1, (size_t)(end - newline - 1), 0);
    zip_int64_t index = zip_file_add(zip, name, source, 0);
    if (index < 0)
        zip_source_free(source);
    else
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    free(name);
}

static void pack(const char *path, const uint8_t *data, size_t size)
{
    zip_t *zip = zip_open(path, ZIP_CREATE, NULL);
    if (!zip)
        abort();
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        while (end < size && data[end] != '|')
            end++;
        add_member(zip, data + start, data + end);
    }
    if (zip_close(zip) != 0)
        zip_discard(zip);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = input_path(".sr");
    if (size >= 2 && memcmp(data, "PK", 2) == 0)
        write_input(path, data, size);
    else
        pack(path, data, size);
    play_input(path);
    return 0;
}
