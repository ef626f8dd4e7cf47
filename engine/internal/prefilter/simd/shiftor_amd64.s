//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SPLAT(n, x, y) MOVL $n, AX; VMOVD AX, x; VPBROADCASTD x, y

// PAIRS stores at to the table offsets, in eights of bytes, of the 16 pairs in the
// 32 bytes at from.
#define PAIRS(from, to) \
	VMOVDQU    from, Y0    \
	VPSRLW     $1, Y0, Y1  \
	VPAND      Y8, Y0, Y0  \
	VPAND      Y9, Y1, Y1  \
	VPOR       Y1, Y0, Y0  \
	VPMADDUBSW Y0, Y10, Y0 \
	VMOVDQU    Y0, to

// EVEN and ODD store at R10 the pairs at those offsets of the next block. They run a
// block ahead, since a load just after these stores would stall.
#define EVEN PAIRS((SI), (R10)); PAIRS(32(SI), 32(R10))
#define ODD PAIRS(1(SI), 64(R10)); PAIRS(33(SI), 96(R10))

// FIRST loads into x the masks of the pair at p. NEXT shifts x by n bytes and adds them.
#define FIRST(p, x) MOVWLZX p, AX; VMOVDQU (R8)(AX*8), x
#define NEXT(p, n, x) MOVWLZX p, AX; VPSLLDQ $n, x, x; VPOR (R8)(AX*8), x, x

// EIGHT leaves in x the masks of the eight pairs from offset n, without the carry.
#define EIGHT(n, x) \
	FIRST((64+n+6)(R9), x)   \
	NEXT((n+6)(R9), 1, x)    \
	NEXT((64+n+4)(R9), 1, x) \
	NEXT((n+4)(R9), 1, x)    \
	NEXT((64+n+2)(R9), 1, x) \
	NEXT((n+2)(R9), 1, x)    \
	NEXT((64+n)(R9), 1, x)   \
	NEXT((n)(R9), 1, x)

// FOUR is EIGHT for the pairs at even offsets alone.
#define FOUR(n, x) \
	FIRST((n+6)(R9), x)   \
	NEXT((n+4)(R9), 2, x) \
	NEXT((n+2)(R9), 2, x) \
	NEXT((n)(R9), 2, x)

// DECIDE stores the bits of the starts that the sixteen offsets from n decide, given
// their masks in X2 and X3. The carry is the upper half of X4.
#define DECIDE(n) \
	VPUNPCKHQDQ X2, X4, X5  \
	VPUNPCKLQDQ X3, X2, X2  \
	VMOVDQA     X3, X4      \
	VPOR        X5, X2, X2  \
	VPCMPEQB    X11, X2, X2 \
	VPMOVMSKB   X2, AX      \
	NOTL        AX          \
	MOVW        AX, (n/8)(DI)

#define DENSE(n) EIGHT(n, X2); EIGHT(n+8, X3); DECIDE(n)
#define SPARSE(n) FOUR(n, X2); FOUR(n+8, X3); DECIDE(n)

// func shiftOrBlocks(s *ShiftOr, words []uint64, text string, carry uint64) uint64
TEXT ·shiftOrBlocks(SB), NOSPLIT, $288-64
	MOVQ s+0(FP), R8
	MOVQ ShiftOr_stride(R8), DX
	LEAQ ShiftOr_table(R8), R8
	MOVQ words_base+8(FP), DI
	MOVQ words_len+16(FP), CX
	MOVQ text_base+32(FP), SI
	SPLAT(0x1F1F1F1F, X8, Y8)
	SPLAT(0x20202020, X9, Y9)
	SPLAT(0x80028002, X10, Y10) // the weights of a pair's two symbols
	VPCMPEQB     X11, X11, X11
	MOVQ         carry+48(FP), AX
	VMOVQ        AX, X4
	VPBROADCASTQ X4, X4
	LEAQ         31(SP), R10
	ANDQ         $-32, R10
	LEAQ         128(R10), R9
	EVEN
	CMPQ         DX, $2
	JEQ          sparse
	ODD

dense:
	XCHGQ R9, R10
	ADDQ  $64, SI
	CMPQ  CX, $1
	JEQ   denseLast
	EVEN
	ODD

denseLast:
	DENSE(0)
	DENSE(16)
	DENSE(32)
	DENSE(48)
	ADDQ $8, DI
	DECQ CX
	JNE  dense
	JMP  done

sparse:
	XCHGQ R9, R10
	ADDQ  $64, SI
	CMPQ  CX, $1
	JEQ   sparseLast
	EVEN

sparseLast:
	SPARSE(0)
	SPARSE(16)
	SPARSE(32)
	SPARSE(48)
	ADDQ $8, DI
	DECQ CX
	JNE  sparse

done:
	VPEXTRQ $1, X4, AX
	MOVQ    AX, ret+56(FP)
	VZEROUPPER
	RET
