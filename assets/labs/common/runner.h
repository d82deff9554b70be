/* runner.h: the program that a student's answer is linked into. Each lab's call.c includes it, and
 * defines call_answer. It is compiled on the student's machine, and needs nothing of rastrum. */
#include "protocol.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void call_answer(int function, const float *in, lab_reply *reply);

static void reply_with(lab_reply *reply, const void *floats, size_t bytes)
{
    memcpy(reply->values, floats, bytes);
    reply->count = (int32_t)(bytes / sizeof(float));
}

#ifdef _WIN32

#include <fcntl.h>
#include <io.h>

#define NOTHING "NUL"

static int copy_of_stream(int descriptor)
{
    _setmode(descriptor, _O_BINARY);
    return dup(descriptor);
}

/* Windows has no such timer, so rastrum's limit on waiting ends an endless loop. */
static void limit_processor_time(int milliseconds) { (void)milliseconds; }

#else

#include <signal.h>
#include <sys/time.h>

#define NOTHING "/dev/null"

static int copy_of_stream(int descriptor) { return dup(descriptor); }

static void give_up(int number)
{
    (void)number;
    _exit(LAB_EXIT_TOO_SLOW);
}

/* Processor time, so that a busy machine fails nobody. */
static void limit_processor_time(int milliseconds)
{
    struct itimerval limit = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000}};
    signal(SIGPROF, give_up);
    setitimer(ITIMER_PROF, &limit, NULL);
}

#endif

/* A main that the student wrote for experiments is renamed by this macro, and never runs. */
#undef main

int main(void)
{
    /* The pipes move out of the answer's way: it reads nothing, and prints to standard error. */
    FILE *requests = fdopen(copy_of_stream(STDIN_FILENO), "rb");
    FILE *replies = fdopen(copy_of_stream(STDOUT_FILENO), "wb");
    if (!requests || !replies || !freopen(NOTHING, "r", stdin))
        return 1;
    dup2(STDERR_FILENO, STDOUT_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0); /* so that a crash loses nothing that was printed */

    static lab_reply reply;
    lab_request request;
    while (fread(&request, sizeof request, 1, requests) == 1) {
        limit_processor_time(request.milliseconds);
        call_answer(request.question.function, request.question.values, &reply);
        fwrite(&reply, sizeof reply.count + reply.count * sizeof(float), 1, replies);
        fflush(replies);
    }
    return 0;
}
