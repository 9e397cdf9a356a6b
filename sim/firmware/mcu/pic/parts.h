/* The PICs that lcdsim knows. A further member of a family is one more row. */
#pragma once

#include "firmware/mcu.h"

/* Name, the same in capitals, family, pins, and the headers that tell it beside its own. Of the
 * parts told the first is inferred, so those that a general header stands for come late. */
#define PIC_PARTS(PART)                                                                            \
    PART(18f452, 18F452, F452, 40, NULL)                                                           \
    PART(18f4620, 18F4620, F4520, 40, NULL)                                                        \
    PART(18f2520, 18F2520, F4520, 28, NULL)                                                        \
    PART(18f4550, 18F4550, F4550, 40, NULL)                                                        \
    PART(18f2550, 18F2550, F4550, 28, NULL)                                                        \
    PART(18f45k22, 18F45K22, K22, 40, NULL)                                                        \
    PART(18f46k22, 18F46K22, K22, 40, NULL)                                                        \
    PART(18f25k22, 18F25K22, K22, 28, NULL)                                                        \
    PART(18f26k22, 18F26K22, K22, 28, NULL)                                                        \
    PART(18f4520, 18F4520, F4520, 40, "p18[cf]xxx.h", "pic18.h", NULL)                             \
    PART(16f877, 16F877, F87X, 40, NULL)                                                           \
    PART(16f876a, 16F876A, F87X, 28, NULL)                                                         \
    PART(16f887, 16F887, F88X, 40, NULL)                                                           \
    PART(16f886, 16F886, F88X, 28, NULL)                                                           \
    PART(16f628a, 16F628A, F62X, 18, NULL)                                                         \
    PART(16f648a, 16F648A, F62X, 18, NULL)                                                         \
    PART(16f1827, 16F1827, F1827, 18, NULL)                                                        \
    PART(16f1847, 16F1847, F1827, 18, NULL)                                                        \
    PART(16f1937, 16F1937, F193X, 40, NULL)                                                        \
    PART(16f1938, 16F1938, F193X, 28, NULL)                                                        \
    PART(16f877a, 16F877A, F87X, 40, "xc.h", "htc.h", "pic.h", NULL)

struct pic_part {
    struct mcu_model mcu;
    const struct pic_family *family;
};

#define PIC_DECLARE(name, ...) extern const struct pic_part pic##name;
PIC_PARTS(PIC_DECLARE)

#define PIC_MODEL(name, ...) &pic##name.mcu,
#define PIC_MODELS PIC_PARTS(PIC_MODEL)
