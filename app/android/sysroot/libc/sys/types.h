#pragma once
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

typedef uint32_t gid_t;
typedef uint32_t uid_t;
typedef long off_t;
typedef int64_t off64_t;
typedef long time_t;

#ifdef __LP64__
typedef unsigned int mode_t;
typedef uint32_t socklen_t;
typedef long ssize_t;
#else
typedef unsigned short mode_t;
typedef int32_t socklen_t;
typedef int ssize_t;
#endif
