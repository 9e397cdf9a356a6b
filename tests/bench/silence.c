/* simavr's parts log through these two, and find them here before they look in libc. A fortified
 * build turns the program's own printf into the first, so it must print with fprintf. */
#define FOR_THE_PEER __attribute__((visibility("default")))
FOR_THE_PEER int silent_printf(int flag, const char *format, ...) __asm__("__printf_chk");
FOR_THE_PEER int silent_puts(const char *line) __asm__("puts");

int silent_printf(int flag, const char *format, ...)
{
    (void)flag;
    (void)format;
    return 0;
}

int silent_puts(const char *line)
{
    (void)line;
    return 0;
}
