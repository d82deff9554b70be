/* thread_windows.c: thread.h on Windows. */
#include "platform/thread.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <windows.h>

static unsigned __stdcall enter(void *argument)
{
    rs_thread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

bool rs_thread_start(rs_thread *thread, void (*run)(void *argument), void *argument)
{
    thread->run = run;
    thread->argument = argument;
    thread->system[0] = _beginthreadex(NULL, RS_THREAD_STACK_BYTES, enter, thread,
                                       STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->system[0] != 0;
}

void rs_thread_join(rs_thread *thread)
{
    HANDLE handle = (HANDLE)(uintptr_t)thread->system[0];
    WaitForSingleObject(handle, INFINITE);
    CloseHandle(handle);
}

void rs_thread_yield(void) { SwitchToThread(); }

/* Windows keeps nothing for a lock or a condition beyond the word that we hold. */
void rs_mutex_init(rs_mutex *mutex) { InitializeSRWLock((SRWLOCK *)mutex); }
void rs_mutex_destroy(rs_mutex *mutex) { (void)mutex; }
void rs_mutex_lock(rs_mutex *mutex) { AcquireSRWLockExclusive((SRWLOCK *)mutex); }
void rs_mutex_unlock(rs_mutex *mutex) { ReleaseSRWLockExclusive((SRWLOCK *)mutex); }

void rs_condition_init(rs_condition *condition)
{
    InitializeConditionVariable((CONDITION_VARIABLE *)condition);
}

void rs_condition_destroy(rs_condition *condition) { (void)condition; }

void rs_condition_wait(rs_condition *condition, rs_mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

void rs_condition_wake_all(rs_condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

int rs_processor_count(void)
{
    DWORD_PTR allowed;
    DWORD_PTR present;
    if (!GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) || !allowed)
        return 1;
    return __builtin_popcountll(allowed);
}

double rs_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}
#endif
