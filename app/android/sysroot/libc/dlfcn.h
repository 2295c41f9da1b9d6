#pragma once

#define RTLD_LAZY 1

#ifdef __LP64__
#define RTLD_DEFAULT ((void *)0)
#else
#define RTLD_DEFAULT ((void *)0xffffffff)
#endif

int dlclose(void *library);
void *dlopen(const char *name, int flags);
void *dlsym(void *library, const char *symbol);
