#include "firmware/image.h"

#include "support/files.h"

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { IMAGE_SIZE_LIMIT = 256 << 20 };

typedef ElfW(Ehdr) elf_header;
typedef ElfW(Phdr) elf_segment;
typedef ElfW(Dyn) elf_tag;

static bool holds(const struct text *file, size_t offset, size_t size)
{
    return offset <= file->length && size <= file->length - offset;
}

/* Returns NULL, and no count, if the file is not whole. */
static const elf_segment *segments_of(const struct text *file, size_t *count)
{
    const elf_header *header = (const void *)file->bytes;
    *count = 0;
    if (!holds(file, 0, sizeof *header) || memcmp(header->e_ident, ELFMAG, SELFMAG) != 0 ||
        !holds(file, header->e_phoff, header->e_phnum * sizeof(elf_segment)))
        return NULL;
    const elf_segment *segments = (const void *)(file->bytes + header->e_phoff);
    for (size_t i = 0; i < header->e_phnum; i++)
        if (!holds(file, segments[i].p_offset, segments[i].p_filesz))
            return NULL;
    *count = header->e_phnum;
    return segments;
}

/* Constructors work the hardware, so they must run in simulated time and not in the loader.
 * Returns where their list is. */
static uintptr_t hide_constructors(struct image *image, elf_tag *tags, size_t count)
{
    uintptr_t list = 0;
    for (elf_tag *tag = tags; tag < tags + count; tag++) {
        if (tag->d_tag == DT_INIT_ARRAY)
            list = tag->d_un.d_ptr;
        if (tag->d_tag == DT_INIT_ARRAYSZ)
            image->constructor_count = tag->d_un.d_val / sizeof *image->constructors;
        if (tag->d_tag == DT_INIT_ARRAYSZ || tag->d_tag == DT_FINI_ARRAYSZ)
            tag->d_un.d_val = 0;
    }
    return list;
}

/* The descriptor stays open, because the loader tells objects apart by their paths. */
static bool open_copy(struct image *image, const struct text *file, struct error *error)
{
    image->file = memfd_create("firmware", MFD_CLOEXEC);
    if (image->file < 0 || write(image->file, file->bytes, file->length) != (ssize_t)file->length)
        return FAIL(error, "%s", strerror(errno));
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", image->file);
    image->handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    return image->handle || FAIL(error, "%s", dlerror());
}

static firmware_function *find_function(const struct image *image, const char *name)
{
    return (firmware_function *)dlsym(image->handle, name);
}

/* Returns where the image starts, or NULL. */
static uint8_t *find_symbols(struct image *image)
{
    struct core *const *core = dlsym(image->handle, "__lcdsim_core_address");
    image->main = find_function(image, "__lcdsim_main");
    Dl_info info;
    if (!core || !image->main || !dladdr(core, &info))
        return NULL;
    image->core = *core;
    for (int i = 0; i < IMAGE_VECTORS; i++) {
        char name[32];
        snprintf(name, sizeof name, "__lcdsim_vector_%d", i);
        image->vectors[i] = find_function(image, name);
    }
    return info.dli_fbase;
}

static void add_region(struct image *image, uint8_t *start, const uint8_t *end, bool variables)
{
    if (start >= end || image->region_count == IMAGE_REGIONS)
        return;
    size_t size = (size_t)(end - start);
    uint8_t *initial = memcpy(allocate(size, 1), start, size);
    image->regions[image->region_count++] = (struct region){start, size, initial, variables};
}

static void add_segment(struct image *image, uint8_t *base, const elf_segment *segment)
{
    uint8_t *start = base + segment->p_vaddr, *end = start + segment->p_memsz;
    size_t into_page = segment->p_vaddr % (size_t)getpagesize();
    image->size = MAX(image->size, segment->p_vaddr + segment->p_memsz);
    if ((segment->p_flags & PF_X) ||
        mprotect(start - into_page, segment->p_memsz + into_page, PROT_READ | PROT_WRITE) != 0)
        return;
    uint8_t *core = (uint8_t *)image->core;
    bool variables = segment->p_flags & PF_W;
    add_region(image, start, MIN(end, core), variables);
    add_region(image, MAX(start, core + sizeof *image->core), end, variables);
}

static bool load_file(struct image *image, const struct text *file, struct error *error)
{
    size_t count;
    const elf_segment *segments = segments_of(file, &count);
    if (!segments)
        return FAIL(error, "it is damaged; delete it and it will be built again");
    uintptr_t constructors = 0;
    for (size_t i = 0; i < count; i++)
        if (segments[i].p_type == PT_DYNAMIC)
            constructors = hide_constructors(image, (void *)(file->bytes + segments[i].p_offset),
                                             segments[i].p_filesz / sizeof(elf_tag));
    if (!open_copy(image, file, error))
        return false;
    uint8_t *base = find_symbols(image);
    if (!base)
        return FAIL(error, "it has no function main");
    image->base = (uintptr_t)base;
    image->constructors = (void *)(base + constructors);
    for (size_t i = 0; i < count; i++)
        if (segments[i].p_type == PT_LOAD)
            add_segment(image, base, &segments[i]);
    return true;
}

bool image_load(struct image *image, const char *path, struct error *error)
{
    *image = (struct image){.file = -1};
    struct text file = {0};
    bool loaded = file_read(path, IMAGE_SIZE_LIMIT, &file, error) && load_file(image, &file, error);
    text_free(&file);
    if (!loaded) {
        error_prefix(error, "cannot load the built firmware %s: ", path);
        image_free(image);
    }
    return loaded;
}

void image_restore(struct image *image)
{
    for (size_t i = 0; i < image->region_count; i++)
        memcpy(image->regions[i].start, image->regions[i].initial, image->regions[i].size);
}

void image_free(struct image *image)
{
    image_restore(image); /* the loader's own tables are among what firmware can overwrite */
    for (size_t i = 0; i < image->region_count; i++)
        free(image->regions[i].initial);
    if (image->handle)
        dlclose(image->handle);
    if (image->file >= 0)
        close(image->file);
}
