#include "connection.h"

#include "program/protocol.h"
#include "replace.h"

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

enum { OUT_OF_THE_WAY = 512 }; /* above the numbers that programs and shells choose themselves */

struct connection {
    int fd;
    pid_t process; /* 0 for no connection */
    ino64_t inode;
};

static struct sockaddr_un server = {.sun_family = AF_UNIX};
static pthread_key_t thread_end;
static _Thread_local struct connection idle;

/* The program may have closed the descriptor, and used its number again. */
static bool still_ours(struct connection connection)
{
    struct stat64 status;
    return connection.process && LIBC(fstat64)(connection.fd, &status) == 0 &&
           S_ISSOCK(status.st_mode) && status.st_ino == connection.inode;
}

static void hang_up(struct connection connection)
{
    if (still_ours(connection))
        close(connection.fd);
}

static void hang_up_idle(void)
{
    hang_up(idle);
    idle.process = 0;
}

static void end_thread(void *unused)
{
    (void)unused;
    hang_up_idle();
}

static void prepare(void)
{
    const char *path = getenv(PROGRAM_SOCKET_VARIABLE);
    if (path && strlen(path) < sizeof server.sun_path)
        memcpy(server.sun_path, path, strlen(path));
    pthread_key_create(&thread_end, end_thread);
    pthread_atfork(NULL, NULL, hang_up_idle);
}

/* Early, since the program may clear its environment. */
__attribute__((constructor)) static void prepare_once(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare);
}

static int dial(struct connection *connection)
{
    prepare_once();
    if (!server.sun_path[0])
        return -ESHUTDOWN;
    int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -errno;
    int moved = fcntl(fd, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY);
    if (moved >= 0) {
        close(fd);
        fd = moved;
    }
    struct stat64 status;
    if (TEMP_FAILURE_RETRY(connect(fd, (struct sockaddr *)&server, sizeof server)) != 0 ||
        LIBC(fstat64)(fd, &status) != 0) {
        close(fd);
        return -ESHUTDOWN;
    }
    *connection = (struct connection){fd, getpid(), status.st_ino};
    pthread_setspecific(thread_end, &idle);
    return 0;
}

/* While the connection is taken, a signal handler that uses the bus gets one of its own. */
static int take(struct connection *connection)
{
    *connection = idle;
    idle.process = 0;
    if (connection->process == getpid() && still_ours(*connection))
        return 0;
    hang_up(*connection);
    return dial(connection);
}

static void put_back(struct connection connection)
{
    hang_up_idle();
    idle = connection;
}

static bool send_request(int fd, struct program_request request, void *bytes, size_t length)
{
    struct iovec parts[] = {{&request, sizeof request}, {bytes, length}};
    struct msghdr packet = {.msg_iov = parts, .msg_iovlen = 2};
    return TEMP_FAILURE_RETRY(sendmsg(fd, &packet, MSG_NOSIGNAL)) >= 0;
}

/* The number of bytes read, or a negative errno. */
static int receive_reply(int fd, void *bytes, size_t room)
{
    struct program_reply reply;
    struct iovec parts[] = {{&reply, sizeof reply}, {bytes, room}};
    struct msghdr packet = {.msg_iov = parts, .msg_iovlen = 2};
    ssize_t size = TEMP_FAILURE_RETRY(recvmsg(fd, &packet, 0));
    if (size < (ssize_t)sizeof reply)
        return size < 0 && errno == EFAULT ? -EFAULT : -ESHUTDOWN;
    return reply.error ? -reply.error : (int)reply.length;
}

static int exchange(int fd, struct i2c_msg *message, bool last)
{
    struct program_request request = {.action = PROGRAM_TRANSFER,
                                      .address = message->addr & 0x7F,
                                      .read = (message->flags & I2C_M_RD) != 0,
                                      .stop = last,
                                      .counted = (message->flags & I2C_M_RECV_LEN) != 0,
                                      .length = message->len};
    if (!send_request(fd, request, message->buf, request.read ? 0 : message->len))
        return errno == EFAULT ? -EFAULT : -ESHUTDOWN;
    size_t room = message->len + (request.counted ? (size_t)I2C_SMBUS_BLOCK_MAX : 0);
    int length = receive_reply(fd, message->buf, request.read ? room : 0);
    if (length < 0)
        return length;
    if (request.counted)
        message->len = (uint16_t)length;
    return 0;
}

/* Holds signals back between messages: a handler that used the bus would wait for it for ever. */
int connection_transfer(struct i2c_msg *messages, size_t count)
{
    struct connection connection;
    int result = take(&connection);
    if (result < 0)
        return result;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, count > 1 ? &all : NULL, &before);
    for (size_t i = 0; i < count && result == 0; i++)
        result = exchange(connection.fd, &messages[i], i + 1 == count);
    if (result == -EFAULT) /* hanging up frees the bus */
        hang_up(connection);
    else
        put_back(connection);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return result;
}

int connection_sleep(int64_t until_ns)
{
    struct connection connection;
    int result = take(&connection);
    if (result < 0)
        return result;
    struct program_request request = {.action = PROGRAM_SLEEP, .until_ns = until_ns};
    struct pollfd reply = {.fd = connection.fd, .events = POLLIN};
    if (!send_request(connection.fd, request, NULL, 0))
        result = -ESHUTDOWN;
    else if (LIBC(poll)(&reply, 1, -1) < 0) /* unlike a receive, never restarted */
        result = -EINTR;
    else
        result = receive_reply(connection.fd, NULL, 0);
    if (result < 0)
        hang_up(connection);
    else
        put_back(connection);
    return result;
}
