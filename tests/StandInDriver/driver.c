/*
 * A stand-in for NVIDIA's libcuda.so.1, which runs PTX on the CPU. It is no GPU.
 *
 *   STAND_IN_FOLDER       holds these sources; kernels are compiled there, and kept
 *   STAND_IN_CARDS        how many cards there are, each of two multiprocessors (1)
 *   STAND_IN_ROOM         the bytes that can be allocated, whatever a card reports (all)
 *   STAND_IN_FAIL_LAUNCH  this launch meets an illegal address, and so does every call after it (none)
 *   STAND_IN_LOG          a file that gets a line for each module loaded and each launch
 */
#include <dlfcn.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { INVALID_VALUE = 1, OUT_OF_MEMORY = 2, INVALID_PTX = 218, ILLEGAL_ADDRESS = 700 };
static const size_t CARD_BYTES = (size_t)8 << 30;

static atomic_long allocated, launches;
static atomic_int lost;
static _Thread_local intptr_t context;

static long setting(const char *name, long otherwise) { return getenv(name) ? atol(getenv(name)) : otherwise; }

static void note(const char *event, long number) {
  FILE *log = getenv("STAND_IN_LOG") ? fopen(getenv("STAND_IN_LOG"), "a") : NULL;
  if (log) fprintf(log, "%s %ld %ld\n", event, (long)context - 1, number), fclose(log);
}

int cuInit(int flags) { return 0; }
int cuDriverGetVersion(int *version) { *version = 12000; return 0; }
int cuDeviceGetCount(int *count) { *count = setting("STAND_IN_CARDS", 1); return 0; }
int cuDeviceGet(int *device, int ordinal) { *device = ordinal; return 0; }
int cuDeviceGetName(char *name, int length, int device) { snprintf(name, length, "Stand-in %d", device); return 0; }
int cuDeviceTotalMem_v2(size_t *bytes, int device) { *bytes = CARD_BYTES; return 0; }
int cuDeviceComputeCapability(int *major, int *minor, int device) { *major = 8, *minor = 0; return 0; }

int cuGetErrorString(int error, const char **text) {
  *text = error == OUT_OF_MEMORY ? "out of memory" : error == ILLEGAL_ADDRESS ? "an illegal memory access was encountered" : "invalid argument or PTX";
  return 0;
}

int cuDeviceGetAttribute(int *value, int attribute, int device) {
  switch (attribute) {
    case 1: case 2: case 3: case 4: *value = 1024; break;           /* a block's threads */
    case 5: case 6: case 7: *value = 65535; break;                  /* a grid's blocks */
    case 8: case 9: case 38: case 81: *value = 49152; break;        /* shared, constant and cache bytes */
    case 10: *value = 32; break;                                    /* a warp */
    case 16: *value = 2; break;                                     /* multiprocessors */
    case 39: *value = 2048; break;                                  /* a multiprocessor's threads */
    case 75: *value = 8; break;                                     /* compute capability */
    default: *value = 0;
  }
  return 0;
}

int cuCtxCreate_v2(intptr_t *created, int flags, int device) { context = *created = device + 1; return 0; }
int cuCtxSetCurrent(intptr_t current) { context = current; return 0; }
int cuCtxDestroy_v2(intptr_t destroyed) { return lost; }
int cuCtxGetCacheConfig(int *config) { *config = 0; return lost; }
int cuCtxGetSharedMemConfig(int *config) { *config = 0; return lost; }
int cuCtxSynchronize(void) { return lost; }
int cuStreamSynchronize(void *stream) { return lost; }
int cuStreamDestroy_v2(void *stream) { return lost; }
int cuModuleUnload(void *module) { return lost; }
int cuMemGetInfo_v2(size_t *left, size_t *total) { *left = CARD_BYTES - allocated, *total = CARD_BYTES; return lost; }

/* Fresh memory is all NaN, so that nothing can rely on its being zero. */
int cuMemAlloc_v2(void **memory, size_t bytes) {
  if (lost) return lost;
  if (allocated + bytes > (size_t)setting("STAND_IN_ROOM", CARD_BYTES)) return OUT_OF_MEMORY;
  allocated += malloc_usable_size(*memory = memset(malloc(bytes), 0xff, bytes));
  return 0;
}

int cuMemFree_v2(void *memory) { allocated -= malloc_usable_size(memory); free(memory); return lost; }
int cuMemcpyAsync(void *to, const void *from, size_t bytes, void *stream) { memcpy(to, from, bytes); return lost; }

int cuModuleLoadDataEx(void **module, const char *ptx, unsigned count, int *options, void **values) {
  /* ILGPU numbers its labels and functions anew in each process, so the number of lines tells kernels apart. */
  long lines = 0;
  for (const char *at = ptx; *at; at++) lines += *at == '\n';
  char library[4096], source[4096], command[1024];
  snprintf(library, sizeof library, "%s/%ld.so", getenv("STAND_IN_FOLDER"), lines);
  if (access(library, R_OK)) {
    snprintf(source, sizeof source, "%s/%ld.ptx", getenv("STAND_IN_FOLDER"), lines);
    FILE *file = fopen(source, "w");
    if (!file) return INVALID_PTX;
    fputs(ptx, file), fclose(file);
    snprintf(command, sizeof command, "cd \"$STAND_IN_FOLDER\" && sed -E -f ptx-to-c.sed %ld.ptx | cc -x c -include ptx.h -O1 -fno-strict-aliasing -fno-math-errno "
             "-Werror=implicit-function-declaration -shared -fPIC -o %ld.so - -lm", lines, lines);
    if (system(command)) return INVALID_PTX;
  }
  note("module", lines);
  return (*module = dlopen(library, RTLD_NOW)) ? lost : INVALID_PTX;
}

int cuModuleGetFunction(void **function, void *module, const char *name) { *function = dlsym(module, "run_thread"); return lost; }

int cuOccupancyMaxPotentialBlockSize(int *grid, int *block, void *function, void *shared, size_t bytes, int limit) { *grid = 2, *block = 384; return lost; }

/* The kernel has no barriers and no shared memory, so its threads can run in any order. */
int cuLaunchKernel(void (*run)(char *, uint32_t, uint32_t, uint32_t, uint32_t), unsigned blocks, unsigned blocks_y, unsigned blocks_z,
                   unsigned threads, unsigned threads_y, unsigned threads_z, unsigned shared, void *stream, void **parameters, void **extra) {
  if (lost) return lost;
  if (!extra || !blocks || !threads || threads > 1024 || blocks_y * blocks_z * threads_y * threads_z != 1 || shared) return INVALID_VALUE;
  note("launch", (long)blocks * threads);
  if (++launches == setting("STAND_IN_FAIL_LAUNCH", 0)) {
    lost = ILLEGAL_ADDRESS;
    return 0;
  }
  _Alignas(16) char buffer[4096];
  memcpy(buffer, extra[1], *(size_t *)extra[3]);
  for (unsigned i = 0; i < blocks * threads; i++) run(buffer, i / threads, blocks, i % threads, threads);
  return 0;
}
