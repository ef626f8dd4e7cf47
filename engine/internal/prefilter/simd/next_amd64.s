//go:build !purego

// The AVX2 and AVX-512 kernels. Each defines how to probe one block and then
// includes the loop that it shares with the others, probes_amd64.h or
// run_amd64.h. All have the frame of next, which jumps to them with:
//
//	DI  the filter
//	SI  the text
//	CX  its length
//	AX  the first start of the block
//	DX  the end of the starts
//	BX  the end of the starts at which a whole block can be read

#include "go_asm.h"
#include "textflag.h"

// func next(s *Filter, text string, from, end int) (base int, mask uint64)
TEXT ·next(SB), NOSPLIT, $0-56
	MOVQ    s+0(FP), DI
	MOVQ    text_base+8(FP), SI
	MOVQ    text_len+16(FP), CX
	MOVQ    from+24(FP), AX
	MOVQ    end+32(FP), DX
	MOVQ    CX, BX
	SUBQ    Filter_span(DI), BX
	CMPQ    BX, DX
	CMOVQGT DX, BX
	MOVBLZX Filter_kind(DI), R8
	CMPB    Filter_level(DI), $const_AVX2
	JEQ     avx2
	JLT     plain
	CMPL    R8, $const_kindCompare
	JEQ     compare512
	CMPL    R8, $const_kindRun
	JEQ     run512
	CMPB    Filter_folded(DI), $0
	JEQ     whole512
	JMP     folded512<>(SB)

compare512:
	JMP compare512<>(SB)

run512:
	JMP run512<>(SB)

whole512:
	JMP whole512<>(SB)

avx2:
	CMPL R8, $const_kindBuckets
	JLT  compare256
	JEQ  buckets256
	CMPL R8, $const_kindClasses
	JEQ  classes256
	JMP  run256<>(SB)

compare256:
	CMPB Filter_quick(DI), $0
	JNE  equal256
	JMP  compare256<>(SB)

equal256:
	JMP equal256<>(SB)

buckets256:
	CMPB Filter_quick(DI), $0
	JNE  nibbles256
	JMP  buckets256<>(SB)

nibbles256:
	JMP nibbles256<>(SB)

classes256:
	JMP classes256<>(SB)

plain:
	JMP ·nextPlain(SB)

// FOUND returns the block at AX with the mask in R14, less the starts past DX.
#define FOUND \
	SUBQ    AX, DX           \
	BZHIQ   DX, R14, R15     \
	CMPQ    DX, $64          \
	CMOVQLT R15, R14         \
	MOVQ    AX, base+40(FP)  \
	MOVQ    R14, mask+48(FP) \
	VZEROUPPER               \
	RET

#define NONE \
	MOVQ $0, base+40(FP) \
	MOVQ $0, mask+48(FP) \
	VZEROUPPER           \
	RET

// TABLE points R15 at the table of a probe.
#define TABLE(p) MOVWLZX (Filter_probes+probe_table)p, R15; ADDQ Filter_tables(DI), R15

// AVX-512. Z0 gathers the probes' verdicts, Z1 holds the bytes under a probe.

#define WIDTH 64
#define TAIL
#define ALL Z0
#define ONE Z1
#define LOAD VMOVDQU64
#define READ(bytes, x, a, b) LOAD bytes, x; PROBE(x, a, b)
#define PAIRS(label, primary, pair, pick, last)
#define HELD0(op, arg) op(arg, Z16, Z17)
#define HELD1(op, arg) op(arg, Z18, Z19)
#define HELD2(op, arg) op(arg, Z20, Z21)
#define HELD3(op, arg) op(arg, Z22, Z23)
#define REFINE FETCH((R12), Z4, Z5); PROBE(Z1, Z4, Z5)

// LOADPART loads the bytes from offset R14 of the text into Z1, with zeros for
// those past its end.
#define LOADPART \
	MOVQ       CX, R8              \
	XORL       R9, R9              \
	SUBQ       R14, R8             \
	CMOVQLT    R9, R8              \
	NOTQ       R9                  \
	BZHIQ      R8, R9, R10         \
	CMPQ       R8, $64             \
	CMOVQLT    R10, R9             \
	KMOVQ      R9, K2              \
	VMOVDQU8.Z (SI)(R14*1), K2, Z1

// A compare's verdict is the bits that differ: zero passes.
#define FETCH(p, mask, value) \
	VPBROADCASTD (Filter_probes+probe_mask)p, mask \
	VPBROADCASTD (Filter_probes+probe_value)p, value
#define PROBE(x, mask, value) VPTERNLOGD $0x6A, value, mask, x
#define PASSALL VPXORD Z0, Z0, Z0
#define GATHER VPORD Z1, Z0, Z0
#define TEST VPTESTNMB Z0, Z0, K1; KORTESTQ K1, K1
#define CANDIDATES KMOVQ K1, R14

