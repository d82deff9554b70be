/* heap.h: how the program's memory is handed out. */
#ifndef RS_PLATFORM_HEAP_H
#define RS_PLATFORM_HEAP_H

/* Makes all threads share one heap. Call it before any starts. */
void heap_prepare(void);

#endif
