#pragma once
#include <sys/types.h>

void abort(void) __attribute__((noreturn));
void *calloc(size_t count, size_t size);
int clearenv(void);
void exit(int status) __attribute__((noreturn));
void free(void *memory);
char *getenv(const char *name);
void *malloc(size_t size);
int setenv(const char *name, const char *value, int overwrite);
int unsetenv(const char *name);
