/* thread.h: threads, locks and the clock, on POSIX and on Windows. */
#ifndef RS_PLATFORM_THREAD_H
#define RS_PLATFORM_THREAD_H

#include <stdbool.h>
#include <stdint.h>

/* Systems differ widely in the stack that they give a thread unasked. */
enum { RS_THREAD_STACK_BYTES = 4 << 20 };

/* Room for the system's own objects, so that this header needs none of the system's. */
typedef struct rs_thread {
    void (*run)(void *argument);
    void *argument;
    uint64_t system[2];
} rs_thread;

typedef struct rs_mutex {
    uint64_t system[8];
} rs_mutex;

typedef struct rs_condition {
    uint64_t system[8];
} rs_condition;

/* `thread` must stay where it is until it has been joined. */
bool rs_thread_start(rs_thread *thread, void (*run)(void *argument), void *argument);
void rs_thread_join(rs_thread *thread);

/* Lets another thread have this processor, if one is waiting for it. */
void rs_thread_yield(void);

void rs_mutex_init(rs_mutex *mutex);
void rs_mutex_destroy(rs_mutex *mutex);
void rs_mutex_lock(rs_mutex *mutex);
void rs_mutex_unlock(rs_mutex *mutex);

void rs_condition_init(rs_condition *condition);
void rs_condition_destroy(rs_condition *condition);
void rs_condition_wait(rs_condition *condition, rs_mutex *mutex);
void rs_condition_wake_all(rs_condition *condition);

/* The processors that this process may use; at least 1. */
int rs_processor_count(void);

/* Seconds on a clock that never goes back. */
double rs_seconds(void);

#endif
