/* From JSON as people write it to the strict kind: no comments, trailing commas, bare numbers or
 * lone backslashes. It also names the slips in punctuation, for which cJSON has no words. */
#include "scenario/read/source.h"

#include <ctype.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

struct scanner {
    const struct document *document;
    const char *at;
    uint32_t line;
    struct tidy_json *tidy;
};

#define STOP(scanner, ...) REFUSE_LINE((scanner)->document, (scanner)->line, __VA_ARGS__)

static bool scan_value(struct scanner *scanner, size_t depth);

static bool skip(struct scanner *scanner, const char *prefix)
{
    size_t length = strlen(prefix);
    bool found = strncmp(scanner->at, prefix, length) == 0;
    scanner->at += found ? length : 0;
    return found;
}

static void copy(struct scanner *scanner, size_t length)
{
    text_add_bytes(&scanner->tidy->json, scanner->at, length);
    scanner->at += length;
}

static void skip_byte(struct scanner *scanner)
{
    if (*scanner->at++ == '\n') {
        scanner->line++;
        text_add(&scanner->tidy->json, "\n");
    }
}

static bool skip_block_comment(struct scanner *scanner)
{
    uint32_t opened = scanner->line;
    while (!skip(scanner, "*/")) {
        if (!*scanner->at)
            return REFUSE_LINE(scanner->document, opened, "this comment never ends; add */");
        skip_byte(scanner);
    }
    return true;
}

static bool skip_blanks(struct scanner *scanner)
{
    for (;;) {
        if (isspace((uint8_t)*scanner->at)) {
            skip_byte(scanner);
        } else if (skip(scanner, "//") || skip(scanner, "#")) {
            while (*scanner->at && *scanner->at != '\n')
                scanner->at++;
        } else if (skip(scanner, "/*")) {
            if (!skip_block_comment(scanner))
                return false;
        } else if (!skip(scanner, NO_BREAK_SPACE) && !skip(scanner, BYTE_ORDER_MARK)) {
            return true;
        }
    }
}

static size_t word_length(const char *start)
{
    size_t length = 0;
    while (isalnum((uint8_t)start[length]) || (start[length] && strchr("_.+-$", start[length])))
        length++;
    return length;
}

static bool unexpected(struct scanner *scanner, const char *wanted)
{
    const char *start = scanner->at, *end = start;
    if (!*start)
        return STOP(scanner, "the file ends where %s should be", wanted);
    uint32_t c = utf8_next(&end);
    if (c == '\'' || (c >= 0x2018 && c <= 0x201E))
        return STOP(scanner, "text needs straight double quotes (\"), not %.*s", (int)(end - start),
                    start);
    int length = (int)MIN(word_length(start), 60);
    if (length > 0)
        return STOP(scanner, "%.*s needs double quotes: \"%.*s\"", length, start, length, start);
    return STOP(scanner, "found %.*s where %s should be", (int)(end - start), start, wanted);
}

static bool begins_escape(const char *backslash)
{
    if (backslash[1] != 'u')
        return backslash[1] && strchr("\"\\/bfnrt", backslash[1]);
    for (size_t i = 2; i < 6; i++)
        if (!isxdigit((uint8_t)backslash[i]))
            return false;
    return true;
}

static bool scan_string(struct scanner *scanner, bool *stray_backslash)
{
    copy(scanner, 1);
    while (*scanner->at != '"') {
        if (!*scanner->at || *scanner->at == '\n')
            return STOP(scanner, "this text has no closing quote; add \", and write \\\\ for a "
                                 "backslash before it");
        if (*scanner->at != '\\') {
            copy(scanner, 1);
        } else if (skip(scanner, "\\u0000")) {
            return STOP(scanner, "text cannot hold \\u0000; write ⓪ for character code 0");
        } else if (begins_escape(scanner->at)) {
            copy(scanner, 2);
        } else {
            *stray_backslash = true;
            text_add(&scanner->tidy->json, "\\");
            copy(scanner, 1);
        }
    }
    copy(scanner, 1);
    return true;
}

