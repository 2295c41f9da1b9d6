#pragma once
#include <sys/types.h>
#include <time.h>

typedef long pthread_t;
typedef int pthread_key_t;

// Only bionic looks inside these, so only their size and alignment matter.
#ifdef __LP64__
typedef struct { long opaque[7]; } pthread_attr_t;
typedef struct { int32_t opaque[12]; } pthread_cond_t;
typedef struct { int32_t opaque[10]; } pthread_mutex_t;
#else
typedef struct { long opaque[6]; } pthread_attr_t;
typedef struct { int32_t opaque[1]; } pthread_cond_t;
typedef struct { int32_t opaque[1]; } pthread_mutex_t;
#endif

#define PTHREAD_COND_INITIALIZER {{0}}
#define PTHREAD_MUTEX_INITIALIZER {{0}}
#define PTHREAD_CREATE_DETACHED 1

int pthread_attr_destroy(pthread_attr_t *attributes);
int pthread_attr_getstack(const pthread_attr_t *attributes, void **address, size_t *size);
int pthread_attr_getstacksize(const pthread_attr_t *attributes, size_t *size);
int pthread_attr_init(pthread_attr_t *attributes);
int pthread_attr_setdetachstate(pthread_attr_t *attributes, int state);
int pthread_cond_broadcast(pthread_cond_t *condition);
int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex);
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument);
int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);
int pthread_key_create(pthread_key_t *key, void (*destructor)(void *));
int pthread_mutex_lock(pthread_mutex_t *mutex);
int pthread_mutex_unlock(pthread_mutex_t *mutex);
pthread_t pthread_self(void) __attribute__((const));
int pthread_setspecific(pthread_key_t key, const void *value);
