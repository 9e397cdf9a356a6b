/* The `keys` key: buttons that the window's keys press. */
#include "scenario/read/parts.h"

#include <ctype.h>

static const char *const long_names[] = {"space", "enter", "up", "down", "left", "right", NULL};

static bool read_name(struct scenario *scenario, const struct value *value, struct key_binding *key)
{
    int32_t index = name_index(long_names, value->key);
    if (index >= 0)
        key->name = long_names[index];
    else if (isalnum((uint8_t)value->key[0]) && !value->key[1])
        key->name = keep(scenario, string_format("%c", tolower((uint8_t)value->key[0])));
    return key->name || REFUSE(value, "a key is a letter, a digit, space, enter, up, down, left "
                                      "or right");
}

static bool read_button(struct scenario *scenario, const struct value *value,
                        struct pin_level *pressed)
{
    bool detailed = value->kind == VALUE_OBJECT, high = false;
    const struct value *pin = detailed ? member(value, "pin") : value;
    if (detailed && !(want_keys(value, NAMES("pin", "pressed")) &&
                      read_boolean(member(value, "pressed"), &high)))
        return false;
    if (!pin)
        return REFUSE(value, "this key needs a \"pin\"");
    if (!want_text(pin) || !wire_for_name(scenario, pin, pin->text, &pressed->wire))
        return false;
    pressed->level = high ? LEVEL_HIGH : LEVEL_LOW;
    return pressed->wire > WIRE_VCC || REFUSE(pin, "a key cannot drive a rail; give an MCU pin");
}

bool read_keys(struct scenario *scenario, const struct value *object)
{
    if (!object)
        return true;
    if (!want_object(object))
        return false;
    scenario->keys = keep_new(scenario, object->count, sizeof *scenario->keys);
    FOR_CHILDREN (value, object) {
        struct key_binding *key = &scenario->keys[scenario->key_count++];
        if (!read_name(scenario, value, key) || !read_button(scenario, value, &key->pressed))
            return false;
    }
    return object->count == 0 || scenario->has_firmware ||
           REFUSE(object, "keys work the pins of an MCU, and this scenario has no firmware");
}
