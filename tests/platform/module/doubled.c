/* doubled.c: code for test_process.c to load. */
int doubled(int value);
int doubled(int value) { return 2 * value; }
