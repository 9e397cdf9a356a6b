/* Liquid crystal, which lags behind its drive. It is told of each change, and works out any later
 * instant from those alone, so what it shows does not depend on when or how often it is asked. */
#pragma once

#include "panel/shades.h"

/* From 10% to 90% of the way, as datasheets give them. */
struct response {
    sim_time rise, fall;
};

#define USUAL_RESPONSE ((struct response){MILLISECONDS(150), MILLISECONDS(200)})
enum { ROOM_CELSIUS = 25 };

struct response response_at(struct response at_room, int32_t celsius);

struct crystal;

/* It is clear until `time`, when the screen's drive begins. No later call has an earlier time than
 * the latest change. */
struct crystal *crystal_create(const struct screen *screen, struct response response,
                               sim_time time);
void crystal_destroy(struct crystal *crystal); /* NULL is fine */

void crystal_drive(struct crystal *crystal, const struct screen *screen, sim_time time);
void crystal_light(struct crystal *crystal, bool on, sim_time time);

/* `contrast` is from 0 to 1. The shades stay the crystal's own, until the next call. */
const struct shades *crystal_shades(struct crystal *crystal, double contrast, sim_time time);
/* The shade that the backlight is heading for. */
uint8_t crystal_settled_light(const struct crystal *crystal, sim_time time);
