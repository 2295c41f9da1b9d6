// The sizes, offsets and constants of bionic that the declarations in libc/ must match.
// The build compiles this file before the library. It holds with bionic's own headers too, as in an NDK.
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <pthread.h>
#include <signal.h>
#include <stddef.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <time.h>

#ifdef __LP64__
#define BY_ABI(arm64, arm) (arm64)
#else
#define BY_ABI(arm64, arm) (arm)
#endif

#define SIZE(type, arm64, arm) _Static_assert(sizeof(type) == BY_ABI(arm64, arm), "the size of " #type)
#define ALIGNMENT(type, arm64, arm) _Static_assert(_Alignof(type) == BY_ABI(arm64, arm), "the alignment of " #type)
#define OFFSET(type, field, arm64, arm) _Static_assert(offsetof(type, field) == BY_ABI(arm64, arm), "the offset of " #field)
#define VALUE(name, value) _Static_assert((name) == (value), "the value of " #name)

VALUE(__BIONIC__, 1);
VALUE(EAGAIN, 11);
VALUE(RTLD_LAZY, 1);
// C does not count a pointer as a constant, but clang folds one in this form.
VALUE(__builtin_constant_p(RTLD_DEFAULT) ? (unsigned long)RTLD_DEFAULT : 1, BY_ABI(0, 0xffffffff));

SIZE(gid_t, 4, 4);
SIZE(mode_t, 4, 2);
SIZE(off_t, 8, 4);
SIZE(off64_t, 8, 8);
SIZE(socklen_t, 4, 4);
SIZE(ssize_t, 8, 4);
SIZE(time_t, 8, 4);
SIZE(uid_t, 4, 4);

SIZE(pthread_t, 8, 4);
SIZE(pthread_key_t, 4, 4);
SIZE(pthread_attr_t, 56, 24);
ALIGNMENT(pthread_attr_t, 8, 4);
SIZE(pthread_cond_t, 48, 4);
ALIGNMENT(pthread_cond_t, 4, 4);
SIZE(pthread_mutex_t, 40, 4);
ALIGNMENT(pthread_mutex_t, 4, 4);
VALUE(PTHREAD_CREATE_DETACHED, 1);

SIZE(sigset_t, 8, 4);
VALUE(SA_SIGINFO, 4);
VALUE(SIG_SETMASK, 2);
#ifdef __LP64__
VALUE(sizeof(struct sigaction), 32);
VALUE(offsetof(struct sigaction, sa_flags), 0);
VALUE(offsetof(struct sigaction, sa_handler), 8);
VALUE(offsetof(struct sigaction, sa_sigaction), 8);
VALUE(offsetof(struct sigaction, sa_mask), 16);
VALUE(offsetof(struct sigaction, sa_restorer), 24);
#endif

SIZE(struct sockaddr, 16, 16);
OFFSET(struct sockaddr, sa_data, 2, 2);
VALUE(AF_UNSPEC, 0);
VALUE(AF_INET, 2);
VALUE(AF_INET6, 10);
VALUE(SOCK_STREAM, 1);
VALUE(SOCK_DGRAM, 2);
VALUE(IPPROTO_TCP, 6);
VALUE(IPPROTO_UDP, 17);

SIZE(struct addrinfo, 48, 32);
OFFSET(struct addrinfo, ai_flags, 0, 0);
OFFSET(struct addrinfo, ai_family, 4, 4);
OFFSET(struct addrinfo, ai_socktype, 8, 8);
OFFSET(struct addrinfo, ai_protocol, 12, 12);
OFFSET(struct addrinfo, ai_addrlen, 16, 16);
OFFSET(struct addrinfo, ai_canonname, 24, 20);
OFFSET(struct addrinfo, ai_addr, 32, 24);
OFFSET(struct addrinfo, ai_next, 40, 28);
VALUE(AI_CANONNAME, 2);
VALUE(NI_NAMEREQD, 4);
VALUE(EAI_ADDRFAMILY, 1);
VALUE(EAI_AGAIN, 2);
VALUE(EAI_NODATA, 7);
VALUE(EAI_NONAME, 8);
VALUE(EAI_SERVICE, 9);
VALUE(EAI_SYSTEM, 11);
VALUE(EAI_OVERFLOW, 14);

SIZE(struct stat, 128, 104);
ALIGNMENT(struct stat, 8, 8);
OFFSET(struct stat, st_mode, 16, 16);
VALUE(S_IFMT, 0170000);
VALUE(S_IFDIR, 0040000);
VALUE(S_IRWXU, 0700);

SIZE(struct dirent, 280, 280);
OFFSET(struct dirent, d_name, 19, 19);

SIZE(struct timespec, 16, 8);
OFFSET(struct timespec, tv_nsec, 8, 4);

SIZE(struct tm, 56, 44);
OFFSET(struct tm, tm_gmtoff, 40, 36);
OFFSET(struct tm, tm_zone, 48, 40);
