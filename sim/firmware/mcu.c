#include "firmware/mcu.h"

#include "firmware/mcu/avr/parts.h"
#include "firmware/mcu/pic/parts.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Where sources include the headers of several, the first one here is inferred. */
static const struct mcu_model *const models[] = {&mcu_generic, &mcu_arduino, &mcu_8051,
                                                 &mcu_xe167,   &mcu_pico,    &mcu_stm32,
                                                 AVR_MODELS,   PIC_MODELS};

size_t mcu_count(void)
{
    return COUNT(models);
}

const struct mcu_model *mcu_at(size_t index)
{
    return models[index];
}

/* A PIC also goes by its number alone. */
static bool is_named(const struct mcu_model *mcu, const char *name)
{
    const char *own = mcu_name(mcu);
    return strcasecmp(name, own) == 0 ||
           (strncmp(own, "pic1", 4) == 0 && strcasecmp(name, own + 3) == 0);
}

const struct mcu_model *mcu_find(const char *name)
{
    for (size_t i = 0; i < COUNT(models); i++)
        if (is_named(models[i], name))
            return models[i];
    return NULL;
}

const char *mcu_name(const struct mcu_model *mcu)
{
    return mcu->target.name;
}

const char *mcu_pin_summary(const struct mcu_model *mcu)
{
    return mcu->pin_summary;
}

const char *mcu_coverage(const struct mcu_model *mcu)
{
    return mcu->coverage;
}

const char *mcu_usual_scl(const struct mcu_model *mcu)
{
    return mcu->usual_scl;
}

const char *mcu_usual_sda(const struct mcu_model *mcu)
{
    return mcu->usual_sda;
}

/* P1.7 is also written P1^7, P1_7 and P17. */
static int32_t bit_in_port(const struct port *port, const char *name)
{
    size_t length = strlen(port->name);
    if (strncasecmp(name, port->name, length) != 0)
        return -1;
    const char *digits = name + length;
    if (length > 0 && *digits && strchr(".^_", *digits))
        digits++;
    if (!isdigit((unsigned char)digits[0]) || (digits[0] == '0' && digits[1]))
        return -1;
    char *end;
    unsigned long bit = strtoul(digits, &end, 10);
    return !*end && bit < port->width ? (int32_t)bit : -1;
}

int32_t mcu_find_pin(const struct mcu_model *mcu, const char *name)
{
    if (mcu_find_port(mcu, name) >= 0)
        return -1;
    int32_t first = 0;
    for (size_t i = 0; i < mcu->port_count; first += mcu->ports[i++].width) {
        int32_t bit = bit_in_port(&mcu->ports[i], name);
        if (bit < 0 && mcu->pin_prefixes)
            bit = bit_in_port(&(struct port){mcu->pin_prefixes[i], mcu->ports[i].width}, name);
        if (bit >= 0)
            return first + bit;
    }
    for (const char *const *other = mcu->other_port_names; other && *other; other++) {
        int32_t bit = bit_in_port(&(struct port){*other, mcu->ports[0].width}, name);
        if (bit >= 0)
            return bit;
    }
    return mcu->find_alias ? mcu->find_alias(name) : -1;
}

int32_t mcu_find_port(const struct mcu_model *mcu, const char *name)
{
    int32_t first = 0;
    for (size_t i = 0; i < mcu->port_count; first += mcu->ports[i++].width)
        if (*name && mcu->ports[i].width >= 8 && strcasecmp(name, mcu->ports[i].name) == 0)
            return first;
    return -1;
}

static bool is_told_by(const struct mcu_model *mcu, const struct strings *includes)
{
    for (const char *const *pattern = mcu->telling_headers; *pattern; pattern++)
        for (size_t i = 0; i < includes->count; i++)
            if (fnmatch(*pattern, includes->items[i], 0) == 0)
                return true;
    return false;
}

const struct mcu_model *firmware_infer_mcu(const struct firmware_spec *spec)
{
    struct strings includes = {0};
    firmware_list_includes(spec, &includes);
    const struct mcu_model *found = NULL;
    for (size_t i = 0; i < COUNT(models) && !found; i++)
        if (is_told_by(models[i], &includes))
            found = models[i];
    strings_free(&includes);
    return found;
}
