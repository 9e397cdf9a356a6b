#include "socket.h"

#include "firmware/build/compiler.h"

static void record_edge(struct part *part, net_mask changed)
{
    struct socket *socket = CONTAINER_OF(part, struct socket, probe);
    if (part->board->starting || !(changed & socket->recorded))
        return;
    if (socket->edge_count == 0)
        board_locate(part->board, &socket->first_place);
    if (socket->edge_count < SOCKET_EDGES)
        socket->edges[socket->edge_count] = part->board->now;
    socket->edge_count++;
}

static void record_line(void *context, sim_time time, const char *source, const char *line)
{
    (void)time;
    text_printf(context, "%s: %s\n", source, line);
}

void socket_open(struct socket *socket, const char *mcu, const char *source)
{
    put_file("main.c", source);
    socket_open_sources(socket, mcu, "main.c");
}

void socket_open_sources(struct socket *socket, const char *mcu, const char *sources)
{
    *socket = (struct socket){.mcu = mcu_find(mcu),
                              .probe = {.on_change = record_edge, .watch = ~(net_mask)0}};
    board_init(&socket->board);
    board_attach(&socket->board, &socket->probe);
    socket->board.log = record_line;
    socket->board.log_context = &socket->log;

    struct firmware_spec spec = {.mcu = socket->mcu, .worst_corner = workbench.spec.worst_corner};
    options_add(&spec.sources, sources);
    struct error error;
    socket->host = firmware_open(&socket->board, &spec, NULL, &error);
    strings_free(&spec.sources);
    ck_assert_msg(socket->host, "%.3000s", error.message);
}

void socket_close(struct socket *socket)
{
    socket->host->destroy(socket->host);
    board_free(&socket->board);
    text_free(&socket->log);
}

static net_mask wire(struct socket *socket, int32_t first, int32_t count)
{
    ck_assert_int_ge(first, 0);
    net_mask first_net = (net_mask)1 << socket->board.net_count;
    for (int32_t i = 0; i < count; i++)
        firmware_connect(socket->host, first + i, board_add_net(&socket->board));
    return first_net;
}

net_mask socket_wire(struct socket *socket, const char *pin)
{
    return wire(socket, mcu_find_pin(socket->mcu, pin), 1);
}

net_mask socket_wire_port(struct socket *socket, const char *port)
{
    return wire(socket, mcu_find_port(socket->mcu, port), 8);
}

uint8_t socket_port(const struct socket *socket, net_mask first)
{
    return (uint8_t)(socket->board.level / first);
}

void socket_record(struct socket *socket, const char *pin)
{
    socket->recorded = socket_wire(socket, pin);
}

void socket_start(struct socket *socket, sim_time duration)
{
    socket->host->reset(socket->host, 0);
    socket_run(socket, duration);
}

void socket_run(struct socket *socket, sim_time duration)
{
    socket->host->run(socket->host, socket->board.now + duration);
}

void socket_expect_place(struct socket *socket, const struct place *place, const char *lines)
{
    struct strings stack = {0};
    struct text joined = {0};
    socket->host->describe(socket->host, place, &stack);
    for (size_t i = 0; i < stack.count; i++)
        text_printf(&joined, "%s%s", i ? " " : "", stack.items[i]);
    ck_assert_str_eq(text_string(&joined), lines);
    text_free(&joined);
    strings_free(&stack);
}
