/* The PTX instructions that the kernel uses. A 32-bit register may be named as either an integer or a float. */
#include <math.h>
#include <stdint.h>
#include <string.h>

typedef uint32_t reg_b32;
typedef uint64_t reg_b64;
typedef float reg_f32;
typedef _Bool reg_pred;

static _Thread_local uint32_t ctaid, ntid, tid, nctaid;

static inline float as_float(uint32_t bits) { float value; memcpy(&value, &bits, 4); return value; }
static inline uint32_t as_bits(float value) { uint32_t bits; memcpy(&bits, &value, 4); return bits; }

static inline char *take(char **at, uintptr_t alignment, int size) {
  char *own = (char *)(((uintptr_t)*at + alignment - 1) / alignment * alignment);
  *at = own + size;
  return own;
}

void kernel(char *at);

void run_thread(char *parameters, uint32_t block, uint32_t blocks, uint32_t thread, uint32_t threads) {
  ctaid = block, nctaid = blocks, tid = thread, ntid = threads;
  kernel(parameters);
}

#define F(x) _Generic(x, float: x, default: as_float(x))
#define U(x) _Generic(x, float: as_bits(x), default: (uint32_t)(x))
#define S(x) ((int32_t)U(x))
#define PUT(d, x) d = _Generic(d, float: F(x), default: U(x))

#define mov_b32(d, a) PUT(d, a)
#define mov_f32(d, a) PUT(d, a)
#define mov_b64(d, a) d = a
#define selp_b32(d, a, b, p) PUT(d, (p ? U(a) : U(b)))
#define ld_b32(d, at) PUT(d, *(uint32_t *)(at))
#define ld_f32(d, at) PUT(d, *(float *)(at))
#define st_f32(at, a) *(float *)(at) = F(a)
#define ld_param_b32 ld_b32
#define ld_param_f32 ld_f32
#define ld_param_b64(d, at) d = *(uint64_t *)(at)
#define st_param_b32(at, a) *(uint32_t *)(at) = U(a)
#define st_param_f32 st_f32
#define st_param_b64(at, a) *(uint64_t *)(at) = a

#define add_f32(d, a, b) d = F(a) + F(b)
#define sub_f32(d, a, b) d = F(a) - F(b)
#define mul_f32(d, a, b) d = F(a) * F(b)
#define fma_rn_f32(d, a, b, c) d = fmaf(F(a), F(b), F(c))
#define div_rn_f32(d, a, b) d = F(a) / F(b)
#define rcp_rn_f32(d, a) d = 1 / F(a)
#define sqrt_rn_f32(d, a) d = sqrtf(F(a))
#define neg_f32(d, a) d = -F(a)
#define cvt_rn_f32_s32(d, a) d = (float)S(a)

#define add_s32(d, a, b) d = U(a) + U(b)
#define sub_s32(d, a, b) d = U(a) - U(b)
#define mul_lo_s32(d, a, b) d = U(a) * U(b)
#define mad_lo_s32(d, a, b, c) d = U(a) * U(b) + U(c)
#define div_s32(d, a, b) d = S(a) / S(b)
#define rem_s32(d, a, b) d = S(a) % S(b)
#define neg_s32(d, a) d = -U(a)
#define mul_wide_u32(d, a, b) d = (uint64_t)U(a) * U(b)
#define add_u64(d, a, b) d = a + b

#define and_b32(d, a, b) d = U(a) & U(b)
#define or_b32(d, a, b) d = U(a) | U(b)
#define xor_b32(d, a, b) d = U(a) ^ U(b)
#define not_b32(d, a) d = ~U(a)
#define shl_b32(d, a, n) d = U(n) > 31 ? 0 : U(a) << (U(n) & 31)
#define shr_u32(d, a, n) d = U(n) > 31 ? 0 : U(a) >> (U(n) & 31)
#define not_pred(d, a) d = !a
#define or_pred(d, a, b) d = a || b

#define setp_lt_f32(p, a, b) p = F(a) < F(b)
#define setp_gt_f32(p, a, b) p = F(a) > F(b)
#define setp_leu_f32(p, a, b) p = !(F(a) > F(b))
#define setp_ltu_f32(p, a, b) p = !(F(a) >= F(b))
#define setp_gtu_f32(p, a, b) p = !(F(a) <= F(b))
#define setp_geu_f32(p, a, b) p = !(F(a) < F(b))
#define setp_eq_s32(p, a, b) p = U(a) == U(b)
#define setp_ne_s32(p, a, b) p = U(a) != U(b)
#define setp_ne_u32 setp_ne_s32
#define setp_lt_s32(p, a, b) p = S(a) < S(b)
#define setp_le_s32(p, a, b) p = S(a) <= S(b)
#define setp_gt_s32(p, a, b) p = S(a) > S(b)
#define setp_ge_s32(p, a, b) p = S(a) >= S(b)
#define setp_ge_or_s32(p, a, b, q) p = S(a) >= S(b) || q
#define setp_hi_u32(p, a, b) p = U(a) > U(b)
#define setp_ls_u32(p, a, b) p = U(a) <= U(b)
