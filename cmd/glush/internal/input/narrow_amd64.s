//go:build !purego

#include "textflag.h"

// CX is the most characters that whole rounds can take, and AX counts them.
TEXT ·narrow(SB), NOSPLIT, $0-72
	MOVQ       dst_base+0(FP), DI
	MOVQ       src_base+24(FP), SI
	MOVQ       src_len+32(FP), CX
	SHRQ       $1, CX
	MOVQ       dst_len+8(FP), DX
	CMPQ       DX, CX
	CMOVQLT    DX, CX
	ANDQ       $-16, CX
	MOVQ       notASCII+48(FP), X0
	PUNPCKLQDQ X0, X0
	MOVQ       shift+56(FP), X1
	PXOR       X2, X2
	XORL       AX, AX

round:
	CMPQ     AX, CX
	JAE      done
	MOVOU    (SI)(AX*2), X3
	MOVOU    16(SI)(AX*2), X4
	MOVO     X3, X5
	POR      X4, X5
	PAND     X0, X5
	PCMPEQB  X2, X5
	PMOVMSKB X5, DX
	CMPL     DX, $0xffff
	JNE      done
	PSRLW    X1, X3
	PSRLW    X1, X4
	PACKUSWB X4, X3
	MOVOU    X3, (DI)(AX*1)
	ADDQ     $16, AX
	JMP      round

done:
	MOVQ AX, ret+64(FP)
	RET
