/* thread_posix.c: thread.h on POSIX systems. */
#ifdef __linux__
#define _GNU_SOURCE /* NOLINT: the C library's own name for asking for sched_getaffinity */
#endif
#include "platform/thread.h"

#ifndef _WIN32
#include <pthread.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>

_Static_assert(sizeof(pthread_t) <= sizeof((rs_thread){0}.system), "no room for a thread");
_Static_assert(sizeof(pthread_mutex_t) <= sizeof(rs_mutex), "no room for a mutex");
_Static_assert(sizeof(pthread_cond_t) <= sizeof(rs_condition), "no room for a condition");

static void *enter(void *argument)
{
    rs_thread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

bool rs_thread_start(rs_thread *thread, void (*run)(void *argument), void *argument)
{
    thread->run = run;
    thread->argument = argument;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, RS_THREAD_STACK_BYTES);
    bool started = pthread_create((pthread_t *)thread->system, &attributes, enter, thread) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void rs_thread_join(rs_thread *thread)
{
    pthread_t *handle = (pthread_t *)thread->system;
    pthread_join(*handle, NULL);
}

void rs_thread_yield(void) { sched_yield(); }

void rs_mutex_init(rs_mutex *mutex) { pthread_mutex_init((pthread_mutex_t *)mutex, NULL); }
void rs_mutex_destroy(rs_mutex *mutex) { pthread_mutex_destroy((pthread_mutex_t *)mutex); }
void rs_mutex_lock(rs_mutex *mutex) { pthread_mutex_lock((pthread_mutex_t *)mutex); }
void rs_mutex_unlock(rs_mutex *mutex) { pthread_mutex_unlock((pthread_mutex_t *)mutex); }

void rs_condition_init(rs_condition *condition)
{
    pthread_cond_init((pthread_cond_t *)condition, NULL);
}

void rs_condition_destroy(rs_condition *condition)
{
    pthread_cond_destroy((pthread_cond_t *)condition);
}

void rs_condition_wait(rs_condition *condition, rs_mutex *mutex)
{
    pthread_cond_wait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex);
}

void rs_condition_wake_all(rs_condition *condition)
{
    pthread_cond_broadcast((pthread_cond_t *)condition);
}

int rs_processor_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

double rs_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
#endif
