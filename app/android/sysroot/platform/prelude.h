// What Android's headers and Fyne's C take for granted, because an NDK gives it to every file.
// It is included before each C file, and suits any C library.
#pragma once

#ifndef __ANDROID__
#define __ANDROID__ 1
#endif

#ifndef __ANDROID_API__
#define __ANDROID_API__ 23
#endif

#define __INTRODUCED_IN(level)
#define __RENAME_IF_FILE_OFFSET64(name)

// Go's runtime asks for this after the includes below, which is too late for glibc.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE 1
#endif

#ifndef __ASSEMBLER__
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#endif
