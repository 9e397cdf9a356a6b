/* All of liblcdsim-window.so. */
#include "app/window_sdl.h"

#define ADDRESS_OF(name) SDL_##name,

const struct sdl lcdsim_sdl = {SDL_FUNCTIONS(ADDRESS_OF)};
