/* protocol.h: what rastrum and the program that runs a student's answer say to each other.
 *
 * rastrum writes a lab_request. The program answers with the count of a lab_reply and that many
 * values. Both are built from this file, so it is free to change. */
#ifndef RS_LAB_PROTOCOL_H
#define RS_LAB_PROTOCOL_H

#include <stdint.h>

enum {
    LAB_MOST_INPUTS = 24,
    LAB_MOST_ROWS = 4096, /* of a triangle in the scanline lab */
    LAB_MOST_OUTPUTS = 4 * LAB_MOST_ROWS,
    LAB_EXIT_TOO_SLOW = 117
};

/* A call of one of a lab's functions, with its arguments laid end to end. */
typedef struct lab_question {
    int32_t function;
    float values[LAB_MOST_INPUTS];
} lab_question;

typedef struct lab_request {
    int32_t milliseconds; /* of processor time, after which the program ends itself */
    lab_question question;
} lab_request;

typedef struct lab_reply {
    int32_t count;
    float values[LAB_MOST_OUTPUTS];
} lab_reply;

#endif
