/* What all Check suites share. Each test starts in an empty folder of its own, with no screen. */
#pragma once

#include <check.h>
#include <string.h>

/* Each test program defines this; the shared main runs what it adds. */
void add_tests(TCase *tests);

void put_bytes(const char *path, const void *bytes, size_t length); /* makes its folders too */
void put_file(const char *path, const char *content);
char *content_of(const char *path); /* the caller's to free */
void assert_file_holds(const char *path, const char *content);

void run_tool(const char *const *arguments);
#define TOOL(...) run_tool((const char *const[]){__VA_ARGS__, NULL})

#define ASSERT_HAS(text, part)                                                                     \
    ck_assert_msg(strstr(text, part), "no \"%s\" in:\n%.2000s", part, text)
