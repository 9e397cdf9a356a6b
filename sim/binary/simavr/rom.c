#include "binary/simavr/rom.h"

#include "support/files.h"

#include <ctype.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

/* The GNU tools give each memory a range of one address space. Fuses and locks come last. */
enum { EEPROM_START = 0x810000, FUSES_START = 0x820000, FUSES_END = 0x860000 };
enum { FILE_LIMIT = 64 << 20, ERASED = 0xFF };

static bool burn(struct rom *rom, uint64_t address, const void *bytes, size_t count,
                 struct error *error)
{
    if (count == 0 || (address >= FUSES_START && address < FUSES_END))
        return true;
    bool eeprom = address >= EEPROM_START;
    uint64_t start = eeprom ? address - EEPROM_START : address;
    if (start + count > (eeprom ? sizeof rom->eeprom : sizeof rom->flash))
        return FAIL(error, "it has data at 0x%llX, beyond an AVR's memory",
                    (unsigned long long)address + count - 1);
    memcpy((eeprom ? rom->eeprom : rom->flash) + start, bytes, count);
    uint32_t *size = eeprom ? &rom->eeprom_size : &rom->flash_size;
    *size = MAX(*size, (uint32_t)(start + count));
    return true;
}

/* avr-libc's start-up code leaves a note that ends with the part's name. */
static void read_device(struct rom *rom, Elf *elf)
{
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        Elf_Data *data = elf_rawdata(section, NULL);
        if (!name || strcmp(name, ".note.gnu.avr.deviceinfo") != 0 || !data || !data->d_buf)
            continue;
        const char *at = memmem(data->d_buf, data->d_size, "\0at", 3);
        const char *end = (const char *)data->d_buf + data->d_size;
        for (size_t i = 0; at && ++at < end && isalnum((uint8_t)*at) && i + 1 < DEVICE_NAME_BYTES;)
            rom->device[i++] = *at;
    }
}

static bool read_segments(struct rom *rom, Elf *elf, const struct text *file, struct error *error)
{
    GElf_Ehdr header;
    if (!elf || !gelf_getehdr(elf, &header))
        return FAIL(error, "it is not an ELF file");
    if (header.e_machine != EM_AVR || gelf_getclass(elf) != ELFCLASS32)
        return FAIL(error, "it is an ELF file, but not for an AVR; for other MCUs, give the "
                           "sources, and for a Linux program use `lcdsim exec`");
    if (header.e_type != ET_EXEC)
        return FAIL(error, "it is not a linked program; link it with avr-gcc");
    for (int i = 0; i < header.e_phnum; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(elf, i, &segment) || segment.p_offset + segment.p_filesz > file->length)
            return FAIL(error, "the ELF file is cut short or damaged");
        if (segment.p_type == PT_LOAD &&
            !burn(rom, segment.p_paddr, file->bytes + segment.p_offset, segment.p_filesz, error))
            return false;
    }
    read_device(rom, elf);
    return true;
}

static bool read_elf(struct rom *rom, const struct text *file, struct error *error)
{
    elf_version(EV_CURRENT);
    Elf *elf = elf_memory(file->bytes, file->length);
    bool read = read_segments(rom, elf, file, error);
    elf_end(elf);
    return read;
}

enum { RECORD_LENGTH, RECORD_HIGH, RECORD_LOW, RECORD_TYPE, RECORD_DATA };
enum { RECORD_FRAME = RECORD_DATA + 1, RECORD_LIMIT = RECORD_FRAME + UINT8_MAX };
enum record_type { DATA, END_OF_FILE, SEGMENT, SEGMENT_ENTRY, UPPER_ADDRESS, LINEAR_ENTRY };

static bool decode_record(const char *line, uint8_t record[RECORD_LIMIT], struct error *error)
{
    size_t digits = *line == ':' ? strspn(line + 1, "0123456789abcdefABCDEF") : 0;
    if (digits == 0 || line[1 + digits + strspn(line + 1 + digits, " \t\r")])
        return FAIL(error, "this is not Intel HEX, which is a colon and hexadecimal digits");
    uint8_t sum = 0;
    for (size_t i = 0; i < MIN(digits / 2, RECORD_LIMIT); i++) {
        record[i] = (uint8_t)strtoul((char[]){line[1 + 2 * i], line[2 + 2 * i], 0}, NULL, 16);
        sum = (uint8_t)(sum + record[i]);
    }
    if (digits != 2 * ((size_t)record[RECORD_LENGTH] + RECORD_FRAME))
        return FAIL(error, "the record is not as long as it says");
    if (sum != 0)
        return FAIL(error, "the record's checksum is wrong");
    return record[RECORD_TYPE] <= LINEAR_ENTRY || FAIL(error, "the record's type is unknown");
}

/* libsimavr's own reader prints its complaints and goes on with what it has. */
static bool read_hex(struct rom *rom, const struct text *file, struct error *error)
{
    uint64_t base = 0;
    char *rest = file->bytes;
    for (size_t number = 1; rest; number++) {
        const char *line = strsep(&rest, "\n");
        if (!line[strspn(line, " \t\r")])
            continue;
        uint8_t record[RECORD_LIMIT] = {0};
        const uint8_t *data = record + RECORD_DATA;
        bool decoded = decode_record(line, record, error);
        uint64_t address = base + (uint64_t)(record[RECORD_HIGH] << 8 | record[RECORD_LOW]);
        uint8_t type = record[RECORD_TYPE];
        if (!decoded || (type == DATA && !burn(rom, address, data, record[RECORD_LENGTH], error))) {
            error_prefix(error, "line %zu: ", number);
            return false;
        }
        if (type == END_OF_FILE)
            return true;
        if (type == SEGMENT || type == UPPER_ADDRESS)
            base = (uint64_t)(data[0] << 8 | data[1]) << (type == SEGMENT ? 4 : 16);
    }
    return FAIL(error, "the HEX file is cut short: it has no end record");
}

static bool read_content(struct rom *rom, const char *path, struct error *error)
{
    struct text file = {0};
    if (!file_read(path, FILE_LIMIT, &file, error)) {
        text_free(&file);
        return false;
    }
    bool hex = path_has_extension(path, ".hex") || path_has_extension(path, ".ihex");
    bool read = (hex ? read_hex : read_elf)(rom, &file, error) &&
                (rom->flash_size > 0 || FAIL(error, "it holds no code"));
    if (!read)
        error_prefix(error, "%s: ", path);
    text_free(&file);
    return read;
}

struct rom *rom_read(const char *path, struct error *error)
{
    struct rom *rom = allocate(1, sizeof *rom);
    memset(rom->flash, ERASED, sizeof rom->flash);
    memset(rom->eeprom, ERASED, sizeof rom->eeprom);
    if (read_content(rom, path, error))
        return rom;
    free(rom);
    return NULL;
}
