/* SDL2 needs some fifty libraries, and loading them takes longer than most headless runs. So only
 * liblcdsim-window.so links it, and hands the program its functions when a window is wanted. */
#pragma once

#include "support/base.h"

#include <SDL.h>

/* clang-format off */
#define SDL_FUNCTIONS(X)                                                                           \
    X(CreateRenderer) X(CreateTexture) X(CreateWindow) X(DestroyRenderer) X(DestroyTexture)        \
    X(DestroyWindow) X(GetCurrentVideoDriver) X(GetDisplayUsableBounds) X(GetError)                \
    X(GetKeyFromName) X(GetRendererOutputSize)               X(GetWindowDisplayIndex)              \
    X(GetWindowFlags) X(GetWindowPosition) X(GetWindowSize) X(Init) X(PollEvent) X(QueryTexture)   \
    X(Quit) X(RenderCopy) X(RenderFillRect) X(RenderPresent) X(SetHint) X(SetRenderDrawColor)      \
    X(SetWindowMinimumSize) X(SetWindowPosition) X(SetWindowSize) X(SetWindowTitle) X(ShowWindow)  \
    X(UpdateTexture) X(WaitEventTimeout)
/* clang-format on */

struct sdl {
#define POINTER_TO(name) __typeof__(SDL_##name) *(name);
    SDL_FUNCTIONS(POINTER_TO)
#undef POINTER_TO
};

extern const struct sdl *sdl; /* NULL until the first frame is asked for */

__attribute__((visibility("default"))) extern const struct sdl lcdsim_sdl; /* in the module */
