// This folder declares the part of bionic, Android's C library, that Go and Fyne use on arm64 and 32-bit ARM.
// Never copy a structure or a constant from glibc: many differ. ../layout.c holds each to bionic's value.
#pragma once

#if !defined(__aarch64__) && !defined(__arm__)
#error "These declarations are for ARM alone."
#endif

// Go's runtime asks a thread for the bounds of its stack only if it sees this.
#define __BIONIC__ 1
