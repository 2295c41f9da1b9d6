#pragma once

#define EAGAIN 11

int *__errno(void) __attribute__((const));
#define errno (*__errno())
