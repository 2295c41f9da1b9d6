#pragma once
#include <sys/types.h>

typedef unsigned long sigset_t;
typedef struct siginfo siginfo_t;

#define SA_SIGINFO 4
#define SIG_SETMASK 2

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old_set);
int sigfillset(sigset_t *set);

// On 32-bit ARM the structure is another, and Go asks the kernel itself.
#ifdef __LP64__
struct sigaction {
	int sa_flags;
	union {
		void (*sa_handler)(int);
		void (*sa_sigaction)(int, siginfo_t *, void *);
	};
	sigset_t sa_mask;
	void (*sa_restorer)(void);
};

int sigaction(int signal, const struct sigaction *action, struct sigaction *old_action);
int sigaddset(sigset_t *set, int signal);
int sigemptyset(sigset_t *set);
int sigismember(const sigset_t *set, int signal);
#endif
