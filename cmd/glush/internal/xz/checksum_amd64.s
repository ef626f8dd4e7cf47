//go:build !purego

#include "textflag.h"

// X0 is the text so far, and X1 holds x^191 and x^127 modulo the polynomial, with their bits reversed.
TEXT ·foldKernel(SB), NOSPLIT, $0-32
	MOVQ       short+0(FP), DI
	MOVQ       state+8(FP), X0
	MOVQ       text+16(FP), SI
	MOVQ       n+24(FP), CX
	MOVQ       $0xe05dd497ca393ae4, AX
	MOVQ       AX, X1
	MOVQ       $0xdabe95afc7875f40, AX
	MOVQ       AX, X2
	PUNPCKLQDQ X2, X1
	MOVOU      (SI), X2
	PXOR       X2, X0
	MOVL       $16, AX

round:
	MOVOU     (SI)(AX*1), X3
	MOVO      X0, X2
	PCLMULQDQ $0x00, X1, X0
	PCLMULQDQ $0x11, X1, X2
	PXOR      X3, X0
	PXOR      X2, X0
	ADDQ      $16, AX
	CMPQ      AX, CX
	JB        round

	MOVOU X0, (DI)
	RET
