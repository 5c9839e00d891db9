/* Preloaded into gpucea, this makes a chosen write or move go wrong, so that no test has to catch the program in the act.
   FAULT_CALL is "write" or "move"; FAULT_PATH is part of the file's path (for a move, of where it is going);
   FAULT is "kill", "stall", or the errno with which the call fails. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int is_chosen(const char *call, const char *path) {
  return strcmp(call, getenv("FAULT_CALL")) == 0 && strstr(path, getenv("FAULT_PATH")) != NULL;
}

static int go_wrong(void) {
  const char *fault = getenv("FAULT");
  if (strcmp(fault, "kill") == 0) raise(SIGKILL);
  while (strcmp(fault, "stall") == 0) pause();
  errno = atoi(fault);
  return -1;
}

int rename(const char *from, const char *to) { return is_chosen("move", to) ? go_wrong() : REAL(rename)(from, to); }

/* .NET tries this when a rename fails. */
int link(const char *from, const char *to) { return is_chosen("move", to) ? go_wrong() : REAL(link)(from, to); }

/* The bytes are written first, so that there is something to leave behind. */
ssize_t pwrite64(int file, const void *bytes, size_t count, off64_t at) {
  char name[32], path[PATH_MAX] = {0};
  snprintf(name, sizeof name, "/proc/self/fd/%d", file);
  int is_named = readlink(name, path, sizeof path - 1) > 0;
  ssize_t written = REAL(pwrite64)(file, bytes, count, at);
  return is_named && is_chosen("write", path) ? go_wrong() : written;
}
