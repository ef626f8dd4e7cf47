//go:build !race && !purego

// The loops of block.go, unrolled and with no branch.
//
//	DI        the cells
//	BX        the columns, by byte or by pair
//	SI        part 0's text
//	CX, DX    the distances to walks 1 and 3
//	R8-R11    the walks' rows
//	R12-R15   the union of each part's entries

#include "go_asm.h"
#include "textflag.h"

#define STEP(at, row, seen) \
	COLUMN(at)               \
	LEAQ (DI)(AX*4), AX      \
	MOVL (AX)(row*1), row    \
	ORL  row, seen           \
	ANDL $const_rowMask, row

#define ACROSS(i) \
	STEP(i(SI), R8, R12)        \
	STEP(i(SI)(CX*1), R9, R13)  \
	STEP(i(SI)(CX*2), R10, R14) \
	STEP(i(SI)(DX*1), R11, R15)

// LEAVE appends to BX whether the part accepted, and notes in CX if it is dead.
#define LEAVE(row, seen) \
	ADDL seen, seen \
	ADCL BX, BX     \
	CMPL row, $1    \
	SBBQ DX, DX     \
	ORQ  DX, CX

#define BLOCK \
	MOVQ base+0(FP), DI                            \
	MOVQ text_base+16(FP), SI                      \
	MOVQ part+32(FP), CX                           \
	LEAQ (CX)(CX*2), DX                            \
	MOVQ rows+40(FP), AX                           \
	MOVL (AX), R8                                  \
	MOVL 4(AX), R9                                 \
	MOVL 8(AX), R10                                \
	MOVL 12(AX), R11                               \
	XORL R12, R12                                  \
	XORL R13, R13                                  \
	XORL R14, R14                                  \
	XORL R15, R15                                  \
	ACROSS(0); ACROSS(1); ACROSS(2); ACROSS(3)     \
	ACROSS(4); ACROSS(5); ACROSS(6); ACROSS(7)     \
	ACROSS(8); ACROSS(9); ACROSS(10); ACROSS(11)   \
	ACROSS(12); ACROSS(13); ACROSS(14); ACROSS(15) \
	XORL BX, BX                                    \
	XORL CX, CX                                    \
	LEAVE(R11, R15)                                \
	LEAVE(R10, R14)                                \
	LEAVE(R9, R13)                                 \
	LEAVE(R8, R12)                                 \
	ORQ  CX, BX                                    \
	JMI  done                                      \
	MOVQ rows+40(FP), AX                           \
	MOVL R8, (AX)                                  \
	MOVL R9, 4(AX)                                 \
	MOVL R10, 8(AX)                                \
	MOVL R11, 12(AX)                               \
done:

#define COLUMN(at) MOVBLZX at, AX; MOVL (BX)(AX*4), AX

// func stepBytes(base unsafe.Pointer, bytes *[256]int32, text string, part int, rows *[walks]entry) int
TEXT ·stepBytes(SB), NOSPLIT, $0-56
	MOVQ bytes+8(FP), BX
	BLOCK
	MOVQ BX, ret+48(FP)
	RET

#undef COLUMN
#define COLUMN(at) MOVWLZX at, AX; MOVBLZX (BX)(AX*1), AX

// func stepPairs(base unsafe.Pointer, p *pairTable, text string, part int, rows *[walks]entry) int
TEXT ·stepPairs(SB), NOSPLIT, $0-56
	MOVQ p+8(FP), BX
	BLOCK
	MOVQ BX, ret+48(FP)
	RET
