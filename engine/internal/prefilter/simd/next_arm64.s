//go:build !purego

// The NEON kernels. A block is 32 starts, in two vectors. Each kernel defines
// how to probe one and includes the loop in probes_arm64.h. All have the frame
// of next, which jumps to them with:
//
//	R0  the filter
//	R1  the text
//	R3  the first start of the block
//	R4  the end of the starts
//	R5  the end of the starts at which a whole block can be read
//	V30 0x0F in every byte
//	V31 each byte's bit in a mask of eight

#include "go_asm.h"
#include "textflag.h"

// func next(s *Filter, text string, from, end int) (base int, mask uint64)
TEXT ·next(SB), NOSPLIT|NOFRAME, $0-56
	MOVD  s+0(FP), R0
	MOVBU Filter_level(R0), R6
	CBZ   R6, plain
	MOVD  text_base+8(FP), R1
	MOVD  text_len+16(FP), R2
	MOVD  from+24(FP), R3
	MOVD  end+32(FP), R4
	MOVD  Filter_span(R0), R5
	SUB   R5, R2, R5
	CMP   R4, R5
	CSEL  GT, R4, R5, R5
	VMOVI $15, V30.B16
	MOVD  $0x8040201008040201, R6
	VDUP  R6, V31.D2
	MOVBU Filter_kind(R0), R6
	CMP   $const_kindBuckets, R6
	BLT   compare
	BEQ   buckets
	CMP   $const_kindClasses, R6
	BEQ   classes
	JMP   run<>(SB)

compare:
	JMP compare<>(SB)

buckets:
	JMP buckets<>(SB)

classes:
	JMP classes<>(SB)

plain:
	JMP ·nextPlain(SB)

// FINISH is the end of every kernel. At found it returns the block at R3 with
// the mask in R14, less the starts past R4. At tail it hands the starts from R3
// on, if there are any, to nextPadded.
#define FINISH \
found:                    \
	SUB  R3, R4, R4       \
	MOVD $-1, R6          \
	LSL  R4, R6, R6       \
	BIC  R6, R14, R6      \
	CMP  $64, R4          \
	CSEL LT, R6, R14, R14 \
	MOVD R3, base+40(FP)  \
	MOVD R14, mask+48(FP) \
	RET                   \
tail:                     \
	CMP  R4, R3           \
	BGE  none             \
	MOVD R3, from+24(FP)  \
	JMP  ·nextPadded(SB)  \
none:                     \
	MOVD ZR, base+40(FP)  \
	MOVD ZR, mask+48(FP)  \
	RET

// PACK turns x and y, whose bytes are 0 or 0xFF, into a mask of 32 bits in r.
#define PACK(x, y, r) \
	VAND  V31.B16, x.B16, V4.B16 \
	VAND  V31.B16, y.B16, V5.B16 \
	VADDP V5.B16, V4.B16, V4.B16 \
	VADDP V4.B16, V4.B16, V4.B16 \
	VADDP V4.B16, V4.B16, V4.B16 \
	VMOV  V4.S[0], r

#define FETCH(p, m, v) \
	MOVWU (Filter_probes+probe_mask)(p), R6  \
	MOVWU (Filter_probes+probe_value)(p), R7 \
	VDUP  R6, m.S4                           \
	VDUP  R7, v.S4
#define PROBE(x, m, v) VAND m.B16, x.B16, x.B16; VCMEQ v.B16, x.B16, x.B16
#define GATHER VAND
#define CANDIDATES PACK(V0, V1, R14)

TEXT compare<>(SB), NOSPLIT|NOFRAME, $0-56
#include "probes_arm64.h"

#undef FETCH
#undef PROBE
#undef CANDIDATES

#define FETCH(p, lo, hi) \
	MOVHU (Filter_probes+probe_table)(p), R6 \
	MOVD  Filter_tables(R0), R7              \
	ADD   R7, R6                             \
	VLD1  (R6), [lo.B16, hi.B16]
#define PROBE(x, lo, hi) \
	VUSHR $4, x.B16, V4.B16        \
	VAND  V30.B16, x.B16, x.B16    \
	VTBL  x.B16, [lo.B16], x.B16   \
	VTBL  V4.B16, [hi.B16], V4.B16 \
	VAND  V4.B16, x.B16, x.B16
#define NONZERO(x, y, r) \
	VCMTST x.B16, x.B16, V4.B16 \
	VCMTST y.B16, y.B16, V5.B16 \
	PACK(V4, V5, r)
#define CANDIDATES NONZERO(V0, V1, R14)

TEXT buckets<>(SB), NOSPLIT|NOFRAME, $0-56
#include "probes_arm64.h"

// Each class has its own use for the bits, so only zero or not may be gathered.
#undef GATHER
#define GATHER VUMIN

TEXT classes<>(SB), NOSPLIT|NOFRAME, $0-56
#include "probes_arm64.h"

#define SHIFT(n) \
	MOVBU (Filter_shifts+n)(R0), R6 \
	LSR   R6, R14, R6               \
	AND   R6, R14

// The run kernel takes the members among 64 bytes as a mask. Five steps of
// mask &= mask>>shift leave the starts of runs that lie inside the block, so
// blocks overlap by the run's length less one.
TEXT run<>(SB), NOSPLIT|NOFRAME, $0-56
	FETCH(R0, V16, V17)
	MOVD Filter_count(R0), R6
	MOVD $(const_runBlock+1), R13
	SUB  R6, R13

block:
	CMP  R5, R3
	BGE  tail
	ADD  R3, R1, R6
	VLD1 (R6), [V0.B16, V1.B16, V2.B16, V3.B16]
	PROBE(V0, V16, V17)
	PROBE(V1, V16, V17)
	PROBE(V2, V16, V17)
	PROBE(V3, V16, V17)
	NONZERO(V0, V1, R14)
	NONZERO(V2, V3, R15)
	ORR  R15<<32, R14, R14
	SHIFT(0)
	SHIFT(1)
	SHIFT(2)
	SHIFT(3)
	SHIFT(4)
	CBNZ R14, found
	ADD  R13, R3
	B    block
	FINISH
