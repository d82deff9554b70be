/* pasted_numbers.h: the numbers in a piece of source code or a debugger's output. */
#ifndef RS_CLI_PASTED_NUMBERS_H
#define RS_CLI_PASTED_NUMBERS_H

/* Returns how many numbers a UTF-8 text holds, and stores up to `wanted` of them. Names, comments,
 * indices, labels and addresses are passed over, even where they hold digits. Commas are taken as
 * decimal points if only that gives the number wanted. */
int pasted_numbers(const char *text, double *out, int wanted);

#endif