TEXT compare512<>(SB), NOSPLIT, $0-56
#include "probes_amd64.h"

#undef FETCH
#undef PROBE
#undef PASSALL
#undef GATHER
#undef TEST

// A lookup's verdict is the buckets that pass. VPERMI2B looks up 128 entries by
// the low seven bits, so a folded table takes one instruction.
#define FETCH(p, a, b) \
	TABLE(p)           \
	VMOVDQU64 (R15), a \
	VMOVDQU64 64(R15), b
#define PROBE(x, a, b) VPERMI2B b, a, x
#define PASSALL VPTERNLOGD $0xFF, Z0, Z0, Z0
#define GATHER VPANDD Z1, Z0, Z0
#define TEST VPTESTMB Z0, Z0, K1; KORTESTQ K1, K1

TEXT folded512<>(SB), NOSPLIT, $0-56
#include "probes_amd64.h"

#undef FETCH
#undef REFINE

// A whole table, in Z4 to Z7, takes two lookups and a blend: twice the time.
#define WHOLE(p) \
	TABLE(p)               \
	VMOVDQU64 (R15), Z4    \
	VMOVDQU64 64(R15), Z5  \
	VMOVDQU64 128(R15), Z6 \
	VMOVDQU64 192(R15), Z7
#define LOOKUP \
	VPMOVB2M  Z1, K2     \
	VMOVDQA64 Z1, Z2     \
	VPERMI2B  Z5, Z4, Z1 \
	VPERMI2B  Z7, Z6, Z2 \
	VMOVDQU8  Z2, K2, Z1

// So the primary probes fold their tables as they fetch them, and a block that
// passes is probed again from the first probe.
#define FETCH(p, a, b) WHOLE(p); VPORD Z4, Z6, a; VPORD Z5, Z7, b
#define REFINE WHOLE((R12)); LOOKUP

TEXT whole512<>(SB), NOSPLIT, $0-56
#include "probes_amd64.h"

#define MEMBERS LOOKUP; VPTESTMB Z1, Z1, K1; KMOVQ K1, R14
#define BLOCK VMOVDQU64 (SI)(AX*1), Z1; MEMBERS
#define PARTBLOCK MOVQ AX, R14; LOADPART; MEMBERS

TEXT run512<>(SB), NOSPLIT, $0-56
	WHOLE((DI))
#include "run_amd64.h"

#undef WIDTH
#undef TAIL
#undef LOADPART
#undef ALL
#undef ONE
#undef LOAD
#undef READ
#undef PAIRS
#undef HELD0
#undef HELD1
#undef HELD2
#undef HELD3
#undef REFINE
#undef FETCH
#undef PROBE
#undef PASSALL
#undef GATHER
#undef TEST
#undef CANDIDATES
#undef BLOCK
#undef PARTBLOCK

// AVX2. Y0 and Y1 are as above, Y2 is scratch, Y14 holds 0x0F and Y15 zero.

#define WIDTH 32
#define ALL Y0
#define ONE Y1
#define LOAD VMOVDQU
#define HELD0(op, arg) op(arg, Y6, Y7)
#define HELD1(op, arg) op(arg, Y8, Y9)
#define HELD2(op, arg) op(arg, Y10, Y11)
#define HELD3(op, arg) op(arg, Y12, Y13)
#define REFINE FETCH((R12), Y4, Y5); PROBE(Y1, Y4, Y5)

// Two blocks share one test and one turn of the loop, with the first's verdict
// in Y3. If either survives, the loop of single blocks meets it again.
#define PAIRS(label, primary, pair, pick, last) \
	LEAQ    -WIDTH(BX), R15 \
	JMP     last            \
pick:                       \
	VMOVDQA Y3, Y0          \
	TEST                    \
	LEAQ    WIDTH(AX), R14  \
	CMOVQEQ R14, AX         \
	JMP     label           \
	PCALIGN $32             \
pair:                       \
	primary(0)                 \
	VMOVDQA Y0, Y3          \
	primary(32)                \
	VPOR    Y3, Y0, Y0      \
	TEST                    \
	JNE     pick            \
	ADDQ    $(2*WIDTH), AX  \
last:                       \
	CMPQ    AX, R15         \
	JLT     pair

