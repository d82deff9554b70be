/* manual.h: the manual page and the shells' completion, printed from the tables of commands. */
#ifndef RS_CLI_MANUAL_H
#define RS_CLI_MANUAL_H

void manual_print_page(void);
void manual_print_bash(void);
void manual_print_zsh(void);
void manual_print_fish(void);

#endif
