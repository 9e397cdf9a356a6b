/* From JSON as people write it to the strict kind: no comments, trailing commas, bare numbers or
 * lone backslashes. It also names the slips in punctuation, for which cJSON has no words, and
 * cuts each of the scenario's steps out as a piece of its own. */
#include "scenario/read/source.h"

#include <cJSON.h>
#include <ctype.h>
#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { LONGEST_WORD_SHOWN = 60, LOOK_AHEAD = 64 };

struct piece {
    struct text marks, json;
};

struct scanner {
    struct document *document;
    struct spool_view text;
    uint32_t line;
    size_t value_count;
    struct piece *piece;
    bool after_steps_key; /* the latest key is the root's "steps" */
};

#define STOP(scanner, ...) REFUSE_LINE((scanner)->document, (scanner)->line, __VA_ARGS__)

static bool scan_value(struct scanner *scanner, size_t depth);

static void advance(struct scanner *scanner, size_t length)
{
    scanner->text.at += length;
    spool_look(&scanner->text, LOOK_AHEAD);
}

static bool skip(struct scanner *scanner, const char *prefix)
{
    size_t length = strlen(prefix);
    bool found = strncmp(scanner->text.at, prefix, length) == 0;
    if (found)
        advance(scanner, length);
    return found;
}

static void copy(struct scanner *scanner, size_t length)
{
    text_add_bytes(&scanner->piece->json, scanner->text.at, length);
    advance(scanner, length);
}

static void skip_byte(struct scanner *scanner)
{
    scanner->line += *scanner->text.at == '\n';
    advance(scanner, 1);
}

static bool skip_block_comment(struct scanner *scanner)
{
    uint32_t opened = scanner->line;
    while (!skip(scanner, "*/")) {
        if (!*scanner->text.at)
            return REFUSE_LINE(scanner->document, opened, "this comment never ends; add */");
        skip_byte(scanner);
    }
    return true;
}

static bool skip_blanks(struct scanner *scanner)
{
    for (;;) {
        if (isspace((uint8_t)*scanner->text.at)) {
            skip_byte(scanner);
        } else if (skip(scanner, "//") || skip(scanner, "#")) {
            while (*scanner->text.at && *scanner->text.at != '\n')
                advance(scanner, 1);
        } else if (skip(scanner, "/*")) {
            if (!skip_block_comment(scanner))
                return false;
        } else if (!skip(scanner, NO_BREAK_SPACE) && !skip(scanner, BYTE_ORDER_MARK)) {
            return true;
        }
    }
}

/* Of a long word, the part that is in view. */
static size_t word_length(const char *start)
{
    size_t length = 0;
    while (isalnum((uint8_t)start[length]) || (start[length] && strchr("_.+-$", start[length])))
        length++;
    return length;
}

