#include "workbench.h"

#include "support/process.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

const struct target keil_or_sdcc = {
    .name = "keil", .int_bits = 16, .dialects = DIALECT_KEIL | DIALECT_C51 | DIALECT_SDCC};
const struct target plain_16_bit = {.name = "small",
                                    .int_bits = 16,
                                    .char_is_unsigned = true,
                                    .clock_macro = "F_CPU",
                                    .usual_clock_hz = 8000000};
const struct target plain_32_bit = {.name = "large", .int_bits = 32};

struct workbench workbench;

void workbench_use_compiler(int index)
{
    char *clang = program_find("clang");
    if (index == 1 && clang)
        setenv("LCDSIM_CC", clang, 1);
    free(clang);
}

void workbench_source(const char *path, const char *content)
{
    put_file(path, content);
    if (!strings_contain(&workbench.spec.sources, path))
        strings_add(&workbench.spec.sources, path);
}

char *workbench_build(const struct target *target)
{
    strings_free(&workbench.inputs);
    char *path = firmware_build(&workbench.spec, target, &workbench.inputs, &workbench.error);
    ck_assert_msg(path, "%.2000s", workbench.error.message);
    return path;
}

static void ignore_access(struct machine *machine, core_address offset, core_address size)
{
    (void)machine, (void)offset, (void)size;
}

static void count_turn(struct machine *machine, const void *frame, bool endless)
{
    (void)machine, (void)frame;
    workbench.turns++;
    workbench.endless_turns += endless;
}

static void record_assembly(struct machine *machine, const char *text)
{
    (void)machine;
    text_printf(&workbench.assembly, "%s|", text);
    workbench.core->budget += workbench.core->costs.cycle;
}

int workbench_run(const struct target *target)
{
    static const struct core_services services = {.load = ignore_access,
                                                  .store = ignore_access,
                                                  .turn = count_turn,
                                                  .assembly = record_assembly};
    char *path = workbench_build(target);
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    free(path);
    ck_assert_msg(object, "%s", dlerror());
    struct core *core = workbench.core = *(struct core **)dlsym(object, "__lcdsim_core_address");
    core->services = &services;
    core->budget = UINT32_MAX;
    core->costs.cycle = 1;
    core->image_size = UINTPTR_MAX;
    void (*vector)(void) = (void (*)(void))dlsym(object, "__lcdsim_vector_3");
    if (vector)
        vector();
    int16_t result = ((int16_t(*)(void))dlsym(object, "__lcdsim_main"))();
    workbench.nops = (uint32_t)(UINT32_MAX - core->budget);
    return result;
}

void workbench_check(const struct target *target, const char *source)
{
    strings_add(&workbench.spec.define, "CHECK(condition)=if (!(condition)) return __LINE__");
    workbench_source("main.c", source);
    int line = workbench_run(target);
    ck_assert_msg(line == 0, "the check in line %d of the firmware failed", line);
}

void workbench_expect_error(const struct target *target, const char *part)
{
    ck_assert_ptr_null(firmware_build(&workbench.spec, target, NULL, &workbench.error));
    ASSERT_HAS(workbench.error.message, part);
}