// AVX2 cannot mask a load by bytes. So a block that ends in the same page as the
// text is loaded whole, which cannot fault, and the bytes past the text are
// cleared with a window onto ones<>. Any other block goes to nextPadded, whose
// copy costs as much as the rest of a short search.
DATA ones<>+0(SB)/8, $-1
DATA ones<>+8(SB)/8, $-1
DATA ones<>+16(SB)/8, $-1
DATA ones<>+24(SB)/8, $-1
DATA ones<>+32(SB)/8, $-1
DATA ones<>+40(SB)/8, $-1
DATA ones<>+48(SB)/8, $-1
DATA ones<>+56(SB)/8, $-1
GLOBL ones<>(SB), RODATA|NOPTR, $128

#define PAGE 4096
#define TAIL \
	LEAQ -1(SI)(CX*1), R8    \
	LEAQ (SI)(AX*1), R9      \
	ADDQ Filter_span(DI), R9 \
	XORQ R8, R9              \
	CMPQ R9, $PAGE           \
	JCS  inpage              \
	MOVQ AX, from+24(FP)     \
	VZEROUPPER               \
	JMP  ·nextPadded(SB)     \
inpage:                      \
	LEAQ ones<>+64(SB), R8   \
	SUBQ CX, R8
#define LOADPART VMOVDQU (SI)(R14*1), Y1; VPAND (R8)(R14*1), Y1, Y1

#define FETCH(p, mask, value) \
	VPBROADCASTD (Filter_probes+probe_mask)p, mask \
	VPBROADCASTD (Filter_probes+probe_value)p, value
#define PROBE(x, mask, value) VPAND mask, x, x; VPCMPEQB value, x, x
#define READ(bytes, x, mask, value) VPAND bytes, mask, x; VPCMPEQB value, x, x
#define PASSALL VPCMPEQB Y0, Y0, Y0
#define GATHER VPAND Y1, Y0, Y0
#define TEST VPMOVMSKB Y0, R14; TESTL R14, R14
#define CANDIDATES

TEXT compare256<>(SB), NOSPLIT, $0-56
#include "probes_amd64.h"

// Only the primary probes READ, and these need no mask.
#undef READ
#define READ(bytes, x, mask, value) VPCMPEQB bytes, value, x

TEXT equal256<>(SB), NOSPLIT, $0-56
#include "probes_amd64.h"

#undef FETCH
#undef READ
#undef PROBE
#undef TEST

#define CONSTANTS \
	MOVL         $0x0F0F0F0F, R8 \
	VMOVD        R8, X14         \
	VPBROADCASTD X14, Y14        \
	VPXOR        Y15, Y15, Y15
#define FETCH(p, lo, hi) \
	TABLE(p)                 \
	VBROADCASTI128 (R15), lo \
	VBROADCASTI128 16(R15), hi
#define PROBE(x, lo, hi) \
	VPSRLW  $4, x, Y2   \
	VPAND   Y14, x, x   \
	VPAND   Y14, Y2, Y2 \
	VPSHUFB x, lo, x    \
	VPSHUFB Y2, hi, Y2  \
	VPAND   Y2, x, x
#define READ(bytes, x, lo, hi) LOAD bytes, x; PROBE(x, lo, hi)
#define NONZERO(x, r) VPCMPEQB Y15, x, Y2; VPMOVMSKB Y2, r; XORL $-1, r
#define TEST NONZERO(Y0, R14)

TEXT buckets256<>(SB), NOSPLIT, $0-56
	CONSTANTS
#include "probes_amd64.h"

// Only the primary probes READ, so the others still look at both nibbles.
#undef READ
#define READ(bytes, x, lo, hi) VPAND bytes, Y14, x; VPSHUFB x, lo, x

TEXT nibbles256<>(SB), NOSPLIT, $0-56
	CONSTANTS
#include "probes_amd64.h"

#undef READ
#define READ(bytes, x, lo, hi) LOAD bytes, x; PROBE(x, lo, hi)

// Each class has its own use for the bits, so only zero or not may be gathered.
#undef GATHER
#define GATHER VPMINUB Y1, Y0, Y0

TEXT classes256<>(SB), NOSPLIT, $0-56
	CONSTANTS
#include "probes_amd64.h"

#undef MEMBERS
#define MEMBERS \
	HELD0(PROBE, Y0) \
	HELD0(PROBE, Y1) \
	NONZERO(Y0, R14) \
	NONZERO(Y1, R15) \
	SHLQ $32, R15    \
	ORQ  R15, R14
#define HALVES VMOVDQU (SI)(AX*1), Y0; VMOVDQU 32(SI)(AX*1), Y1
#define BLOCK HALVES; MEMBERS
#define PARTBLOCK HALVES; VPAND (R8)(AX*1), Y0, Y0; VPAND 32(R8)(AX*1), Y1, Y1; MEMBERS

TEXT run256<>(SB), NOSPLIT, $0-56
	CONSTANTS
	HELD0(FETCH, (DI))
#include "run_amd64.h"
