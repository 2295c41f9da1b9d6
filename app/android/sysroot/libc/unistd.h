#pragma once
#include <sys/types.h>

int setegid(gid_t effective);
int seteuid(uid_t effective);
int setgid(gid_t group);
int setregid(gid_t real, gid_t effective);
int setresgid(gid_t real, gid_t effective, gid_t saved);
int setresuid(uid_t real, uid_t effective, uid_t saved);
int setreuid(uid_t real, uid_t effective);
int setuid(uid_t user);