static bool scan_word(struct scanner *scanner)
{
    static const char *const literals[] = {"true", "false", "null"};
    size_t length = word_length(scanner->at);
    for (size_t i = 0; i < COUNT(literals); i++) {
        if (length == strlen(literals[i]) && strncasecmp(scanner->at, literals[i], length) == 0) {
            text_add(&scanner->tidy->json, literals[i]);
            scanner->at += length;
            return true;
        }
    }
    if (length == 0 || !strchr("0123456789+-.", *scanner->at))
        return unexpected(scanner, "a value");
    text_printf(&scanner->tidy->json, "\"%.*s\"", (int)length, scanner->at);
    scanner->at += length;
    return true;
}

static bool scan_key(struct scanner *scanner)
{
    bool stray_backslash = false;
    if (*scanner->at != '"')
        return unexpected(scanner, "a key");
    if (!scan_string(scanner, &stray_backslash) || !skip_blanks(scanner))
        return false;
    if (*scanner->at != ':')
        return STOP(scanner, "a colon is missing after the key");
    copy(scanner, 1);
    return skip_blanks(scanner);
}

static bool scan_container(struct scanner *scanner, size_t depth)
{
    char opener = *scanner->at, closer = opener == '{' ? '}' : ']';
    uint32_t opened = scanner->line, ended = opened;
    bool first = true, separated = true;
    if (depth >= LIMIT_NESTING)
        return STOP(scanner, "this is nested more than %d deep, which is the limit", LIMIT_NESTING);
    copy(scanner, 1);
    for (; skip_blanks(scanner); first = false) {
        if (*scanner->at == closer) {
            copy(scanner, 1);
            return true;
        }
        if (!*scanner->at || strchr("]}", *scanner->at))
            return STOP(scanner, "the %c of line %u is still open; add %c", opener, opened, closer);
        if (!separated)
            return REFUSE_LINE(scanner->document, ended, "a comma or %c is missing after the value",
                               closer);
        text_add(&scanner->tidy->json, first ? "" : ",");
        if ((opener == '{' && !scan_key(scanner)) || !scan_value(scanner, depth + 1))
            return false;
        ended = scanner->line;
        if (!skip_blanks(scanner))
            return false;
        separated = skip(scanner, ",");
    }
    return false;
}

static bool scan_value(struct scanner *scanner, size_t depth)
{
    struct tidy_json *tidy = scanner->tidy;
    if (tidy->mark_count == LIMIT_VALUES)
        return STOP(scanner, "the file has more than %d values, which is the limit", LIMIT_VALUES);
    bool full = (tidy->mark_count & (tidy->mark_count - 1)) == 0;
    if (full)
        tidy->marks = reallocate(tidy->marks, 2 * tidy->mark_count, sizeof *tidy->marks);
    struct mark *mark = &tidy->marks[tidy->mark_count++];
    *mark = (struct mark){.line = scanner->line};
    if (*scanner->at == '{' || *scanner->at == '[')
        return scan_container(scanner, depth);
    return *scanner->at == '"' ? scan_string(scanner, &mark->stray_backslash) : scan_word(scanner);
}

bool tidy_json(const struct document *document, const char *source, struct tidy_json *tidy)
{
    struct scanner scanner = {document, source, 1, tidy};
    if (!skip_blanks(&scanner))
        return false;
    if (*scanner.at != '{')
        return STOP(&scanner, "%sa scenario is a JSON object: {\"display\": …, \"steps\": […]}",
                    *scanner.at ? "" : "the file is empty; ");
    if (!scan_value(&scanner, 0) || !skip_blanks(&scanner))
        return false;
    return !*scanner.at || STOP(&scanner, "there is more after the } that closes the scenario; "
                                          "remove it, or a } that comes too early");
}
