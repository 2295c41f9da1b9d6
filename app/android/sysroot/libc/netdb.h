#pragma once
#include <sys/socket.h>

// The name comes before the address, which is the reverse of glibc.
struct addrinfo {
	int ai_flags;
	int ai_family;
	int ai_socktype;
	int ai_protocol;
	socklen_t ai_addrlen;
	char *ai_canonname;
	struct sockaddr *ai_addr;
	struct addrinfo *ai_next;
};

#define AI_CANONNAME 2
#define NI_NAMEREQD 4

// Go falls back on glibc's negative value for some of these, in silence, if they are left out.
#define EAI_ADDRFAMILY 1
#define EAI_AGAIN 2
#define EAI_NODATA 7
#define EAI_NONAME 8
#define EAI_SERVICE 9
#define EAI_SYSTEM 11
#define EAI_OVERFLOW 14

void freeaddrinfo(struct addrinfo *list);
const char *gai_strerror(int error);
int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints, struct addrinfo **list);
int getnameinfo(const struct sockaddr *address, socklen_t address_size, char *host, size_t host_size,
	char *service, size_t service_size, int flags);
