//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// AGREE sets the bytes of y for those of 32 starts, from AX and a displacement on,
// at which the three bytes agree.
#define AGREE(from, y) \
	VPCMPEQB from(SI)(AX*1), Y4, y  \
	VPCMPEQB from(R8)(AX*1), Y5, Y2 \
	VPCMPEQB from(R9)(AX*1), Y6, Y3 \
	VPAND    Y2, y, y               \
	VPAND    Y3, y, y

// func indexEnds(text, literal string, probe int) int
//
// SI, R8 and R9 are the text as the three bytes see it. CX is the number of starts, and AX one of them.
TEXT ·indexEnds(SB), NOSPLIT, $0-48
	CMPB         ·best(SB), $const_AVX2
	JLT          plain
	MOVQ         text_base+0(FP), SI
	MOVQ         text_len+8(FP), CX
	MOVQ         literal_base+16(FP), DI
	MOVQ         literal_len+24(FP), R9
	MOVQ         probe+32(FP), R8
	DECQ         R9
	SUBQ         R9, CX
	JLE          none
	VPBROADCASTB (DI), Y4
	VPBROADCASTB (DI)(R8*1), Y5
	VPBROADCASTB (DI)(R9*1), Y6
	ADDQ         SI, R8
	ADDQ         SI, R9
	XORL         AX, AX
	CMPQ         CX, $32
	JLT          short
	LEAQ         -64(CX), BX

stretch:
	// After each stretch, the search goes on by the first byte alone until that occurs.
	LEAQ    const_endsStretch(AX), R10
	CMPQ    R10, BX
	CMOVQGT BX, R10
	JMP     test

	PCALIGN $32

pair:
	AGREE(0, Y0)
	AGREE(32, Y1)
	VPOR   Y0, Y1, Y2
	VPTEST Y2, Y2
	JNE    gather
	ADDQ   $64, AX

test:
	CMPQ AX, R10
	JLT  pair
	CMPQ AX, BX
	JGE  last

	PCALIGN $32

first:
	VPCMPEQB  (SI)(AX*1), Y4, Y0
	VPCMPEQB  32(SI)(AX*1), Y4, Y1
	VPOR      Y0, Y1, Y2
	VPMOVMSKB Y2, DX
	TESTL     DX, DX
	JNE       stretch
	ADDQ      $64, AX
	CMPQ      AX, BX
	JLT       first

last:
	// Up to 64 starts are left. Two blocks cover them, and may overlap each other or earlier ones.
	LEAQ      -32(CX), BX
	CMPQ      AX, BX
	CMOVQGT   BX, AX
	AGREE(0, Y0)
	XCHGQ     AX, BX
	AGREE(0, Y1)
	XCHGQ     AX, BX
	SUBQ      AX, BX
	VPMOVMSKB Y0, DX
	VPMOVMSKB Y1, CX
	SHLXQ     BX, CX, CX
	ORQ       CX, DX
	JMP       result

gather:
	VPMOVMSKB Y0, DX
	VPMOVMSKB Y1, CX
	SHLQ      $32, CX
	ORQ       CX, DX

result:
	MOVQ    $-1, CX
	TZCNTQ  DX, DX
	LEAQ    (AX)(DX*1), AX
	CMOVQCS CX, AX
	MOVQ    AX, ret+40(FP)
	VZEROUPPER
	RET

short:
	// A block reads beyond the text, which is safe if it ends in the same page.
	LEAQ      -1(R9)(CX*1), BX
	LEAQ      31(R9), DX
	XORQ      BX, DX
	SHRQ      $12, DX
	JNE       unsafe
	AGREE(0, Y0)
	VPMOVMSKB Y0, DX
	BZHIL     CX, DX, DX
	JMP       result

none:
	MOVQ $-1, ret+40(FP)
	RET

unsafe:
	VZEROUPPER

plain:
	JMP ·indexEndsPlain(SB)
