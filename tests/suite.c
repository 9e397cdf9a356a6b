#include "suite.h"

#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>

void put_bytes(const char *path, const void *bytes, size_t length)
{
    struct error error;
    char *folder = path_folder(path);
    ck_assert_msg(folder_create(folder, &error) && file_write(path, bytes, length, &error),
                  "%.500s", error.message);
    free(folder);
}

void put_file(const char *path, const char *content)
{
    put_bytes(path, content, strlen(content));
}

char *content_of(const char *path)
{
    struct text content = {0};
    struct error error;
    ck_assert_msg(file_read(path, 1 << 24, &content, &error), "%.500s", error.message);
    return text_take(&content);
}

void assert_file_holds(const char *path, const char *content)
{
    char *found = content_of(path);
    ck_assert_str_eq(found, content);
    free(found);
}

void run_tool(const char *const *arguments)
{
    struct text output = {0};
    struct error error = {""};
    int status = process_run((char *const *)arguments, &output, &error);
    ck_assert_msg(status == 0, "%s: %.500s%.1000s", arguments[0], error.message,
                  text_string(&output));
    text_free(&output);
}
