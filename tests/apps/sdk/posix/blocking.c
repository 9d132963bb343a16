#include "posix_scenes.h"

#include <fcntl.h>
#include <mqueue.h>
#include <poll.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/select.h>
#include <sys/uio.h>

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): what _FORTIFY_SOURCE calls */
ssize_t __read_chk(int file, void *buffer, size_t size, size_t room);

static int event;

static void *send_every_other_beat(void *unused)
{
    for (int i = 0; i < 3; i++) {
        rest(2);
        EXPECT_OK(eventfd_write(event, 1));
    }
    return unused;
}

static void start_events(void)
{
    event = eventfd(0, 0);
    start(send_every_other_beat, NULL);
}

static fd_set *events_only(void)
{
    static fd_set set;
    FD_ZERO(&set);
    FD_SET(event, &set);
    return &set;
}

SCENE(every_kind_of_read_lets_the_writer_run)
{
    eventfd_t count;
    start_events();
    EXPECT_OK(eventfd_read(event, &count));
    EXPECT_NUMBER(readv(event, &(struct iovec){&count, sizeof count}, 1), sizeof count);
    EXPECT_NUMBER(__read_chk(event, &count, sizeof count, sizeof count), sizeof count);
    EXPECT_BEAT(6);
}

SCENE(a_read_of_nothing_does_not_wait)
{
    int ends[2];
    char letter;
    EXPECT_OK(pipe(ends));
    EXPECT_NUMBER(read(ends[0], &letter, 0), 0);
}

SCENE(select_leaves_the_time_that_is_left)
{
    struct timeval time = {0, 5L * BEAT};
    start_events();
    EXPECT_NUMBER(select(event + 1, events_only(), NULL, NULL, &time), 1);
    EXPECT_NUMBER((time.tv_usec + BEAT / 2) / BEAT, 3);
    EXPECT_NUMBER(select(0, NULL, NULL, NULL, &time), 0);
    EXPECT_NUMBER(time.tv_usec, 0);
    EXPECT_ERRNO(select(0, NULL, NULL, NULL, &(struct timeval){-1, 0}), EINVAL);
}

SCENE(ppoll_and_pselect_wait_in_virtual_time)
{
    struct timespec time = beats(1);
    start_events();
    struct pollfd wanted = {event, POLLIN, 0};
    EXPECT_ERRNO(ppoll(&wanted, 1, malformed(), NULL), EINVAL);
    EXPECT_NUMBER(ppoll(&wanted, 1, &time, NULL), 0);
    EXPECT_BEAT(1);
    EXPECT_NUMBER(pselect(event + 1, events_only(), NULL, NULL, NULL, NULL), 1);
    EXPECT_BEAT(2);
}

SCENE(epoll_waits_in_virtual_time)
{
    struct epoll_event wanted = {.events = EPOLLIN};
    int set = epoll_create1(0);
    start_events();
    EXPECT_OK(epoll_ctl(set, EPOLL_CTL_ADD, event, &wanted));
    EXPECT_NUMBER(epoll_wait(set, &wanted, 1, BEAT_MS), 0);
    EXPECT_BEAT(1);
    EXPECT_NUMBER(epoll_pwait(set, &wanted, 1, -1, NULL), 1);
    EXPECT_BEAT(2);
}

static void *send_twice(void *queue)
{
    rest(2);
    EXPECT_OK(mq_send(*(mqd_t *)queue, "a", 1, 0));
    EXPECT_OK(mq_send(*(mqd_t *)queue, "b", 1, 0));
    mark("sent");
    return NULL;
}

SCENE(a_message_queue_lets_the_other_side_run)
{
    char name[32], letter = 0;
    (void)snprintf(name, sizeof name, "/lvvsim-scene-%d", getpid());
    mqd_t queue = mq_open(name, O_CREAT | O_RDWR, 0600, &(struct mq_attr){.mq_maxmsg = 1, .mq_msgsize = 1});
    EXPECT_OK(mq_unlink(name));
    pthread_t sender = start(send_twice, &queue);
    EXPECT_ERRNO(mq_timedreceive(queue, &letter, 1, NULL, ahead(CLOCK_REALTIME, 1)), ETIMEDOUT);
    EXPECT_BEAT(1);
    rest(2);
    EXPECT_NUMBER(mq_receive(queue, &letter, 1, NULL), 1);
    EXPECT_NUMBER(mq_receive(queue, &letter, 1, NULL), 1);
    EXPECT_NUMBER(letter, 'b');
    finish(sender);
    EXPECT_NOTES("sent@3");
}
