#pragma once
#include <sys/types.h>

// Fyne reads only the mode. The rest is room for what stat writes.
struct stat {
	uint64_t unused_before[2];
	unsigned int st_mode;
#ifdef __LP64__
	char unused_after[108];
#else
	char unused_after[84];
#endif
};

#define S_IFMT 0170000
#define S_IFDIR 0040000
#define S_IRWXU 0700
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)

int mkdir(const char *path, mode_t mode);
int stat(const char *path, struct stat *status);
