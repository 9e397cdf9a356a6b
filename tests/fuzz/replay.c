/* Stands in for libFuzzer with any compiler: gives the target each file that is named. */
#include "fuzz.h"
#include "support/files.h"

int main(int argc, char **argv)
{
    int tried = 0;
    for (int i = 1; i < argc; i++) {
        struct text content = {0};
        struct error error;
        if (!file_read(argv[i], SIZE_MAX - 1, &content, &error)) {
            fprintf(stderr, "%s\n", error.message);
            return 1;
        }
        tried += LLVMFuzzerTestOneInput((const uint8_t *)content.bytes, content.length) == 0;
        text_free(&content);
    }
    printf("%d of %d inputs tried\n", tried, argc - 1);
    return tried > 0 ? 0 : 1;
}
