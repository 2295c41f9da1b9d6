#pragma once
#include <stdarg.h>
#include <sys/types.h>

typedef struct __sFILE FILE;

// This is a symbol from Android 6 on. Before that it was a macro.
extern FILE *stderr;

int fprintf(FILE *file, const char *format, ...);
int printf(const char *format, ...);
int remove(const char *path);
int vfprintf(FILE *file, const char *format, va_list arguments);
