/* Arduino's folders: which files make a sketch or a library, and which library has a header. */
#pragma once

#include "support/text.h"

/* Adds the files that the IDE would take from a sketch's or a library's folder. */
bool library_list(const char *folder, struct strings *files, struct error *error);
/* The folder of the library that has the header, in the first of `shelves` with one, or NULL. */
char *library_find(const struct strings *shelves, const char *header);
char *library_header_folder(const char *library);
void library_add_user_shelves(struct strings *shelves);

/* Whether this tab is named after its folder, as the main one of a sketch is. */
bool sketch_is_main_tab(const char *path);
