#include "chips/content.h"

#include "chips/instructions.h"
#include "support/text.h"

void content_note_power_up(struct controller *controller)
{
    struct content_watch *watch = &controller->watch;
    watch->glyphs_defined = watch->glyphs_used = 0;
    watch->latest_text = 0;
    watch->text_lines = 0;
    watch->wrote_text = false;
    watch->function_set = (struct moment){.time = controller->board->now};
}

void content_note_function_set(struct controller *controller, bool width_changes)
{
    board_mark(controller->board, &controller->watch.function_set);
    if (width_changes)
        controller->watch.text_lines = 0;
}

void content_check_address(struct controller *controller, uint8_t address)
{
    if (controller->address == address)
        return;
    struct finding *finding = board_report(controller->board, RULE_INVALID_ADDRESS, controller);
    if (!finding)
        return;
    static const char *const ranges[] = {"0x00-0x4F", "0x00-0x27 and 0x40-0x67",
                                         "0x00-0x13, 0x20-0x33, 0x40-0x53 and 0x60-0x73"};
    FINDING_SAY(finding->summary, "DDRAM address 0x%02X does not exist in %u-line mode", address,
                controller->lines);
    FINDING_SAY(finding->detail, "it acted as 0x%02X, which no datasheet promises",
                controller->address);
    FINDING_SAY(finding->cure, "stay within %s", ranges[controller->lines / 2]);
}

static OUT_OF_LINE void report_stale_read(struct controller *controller)
{
    struct finding *finding = board_report(controller->board, RULE_STALE_READ, controller);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "a read gave a leftover byte, not the one at address 0x%02X",
                controller->address);
    FINDING_SAY(finding->detail,
                "the data register still held 0x%02X: no address had been set "
                "since the last write, Clear or Home",
                controller->data_register);
    FINDING_SAY(finding->cure, "set the DDRAM or CGRAM address just before reading");
}

void content_report_impossible_read(struct controller *controller)
{
    struct finding *finding = board_report(controller->board, RULE_STALE_READ, controller);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "a read gave nothing: the %s cannot be read",
                controller->chip->name);
    FINDING_SAY(finding->detail,
                "SDA stayed high, so the byte was 0xFF, which looks like a set busy flag");
    FINDING_SAY(finding->cure,
                "wait out each instruction's time, and keep your own copy of the text");
}

void content_report_unmodelled(struct controller *controller, const char *feature)
{
    struct finding *finding = board_report(controller->board, RULE_NOT_MODELLED, feature);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "%s is not modelled", feature);
    FINDING_SAY(finding->detail,
                "the %s took the byte, but the glass here does not show its effect",
                controller->chip->name);
    FINDING_SAY(finding->cure, "check that part on a real module");
}

static bool is_letter_or_digit(uint32_t character)
{
    return (character >= '0' && character <= '9') ||
           ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
}

static OUT_OF_LINE void check_glyph_row(struct controller *controller, uint8_t byte)
{
    uint8_t glyph = controller->tall_font ? controller->address / 16 * 2 : controller->address / 8;
    controller->watch.glyphs_defined |= (uint16_t)(1U << glyph);
    if (!is_letter_or_digit(controller->characters[byte]))
        return;
    struct finding *finding = board_report(controller->board, RULE_TEXT_INTO_CGRAM, controller);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "%s went into a user character, not onto the screen",
                data_words(byte, controller->characters[byte]).text);
    FINDING_SAY(finding->detail, "the address counter pointed at CGRAM 0x%02X",
                controller->address);
    FINDING_SAY(finding->cure, "set the DDRAM address (0x80 plus the position) after defining a "
                               "character and before writing text");
}

/* A glyph may well be defined after its code is written, so the verdict waits for the review. */
static void note_glyph_use(struct controller *controller, uint8_t code)
{
    struct content_watch *watch = &controller->watch;
    uint8_t glyph = controller_glyph_of(controller, code);
    if ((watch->glyphs_defined | watch->glyphs_used) >> glyph & 1)
        return;
    watch->glyphs_used |= (uint16_t)(1U << glyph);
    watch->first_code[glyph] = code;
    board_mark(controller->board, &watch->first_use[glyph]);
}

static int32_t code_showing(const struct controller *controller, uint32_t character)
{
    for (int32_t code = CGRAM_CODES; code < 256; code++)
        if (controller->characters[code] == character)
            return code;
    return -1;
}

/* The character that the latest bytes spell in UTF-8, or 0. Katakana and set C's letters can spell
 * one by chance, so only likely ones count: Latin, Greek, Cyrillic, punctuation and symbols. */
static uint32_t spelt_character(const struct controller *controller)
{
    uint32_t latest = controller->watch.latest_text;
    uint32_t length = (latest & 0xFFC000) == 0xE28000 ? 3 : 2;
    uint8_t lead = (uint8_t)(latest >> (8 * (length - 1))),
            before = (uint8_t)(latest >> 8 * length);
    bool amid_katakana = before >= 0xA1 && before <= 0xDF && !controller->watch.text_was_utf8;
    if (is_letter_or_digit(controller->characters[lead]) || amid_katakana)
        return 0;
    const char bytes[] = {(char)(latest >> 16), (char)(latest >> 8), (char)latest, '\0'};
    const char *cursor = bytes + 3 - length;
    uint32_t c = utf8_next(&cursor);
    bool likely =
        (c >= 0xA0 && c < 0x180) || (c >= 0x390 && c < 0x460) || (c >= 0x2000 && c < 0x2700);
    return likely ? c : 0;
}

