#include "suite.h"
#include "support/files.h"
#include "support/process.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct error error;

static void assert_owned(char *actual, const char *expected)
{
    ck_assert_str_eq(actual, expected);
    free(actual);
}

START_TEST(paths_split_and_join)
{
    assert_owned(path_join("a", "b.c"), "a/b.c");
    assert_owned(path_join("a/", "b.c"), "a/b.c");
    assert_owned(path_join("a", "/b.c"), "/b.c");
    assert_owned(path_folder("a/b/c"), "a/b");
    assert_owned(path_folder("/a"), "/");
    assert_owned(path_folder("a"), ".");
    ck_assert_str_eq(path_name("a/b.c"), "b.c");
    ck_assert(path_has_extension("LCD.C", ".c") && !path_has_extension("a.c/b", ".c"));
}

START_TEST(only_a_path_below_the_current_folder_is_shortened)
{
    char *here = realpath(".", NULL);
    char *below = path_join(here, "src/a.c"), *beside = string_format("%s2/a.c", here);
    ck_assert_str_eq(path_from_here(below), "src/a.c");
    ck_assert_str_eq(path_from_here(beside), beside);
    free(here);
    free(below);
    free(beside);
}

START_TEST(a_file_is_read_up_to_its_limit)
{
    struct text content = {0};
    ck_assert(file_write("f", "a\0b", 3, &error));
    ck_assert(!file_read("f", 2, &content, &error));
    ASSERT_HAS(error.message, "f: the file is larger");
    ck_assert(file_read("f", 3, &content, &error));
    ck_assert_mem_eq(content.bytes, "a\0b", 4);
    text_free(&content);
}

START_TEST(errors_name_the_path_and_the_cause)
{
    struct text content = {0};
    ck_assert(!file_read("none", 10, &content, &error));
    ck_assert_str_eq(error.message, "none: cannot read: No such file or directory");
    ck_assert(!file_read(".", 10, &content, &error));
    ck_assert_str_eq(error.message, ".: cannot read: Is a directory");
    ck_assert(!file_write("none/f", "a", 1, &error));
    ck_assert_str_eq(error.message, "none/f: cannot write: No such file or directory");
}

START_TEST(output_appears_whole_or_not_at_all)
{
    struct output output;
    struct strings entries = {0};
    ck_assert(file_write("f", "old", 3, &error) && output_open(&output, "f", &error));
    ck_assert(fputs("new", output.stream) >= 0 && fflush(output.stream) == 0);
    assert_file_holds("f", "old");
    if (_i)
        ck_assert(output_commit(&output, &error));
    else
        output_discard(&output);
    assert_file_holds("f", _i ? "new" : "old");
    ck_assert(folder_list(".", &entries, &error));
    ck_assert_uint_eq(entries.count, 1);
    strings_free(&entries);
}

START_TEST(a_signal_leaves_no_part_of_an_output)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGKILL};
    ck_assert(file_write("f", "old", 3, &error));
    pid_t child = fork();
    if (child == 0) {
        struct output output;
        signal(signals[_i], SIG_DFL);
        if (output_open(&output, "f", &error) && fputs("new", output.stream) >= 0 &&
            fflush(output.stream) == 0)
            raise(signals[_i]);
        _exit(0);
    }
    int status = 0;
    struct strings entries = {0};
    ck_assert(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    assert_file_holds("f", "old");
    ck_assert(folder_list(".", &entries, &error));
    ck_assert_uint_eq(entries.count, 1);
    strings_free(&entries);
}

/* As where the file system has no nameless files. */
START_TEST(an_output_that_cannot_be_linked_is_copied)
{
    struct output output = {.stream = fdopen(file_open_scratch(), "wb"), .path = string_copy("f")};
    ck_assert(fputs("new", output.stream) >= 0 && output_commit(&output, &error));
    assert_file_holds("f", "new");
}

START_TEST(writing_through_a_link_keeps_the_link)
{
    ck_assert(file_write("f", "old", 3, &error) && symlink("f", "link") == 0);
    ck_assert(file_write("link", "new", 3, &error));
    assert_file_holds("f", "new");
}

START_TEST(folders_are_made_with_parents_and_listed_in_order)
{
    struct strings entries = {0};
    ck_assert(folder_create("d/z/deep", &error) && folder_create("d/.hidden", &error));
    ck_assert(file_write("d/a", "", 0, &error) && !folder_create("d/a/b", &error));
    ck_assert(file_exists("d/a") && !file_exists("d/z") && folder_exists("d/z/deep"));
    ck_assert(folder_list("d", &entries, &error));
    ck_assert_uint_eq(entries.count, 2);
    ck_assert_str_eq(entries.items[0], "d/a");
    ck_assert_str_eq(entries.items[1], "d/z");
    strings_free(&entries);
}

START_TEST(a_process_gives_its_output_and_status)
{
    struct text output = {0};
    char *script[] = {"sh", "-c", "echo \"$0\"; echo err >&2; exit 3", "a b;$c", NULL};
    ck_assert_int_eq(process_run(script, &output, &error), 3);
    assert_owned(text_take(&output), "a b;$c\nerr\n");
    ck_assert_int_eq(process_run((char *[]){"./none", NULL}, &output, &error), -1);
    ASSERT_HAS(error.message, "./none");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, paths_split_and_join);
    tcase_add_test(tests, only_a_path_below_the_current_folder_is_shortened);
    tcase_add_test(tests, a_file_is_read_up_to_its_limit);
    tcase_add_test(tests, errors_name_the_path_and_the_cause);
    tcase_add_loop_test(tests, output_appears_whole_or_not_at_all, 0, 2);
    tcase_add_loop_test(tests, a_signal_leaves_no_part_of_an_output, 0, 3);
    tcase_add_test(tests, an_output_that_cannot_be_linked_is_copied);
    tcase_add_test(tests, writing_through_a_link_keeps_the_link);
    tcase_add_test(tests, folders_are_made_with_parents_and_listed_in_order);
    tcase_add_test(tests, a_process_gives_its_output_and_status);
}
