#include "capture_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *path = input_path(".vcd");
    write_input(path, data, size);
    play_input(path);
    return 0;
}
