/* Replaces libc's, for tests that save the virtual board often and cut no real power. */
#include <unistd.h>

int fsync(int fd)
{
    return 0;
}
