/* The `firmware` key. */
#include "binary/binary.h"
#include "scenario/read/parts.h"
#include "support/files.h"

#include <ctype.h>

#define USUAL_BOOT MILLISECONDS(50)

static bool read_paths(const struct value *list, bool folders_only, struct strings *paths)
{
    FOR_ITEMS (item, list) {
        char *path = read_path(item);
        if (!path)
            return false;
        strings_add_owned(paths, path);
        if (!folder_exists(path) && (folders_only || !file_exists(path)))
            return REFUSE(item, "there is no %s %.1000s%s",
                          folders_only ? "folder" : "file or folder", path,
                          item->flag ? "" : "; paths are relative to the scenario's folder");
    }
    return true;
}

static bool read_defines(const struct value *list, struct strings *defines)
{
    FOR_ITEMS (item, list) {
        if (item->kind != VALUE_TEXT || (!isalpha((uint8_t)item->text[0]) && item->text[0] != '_'))
            return REFUSE(item, "a definition is \"NAME\" or \"NAME=VALUE\"");
        strings_add(defines, item->text);
    }
    return true;
}

static bool read_mcu(const struct value *firmware, struct firmware_spec *spec)
{
    const struct value *value = member(firmware, "mcu");
    const char *binary = binary_among(spec);
    if (value || !binary)
        spec->mcu = value ? mcu_find(value->text) : firmware_infer_mcu(spec);
    if (spec->mcu)
        return true;
    if (!value)
        return REFUSE(firmware, "%s; give %s (`lcdsim list mcus` shows them)",
                      binary ? "the binary does not name an MCU that lcdsim knows"
                             : "the sources do not tell which MCU they are for",
                      firmware->line ? "\"mcu\"" : "--mcu");
    struct strings names = {0};
    int32_t index = 0;
    for (size_t i = 0; i < mcu_count(); i++)
        strings_add(&names, mcu_name(mcu_at(i)));
    return read_listed(value, "MCU", &names, &index);
}

bool read_firmware(struct scenario *scenario, const struct value *firmware)
{
    if (!firmware)
        return true;
    struct firmware_spec *spec = &scenario->firmware;
    sim_time boot = USUAL_BOOT;
    if (!want_keys(firmware, NAMES("mcu", "clock", "sources", "include", "define", "boot")) ||
        !read_quantity(member(firmware, "clock"), HERTZ, 1000, 1000000000, &spec->clock_hz) ||
        !read_time(member(firmware, "boot"), &boot) ||
        !read_paths(member(firmware, "sources"), false, &spec->sources) ||
        !read_paths(member(firmware, "include"), true, &spec->include) ||
        !read_defines(member(firmware, "define"), &spec->define))
        return false;
    firmware_open_projects(spec);
    if (!scenario->native && spec->sources.count == 0)
        return REFUSE(firmware, "the firmware has no sources; %s",
                      firmware->line ? "add \"sources\": [\"main.c\"]"
                                     : "name its files or folder");
    struct error error;
    if (!scenario->native &&
        !(binary_among(spec) ? binary_inspect(spec, &error) : firmware_check_sources(spec, &error)))
        return REFUSE(firmware, "%.2000s", error.message);
    scenario->has_firmware = true;
    spec->worst_corner = scenario->worst_corner;
    scenario->boot = scenario->worst_corner ? 0 : boot;
    return read_mcu(firmware, spec);
}
