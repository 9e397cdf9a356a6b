/* new, delete and virtual functions, without the standard headers, which an Uno lacks. */
#include "../../cxx/target/runtime.c" // NOLINT(bugprone-suspicious-include)
