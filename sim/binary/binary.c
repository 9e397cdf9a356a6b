#include "binary/binary.h"

#include "binary/module.h"
#include "firmware/mcu.h"
#include "support/files.h"
#include "support/installation.h"

#include <stdlib.h>
#include <string.h>

#define MODULE_NAME "liblcdsim-simavr.so"

const char *binary_among(const struct firmware_spec *spec)
{
    static const char *const extensions[] = {".elf", ".out", ".hex", ".ihex"};
    for (size_t i = 0; i < spec->sources.count; i++)
        for (size_t k = 0; k < COUNT(extensions); k++)
            if (path_has_extension(spec->sources.items[i], extensions[k]) &&
                !folder_exists(spec->sources.items[i]))
                return spec->sources.items[i];
    return NULL;
}

static const struct binary_module *load_module(struct error *error)
{
    const struct binary_module *module = module_load(MODULE_NAME, "lcdsim_binary_module", error);
    if (!module)
        error_prefix(error, "AVR binaries run on an optional module; install libsimavr-dev and "
                            "libelf-dev and build lcdsim again, as `./dev build` does: ");
    return module;
}

bool binary_inspect(struct firmware_spec *spec, struct error *error)
{
    const char *path = binary_among(spec);
    if (spec->sources.count > 1)
        return FAIL(error, "%s is a whole program, so it must be the only source", path);
    if (spec->include.count > 0 || spec->define.count > 0)
        return FAIL(error, "%s is already compiled, so it takes no include folders or definitions",
                    path);
    const struct binary_module *module = load_module(error);
    char device[DEVICE_NAME_BYTES];
    if (!module || !module->inspect(path, device, error))
        return false;
    spec->mcu = mcu_find(device);
    return true;
}

static const struct mcu_model *chip_of(const struct mcu_model *mcu)
{
    return mcu == &mcu_arduino ? mcu_find("atmega328p") : mcu;
}

int32_t binary_pin(const struct mcu_model *mcu, int32_t pin)
{
    enum { UNO_PB0 = 8, UNO_PC0 = 14 };
    if (mcu != &mcu_arduino)
        return pin;
    if (pin >= UNO_PC0)
        return mcu_find_pin(chip_of(mcu), "PC0") + pin - UNO_PC0;
    if (pin >= UNO_PB0)
        return mcu_find_pin(chip_of(mcu), "PB0") + pin - UNO_PB0;
    return mcu_find_pin(chip_of(mcu), "PD0") + pin;
}

struct host *binary_open(struct board *board, const struct firmware_spec *spec, struct error *error)
{
    const struct mcu_model *mcu = chip_of(spec->mcu);
    if (!(mcu->target.dialects & DIALECT_AVR)) {
        error_set(error, "%s: only binaries for AVR parts can be run; for %s, give the sources",
                  binary_among(spec), mcu_name(mcu));
        return NULL;
    }
    struct binary_spec binary = {
        .path = binary_among(spec),
        .mcu = mcu,
        .clock_hz = spec->clock_hz ? spec->clock_hz : mcu->target.usual_clock_hz,
        .scl = mcu_find_pin(mcu, mcu_usual_scl(mcu)),
        .sda = mcu_find_pin(mcu, mcu_usual_sda(mcu)),
    };
    const struct binary_module *module = load_module(error);
    return module ? module->open(board, &binary, error) : NULL;
}
