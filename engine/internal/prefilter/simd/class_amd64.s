//go:build !purego

// The kernels of a Class, in AVX2. A byte's low nibble picks a column from each
// half of the set; VPSHUFB gives zero for the half that the top bit rules out. The
// high nibble picks the bit to test. DI is the class, SI the text, CX its length
// and AX an offset.

#include "go_asm.h"
#include "textflag.h"

DATA nibbles<>+0(SB)/8, $0x8040201008040201 // the bit for each high nibble
DATA nibbles<>+8(SB)/8, $0x8040201008040201
DATA nibbles<>+16(SB)/4, $0x0F0F0F0F
DATA nibbles<>+20(SB)/4, $0x80808080
GLOBL nibbles<>(SB), RODATA|NOPTR, $24

// BEGIN loads the class and the text, and goes to the label plain unless the class is for vectors.
#define BEGIN \
	MOVQ           c+0(FP), DI                \
	MOVQ           text_base+8(FP), SI        \
	MOVQ           text_len+16(FP), CX        \
	CMPB           Class_vector(DI), $0       \
	JEQ            plain                      \
	VBROADCASTI128 Class_columns(DI), Y4      \
	VBROADCASTI128 (Class_columns+16)(DI), Y5 \
	VBROADCASTI128 nibbles<>+0(SB), Y6        \
	VPBROADCASTD   nibbles<>+16(SB), Y7       \
	VPBROADCASTD   nibbles<>+20(SB), Y8

// MEMBERS leaves in r a bit for each of the 32 bytes that is in the class.
#define MEMBERS(bytes, r) \
	VMOVDQU   bytes, Y0  \
	VPXOR     Y8, Y0, Y1 \
	VPSRLW    $4, Y0, Y2 \
	VPSHUFB   Y0, Y4, Y0 \
	VPSHUFB   Y1, Y5, Y1 \
	VPAND     Y7, Y2, Y2 \
	VPOR      Y1, Y0, Y0 \
	VPSHUFB   Y2, Y6, Y2 \
	VPAND     Y2, Y0, Y0 \
	VPCMPEQB  Y2, Y0, Y0 \
	VPMOVMSKB Y0, r

// LAST is MEMBERS for the 1 to 32 bytes from AX to the end. It reads 32 bytes that
// end with the text's, or if those begin in the page before, that begin at AX.
// Either way it touches no page that the text does not.
#define LAST(r) \
	MOVQ    CX, R9              \
	SUBQ    AX, R9              \
	LEAQ    (SI)(AX*1), R10     \
	LEAQ    -32(SI)(CX*1), R11  \
	TESTL   $0xFE0, R10         \
	CMOVQEQ R10, R11            \
	SUBQ    R11, R10            \
	MEMBERS((R11), r)           \
	SHRXL   R10, r, r           \
	BZHIL   R9, r, r

// func span(c *Class, text string, from int) int
TEXT ·span(SB), NOSPLIT, $0-40
	BEGIN
	MOVQ from+24(FP), AX
	LEAQ -32(CX), BX
	CMPQ AX, BX
	JGT  last
	MEMBERS((SI)(AX*1), DX)
	INCL DX
	JNE  found
	LEAQ const_MaxScan(AX), R8
	CMPQ R8, CX
	JLT  long

next:
	ADDQ $32, AX
	CMPQ AX, BX
	JGT  last
	MEMBERS((SI)(AX*1), DX)
	INCL DX
	JEQ  next

found:
	TZCNTL DX, DX // adding one has carried up to the first byte outside the class
	ADDQ   DX, AX

done:
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET

last:
	CMPQ AX, CX
	JGE  done
	LAST(DX)
	INCL DX
	JMP  found

long:
	VZEROUPPER
	JMP ·spanLong(SB)

plain:
	JMP ·spanPlain(SB)

// func masks(c *Class, text string, dst []uint64)
TEXT ·masks(SB), NOSPLIT, $0-48
	BEGIN
	MOVQ dst_base+24(FP), R8
	XORL AX, AX
	LEAQ -32(CX), BX
	JMP  test

	PCALIGN $32

block:
	MEMBERS((SI)(AX*1), DX)
	MOVL DX, (R8)
	ADDQ $4, R8
	ADDQ $32, AX

test:
	CMPQ AX, BX
	JLE  block
	CMPQ AX, CX
	JEQ  done
	LAST(DX)
	MOVL DX, (R8)

done:
	VZEROUPPER
	RET

plain:
	JMP ·masksPlain(SB)
