#pragma once
#include <sys/types.h>

int memcmp(const void *left, const void *right, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memset(void *memory, int value, size_t size);
char *strcat(char *to, const char *from);
int strcmp(const char *left, const char *right);
char *strcpy(char *to, const char *from);
char *strdup(const char *text);
char *strerror(int error);
size_t strlen(const char *text);