static bool unexpected(struct scanner *scanner, const char *wanted)
{
    const char *start = scanner->text.at, *end = start;
    if (!*start)
        return STOP(scanner, "the file ends where %s should be", wanted);
    uint32_t c = utf8_next(&end);
    if (c == '\'' || (c >= 0x2018 && c <= 0x201E))
        return STOP(scanner, "text needs straight double quotes (\"), not %.*s", (int)(end - start),
                    start);
    int length = (int)MIN(word_length(start), LONGEST_WORD_SHOWN);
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

static bool check_escapes(const struct scanner *scanner, const char *string)
{
    if (!strstr(string, "\\u"))
        return true;
    cJSON *json = cJSON_Parse(string);
    bool parsed = json != NULL;
    cJSON_Delete(json);
    return parsed ||
           STOP(scanner, "a \\u escape here is half of a pair; write the character itself");
}

static bool scan_string(struct scanner *scanner, bool *stray_backslash)
{
    size_t start = scanner->piece->json.length;
    copy(scanner, 1);
    while (*scanner->text.at != '"') {
        if (!*scanner->text.at || *scanner->text.at == '\n')
            return STOP(scanner, "this text has no closing quote; add \", and write \\\\ for a "
                                 "backslash before it");
        if (*scanner->text.at != '\\') {
            copy(scanner, 1);
        } else if (skip(scanner, "\\u0000")) {
            return STOP(scanner, "text cannot hold \\u0000; write ⓪ for character code 0");
        } else if (begins_escape(scanner->text.at)) {
            copy(scanner, 2);
        } else {
            *stray_backslash = true;
            text_add(&scanner->piece->json, "\\");
            copy(scanner, 1);
        }
    }
    copy(scanner, 1);
    return check_escapes(scanner, scanner->piece->json.bytes + start);
}

static bool scan_word(struct scanner *scanner)
{
    static const char *const literals[] = {"true", "false", "null"};
    size_t length = word_length(scanner->text.at);
    for (size_t i = 0; i < COUNT(literals); i++) {
        if (length == strlen(literals[i]) &&
            strncasecmp(scanner->text.at, literals[i], length) == 0) {
            text_add(&scanner->piece->json, literals[i]);
            advance(scanner, length);
            return true;
        }
    }
    if (length == 0 || !strchr("0123456789+-.", *scanner->text.at))
        return unexpected(scanner, "a value");
    text_add(&scanner->piece->json, "\"");
    for (; length > 0; length = word_length(scanner->text.at))
        copy(scanner, length);
    text_add(&scanner->piece->json, "\"");
    return true;
}

static bool scan_key(struct scanner *scanner, size_t depth)
{
    static const char steps[] = "\"steps\"";
    bool stray_backslash = false;
    scanner->after_steps_key =
        depth == 0 && strncasecmp(scanner->text.at, steps, strlen(steps)) == 0;
    if (*scanner->text.at != '"')
        return unexpected(scanner, "a key");
    if (!scan_string(scanner, &stray_backslash) || !skip_blanks(scanner))
        return false;
    if (*scanner->text.at != ':')
        return STOP(scanner, "a colon is missing after the key");
    copy(scanner, 1);
    return skip_blanks(scanner);
}

static void store(const struct piece *piece, struct spool *pieces)
{
    struct piece_header header = {piece->marks.length, piece->json.length};
    spool_add(pieces, &header, sizeof header);
    spool_add(pieces, piece->marks.bytes, piece->marks.length);
    spool_add(pieces, piece->json.bytes, piece->json.length);
}

static bool scan_piece(struct scanner *scanner, size_t depth, struct spool *pieces)
{
    struct piece piece = {0}, *outer = scanner->piece;
    scanner->piece = &piece;
    bool ok = scan_value(scanner, depth);
    scanner->piece = outer;
    if (ok)
        store(&piece, pieces);
    text_free(&piece.marks);
    text_free(&piece.json);
    return ok;
}

static bool scan_step(struct scanner *scanner, size_t depth)
{
    struct snapshot *file = &scanner->document->file;
    file->step_count++;
    return scan_piece(scanner, depth, &file->steps);
}

static bool scan_container(struct scanner *scanner, size_t depth)
{
    char opener = *scanner->text.at, closer = opener == '{' ? '}' : ']';
    uint32_t opened = scanner->line, ended = opened;
    bool first = true, separated = true;
    bool holds_steps = scanner->after_steps_key && depth == 1 && opener == '[';
    if (depth >= LIMIT_NESTING)
        return STOP(scanner, "this is nested more than %d deep, which is the limit", LIMIT_NESTING);
    copy(scanner, 1);
    for (; skip_blanks(scanner); first = false) {
        if (*scanner->text.at == closer) {
            copy(scanner, 1);
            return true;
        }
        if (!*scanner->text.at || strchr("]}", *scanner->text.at))
            return STOP(scanner, "the %c of line %u is still open; add %c", opener, opened, closer);
        if (!separated)
            return REFUSE_LINE(scanner->document, ended, "a comma or %c is missing after the value",
                               closer);
        text_add(&scanner->piece->json, first || holds_steps ? "" : ",");
        if ((opener == '{' && !scan_key(scanner, depth)) ||
            !(holds_steps ? scan_step : scan_value)(scanner, depth + 1))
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
    if (scanner->value_count++ == LIMIT_VALUES)
        return STOP(scanner, "the file has more than %d values, which is the limit", LIMIT_VALUES);
    char first = *scanner->text.at;
    struct mark mark = {.line = scanner->line};
    if (first == '"' && !scan_string(scanner, &mark.stray_backslash))
        return false;
    text_add_bytes(&scanner->piece->marks, &mark, sizeof mark);
    if (first == '{' || first == '[')
        return scan_container(scanner, depth);
    return first == '"' || scan_word(scanner);
}

static bool scan_file(struct scanner *scanner)
{
    if (!skip_blanks(scanner))
        return false;
    if (*scanner->text.at != '{')
        return STOP(scanner, "%sa scenario is a JSON object: {\"display\": …, \"steps\": […]}",
                    *scanner->text.at ? "" : "the file is empty; ");
    if (!scan_piece(scanner, 0, &scanner->document->file.root) || !skip_blanks(scanner))
        return false;
    return !*scanner->text.at ||
           STOP(scanner, "there is more after the } that closes the scenario; "
                         "remove it, or a } that comes too early");
}

bool tidy_json(struct document *document, const struct spool *utf8)
{
    struct scanner scanner = {.document = document, .text.spool = utf8, .line = 1};
    spool_look(&scanner.text, LOOK_AHEAD);
    bool ok = scan_file(&scanner);
    spool_view_free(&scanner.text);
    return ok;
}