static OUT_OF_LINE void check_utf8(struct controller *controller)
{
    uint32_t character = spelt_character(controller);
    controller->watch.text_was_utf8 = character != 0;
    struct finding *finding =
        character ? board_report(controller->board, RULE_UTF8_TEXT, controller) : NULL;
    if (!finding)
        return;
    struct text shape = {0};
    text_add_character(&shape, character);
    FINDING_SAY(finding->summary, "'%s' was sent as UTF-8, and shows as %s wrong cells",
                text_string(&shape), shape.length == 2 ? "two" : "three");
    FINDING_SAY(finding->detail, "the display took each byte as a code of its own ROM");
    int32_t code = code_showing(controller, character);
    /* Greek mu and the micro sign are one shape. */
    if (code < 0 && (character == 0xB5 || character == 0x3BC))
        code = code_showing(controller, character ^ 0xB5 ^ 0x3BC);
    if (code >= 0)
        FINDING_SAY(finding->cure, "send the single code 0x%02X (\"\\x%02X\" in C)", code, code);
    else
        FINDING_SAY(finding->cure, "this ROM lacks it: define it as a user character");
    text_free(&shape);
}

static OUT_OF_LINE void report_mode_change(struct controller *controller)
{
    const struct moment *moment = &controller->watch.function_set;
    struct finding *finding = findings_add(&controller->board->findings, RULE_LINE_MODE,
                                           &controller->watch, moment->time, &moment->place);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "the number of lines changed after text had been written");
    FINDING_SAY(finding->detail,
                "Function Set went from %u to %u; the datasheet allows that only "
                "during initialisation",
                controller->watch.text_lines, controller->lines);
    FINDING_SAY(finding->cure, "set the number of lines once, before any other instruction");
}

static void check_text(struct controller *controller, uint8_t code)
{
    struct content_watch *watch = &controller->watch;
    if (!watch->wrote_text)
        board_mark(controller->board, &watch->first_text);
    watch->wrote_text = true;
    if (watch->text_lines && watch->text_lines != controller->lines &&
        !controller_fills_two_rows(controller))
        report_mode_change(controller);
    watch->text_lines = controller_fills_two_rows(controller) ? 0 : controller->lines;
    watch->latest_text = controller->latest.rs ? watch->latest_text << 8 | code : code;
    if (code < CGRAM_CODES)
        note_glyph_use(controller, code);
    else if ((code & 0xC0) == 0x80)
        check_utf8(controller);
}

void content_check(struct controller *controller, const struct transfer *transfer)
{
    if (transfer->read && !controller->register_loaded)
        report_stale_read(controller);
    else if (!transfer->read && controller->in_cgram)
        check_glyph_row(controller, transfer->byte);
    else if (!transfer->read)
        check_text(controller, transfer->byte);
}

static void review_glyph(const struct controller *controller, size_t glyph,
                         struct findings *findings)
{
    const struct moment *use = &controller->watch.first_use[glyph];
    struct finding *finding =
        findings_add(findings, RULE_UNDEFINED_GLYPH, controller, use->time, &use->place);
    if (!finding)
        return;
    uint8_t code = controller->watch.first_code[glyph];
    FINDING_SAY(finding->summary, "code 0x%02X shows junk: user character %zu was never defined",
                code, glyph);
    FINDING_SAY(finding->detail, "CGRAM still held what it powered up with");
    if (code == '\r' || code == '\n')
        FINDING_SAY(finding->cure, "a display knows no line ends: use print, not println, and set "
                                   "the cursor for the next row");
    else if (code == 0)
        FINDING_SAY(finding->cure, "stop before the NUL that ends the string, or define the glyph");
    else
        FINDING_SAY(finding->cure, "write its eight rows to CGRAM first");
}

void content_review(const struct controller *controller, uint8_t glass_lines, const char *hint,
                    struct findings *findings)
{
    const struct content_watch *watch = &controller->watch;
    for (size_t glyph = 0; glyph < CGRAM_CODES; glyph++)
        if ((watch->glyphs_used & ~watch->glyphs_defined) >> glyph & 1)
            review_glyph(controller, glyph, findings);

    uint8_t rows_driven =
        glass_lines == 2 && controller_fills_two_rows(controller) ? 2 : controller->lines;
    if (rows_driven == glass_lines || !(controller->on || watch->wrote_text))
        return;
    struct finding *finding = findings_add(findings, RULE_LINE_MODE, controller,
                                           watch->function_set.time, &watch->function_set.place);
    if (!finding)
        return;
    FINDING_SAY(finding->summary,
                "the controller is in %u-line mode, but this glass needs %u-line "
                "mode",
                controller->lines, glass_lines);
    FINDING_SAY(finding->detail, "%s",
                controller->lines < glass_lines
                    ? "some cells are not driven and stay empty"
                    : "the glass gets too little contrast, and addresses fall in other places");
    FINDING_SAY(finding->cure, "send Function Set 0x%02X%s%s",
                chip_function_set(controller->chip, glass_lines, controller->eight_bits),
                controller->chip->control_byte_has_rw ? ", plus 0x02 for G with a single supply"
                                                      : "",
                hint);
}
