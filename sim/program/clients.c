#include "program/clients.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

/* About what a system call takes to reach the wires on a Raspberry Pi. */
#define CALL_TIME MICROSECONDS(50)

void client_reply(struct client *client)
{
    struct message *message = &client->message;
    bool has_bytes = message->request.read && !message->error;
    struct program_reply reply = {message->error, has_bytes ? message->done : 0};
    struct iovec parts[] = {{&reply, sizeof reply}, {message->bytes, reply.length}};
    struct msghdr packet = {.msg_iov = parts, .msg_iovlen = COUNT(parts)};
    if (client->socket >= 0)
        sendmsg(client->socket, &packet, MSG_NOSIGNAL | MSG_DONTWAIT);
    client->due = NEVER;
}

static bool is_valid(const struct program_request *request, size_t size)
{
    if (size < sizeof *request)
        return false;
    if (request->action == PROGRAM_SLEEP)
        return true;
    return request->action == PROGRAM_TRANSFER && request->length <= PROGRAM_MESSAGE_BYTES &&
           (!request->counted || request->length > 0) &&
           (request->read || size == sizeof *request + request->length);
}

static void receive(struct clients *clients, struct client *client, sim_time now)
{
    struct message *message = &client->message;
    struct program_request *request = &message->request;
    struct iovec parts[] = {{request, sizeof *request}, {message->bytes, sizeof message->bytes}};
    struct msghdr packet = {.msg_iov = parts, .msg_iovlen = COUNT(parts)};
    ssize_t size = recvmsg(client->socket, &packet, MSG_DONTWAIT);
    if (size <= 0) {
        close(client->socket);
        client->socket = -1;
        client->due = NEVER;
        return;
    }
    message->done = 0;
    message->error = is_valid(request, (size_t)size) ? 0 : EINVAL;
    client->order = clients->requests++;
    if (message->error)
        client_reply(client);
    else if (request->action == PROGRAM_SLEEP)
        client->due = MAX(now, MIN(request->until_ns, NEVER));
    else
        client->due = client == clients->on_bus ? now : now + CALL_TIME;
}

static void admit(struct clients *clients, int listener)
{
    int socket = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    if (socket < 0)
        return;
    struct client *client = allocate(1, sizeof *client);
    client->socket = socket;
    client->due = NEVER;
    client->next = clients->first;
    clients->first = client;
}

/* Returns how many are left. */
static size_t drop_departed(struct clients *clients)
{
    size_t count = 0;
    for (struct client **link = &clients->first, *client; (client = *link);) {
        if (client->socket < 0 && client != clients->on_bus) {
            *link = client->next;
            free(client);
        } else {
            link = &client->next;
            count++;
        }
    }
    return count;
}

enum arrival clients_listen(struct clients *clients, const struct keeper *keeper, sim_time patience)
{
    enum { LINE, LISTENER, FIRST_CLIENT };
    size_t count = FIRST_CLIENT + drop_departed(clients);
    struct pollfd *files = allocate(count, sizeof *files), *file = files + FIRST_CLIENT;
    files[LINE] = (struct pollfd){keeper->line, POLLIN, 0};
    files[LISTENER] = (struct pollfd){keeper->listener, POLLIN, 0};
    for (const struct client *client = clients->first; client; client = client->next)
        *file++ = (struct pollfd){client->socket, POLLIN, 0};
    struct timespec timeout = {patience / SECONDS(1), patience % SECONDS(1)};
    enum arrival arrival = ppoll(files, count, &timeout, NULL) ? ARRIVED_REQUEST : ARRIVED_NOTHING;

    file = files + FIRST_CLIENT;
    for (struct client *client = clients->first; client; client = client->next)
        if (file++->revents)
            receive(clients, client, keeper->clock->now_ns);
    if (files[LISTENER].revents)
        admit(clients, keeper->listener);
    if (files[LINE].revents)
        arrival = ARRIVED_NEWS;
    free(files);
    return arrival;
}

struct client *clients_earliest(const struct clients *clients)
{
    if (clients->on_bus)
        return clients->on_bus->due < NEVER ? clients->on_bus : NULL;
    struct client *best = NULL;
    for (struct client *client = clients->first; client; client = client->next)
        if (client->due < NEVER && (!best || client->due < best->due ||
                                    (client->due == best->due && client->order < best->order)))
            best = client;
    return best;
}

void clients_close(struct clients *clients)
{
    for (struct client *client = clients->first, *next; client; client = next) {
        next = client->next;
        if (client->socket >= 0)
            close(client->socket);
        free(client);
    }
    *clients = (struct clients){0};
}
