//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// AX, BX and CX hold the decoder's width, code and offset; DX the node, and R8 its probability.
TEXT ·numberKernel(SB), NOSPLIT, $0-48
	MOVL    width+0(FP), AX
	MOVL    code+4(FP), BX
	MOVL    at+8(FP), CX
	MOVL    limit+12(FP), R15
	MOVQ    t+24(FP), SI
	MOVL    $1, DX
	MOVWLZX 2(SI), R8

	PCALIGN $32
bit:
	MOVWLZX (SI)(DX*4), R12
	MOVWLZX 2(SI)(DX*4), R9
	LEAQ    (SI)(DX*2), DI
	LEAL    1(DX)(DX*1), DX
	LEAL    -const_riseTarget(R8), R13
	MOVL    AX, R10
	SHRL    $const_probabilityBits, AX
	IMULL   R8, AX
	SUBL    AX, R10
	MOVL    BX, R11
	SUBL    AX, BX                     // the carry is set for a zero
	CMOVLCC R10, AX
	CMOVLCS R11, BX
	CMOVLCC R9, R12
	CMOVLCC R8, R13
	SBBL    $0, DX
	SARL    $const_adaptation, R13
	SUBL    R13, R8
	MOVW    R8, (DI)
	MOVL    R12, R8
	CMPL    AX, $(1<<24)
	JB      refill

next:
	CMPL DX, R15
	JB   bit

	SUBL R15, DX
	MOVL AX, newWidth+32(FP)
	MOVL BX, newCode+36(FP)
	MOVL CX, newAt+40(FP)
	MOVL DX, value+44(FP)
	RET

refill:
	MOVQ    in+16(FP), DI
	MOVL    CX, R9
	ANDL    $(const_inputSize-1), R9
	MOVBLZX (DI)(R9*1), R9
	SHLL    $8, AX
	SHLL    $8, BX
	ORL     R9, BX
	INCL    CX
	JMP     next
