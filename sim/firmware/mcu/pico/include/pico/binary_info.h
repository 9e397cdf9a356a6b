/* Notes for picotool, which have no effect on the program. */
#pragma once

#define bi_decl(...)
#define bi_decl_if_func_used(...)
