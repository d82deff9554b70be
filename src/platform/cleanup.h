/* cleanup.h: what must not be left behind if a signal such as Ctrl-C ends the program.
 *
 * A signal that the program already handles or ignores is left to it. */
#ifndef RS_PLATFORM_CLEANUP_H
#define RS_PLATFORM_CLEANUP_H

/* A file or folder to remove. The text must last until it is forgotten. */
void cleanup_add_path(const char *path);
void cleanup_forget_path(const char *path);

#ifndef _WIN32
/* A process and its group, to kill then or now. Windows ends a child's job by itself. */
void cleanup_add_group(int group);
void cleanup_kill_group(int group);
#endif

#endif
