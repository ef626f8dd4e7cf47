//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The numbers 0 to 15.
DATA lanes<>+0(SB)/8, $0x0706050403020100
DATA lanes<>+8(SB)/8, $0x0F0E0D0C0B0A0908
GLOBL lanes<>(SB), RODATA|NOPTR, $16

// LOADPART loads into z the CX bytes at p, if there are any, and zeros after them.
#define LOADPART(p, z) \
	MOVQ       CX, R12   \
	XORL       R13, R13  \
	TESTQ      R12, R12  \
	CMOVQLT    R13, R12  \
	NOTQ       R13       \
	BZHIQ      R12, R13, R14 \
	CMPQ       R12, $64  \
	CMOVQLT    R14, R13  \
	KMOVQ      R13, K2   \
	VMOVDQU8.Z p, K2, z

// HASH turns a vector of text into the hashes of its first eight samples.
#define HASH(z) VPERMB z, Z16, z; VPANDQ Z17, z, z; VPMULLQ Z18, z, z

#define SPLAT(n, z) MOVL $n, R12; VPBROADCASTD R12, z

// func gather(s *Sampler, hits *Hits, text string, end int) int
TEXT ·gather(SB), NOSPLIT, $0-48
	MOVQ s+0(FP), DI
	MOVQ hits+8(FP), BX
	MOVQ text_base+16(FP), SI
	MOVQ text_len+24(FP), CX   // the bytes left
	MOVQ Sampler_table(DI), R8
	MOVQ Sampler_stride(DI), R9
	XORL AX, AX                // the hits so far

	VMOVDQU64    Sampler_spread(DI), Z16
	VPBROADCASTQ Sampler_mask(DI), Z17
	MOVQ         $const_HashFactor, R12
	VPBROADCASTQ R12, Z18
	MOVQ         Sampler_shift(DI), R12
	SUBL         $32, R12
	VPBROADCASTD R12, Z19
	VPMOVZXBD    lanes<>(SB), Z20
	SPLAT(1, Z21)
	VPADDD       Z20, Z21, Z21
	VPADDD       Z20, Z21, Z21 // the odd numbers, which pick the words' top halves
	VPBROADCASTD R9, Z23
	VPMULLD      Z20, Z23, Z22 // the samples' offsets
	VPSLLD       $4, Z23, Z23  // and their step
	VPSLLD       $8, Z20, Z20  // the samples' numbers
	SPLAT(16<<8, Z24)          // and their step
	SPLAT(0xFF, Z25)
	MOVQ         end+32(FP), DX
	VPBROADCASTD DX, Z26
	SHLQ         $3, R9        // the bytes from one vector to the next

	PCALIGN $32

step:
	CMPQ      CX, $128
	JLT       part
	VMOVDQU64 (SI), Z27
	VMOVDQU64 (SI)(R9*1), Z28
	SUBQ      R9, CX

loaded:
	HASH(Z27)
	HASH(Z28)
	VPERMT2D      Z28, Z21, Z27
	VPSRLVD       Z19, Z27, Z27
	VPCMPD        $1, Z26, Z22, K1      // the samples below end
	VPXORD        Z28, Z28, Z28
	VPGATHERDD    (R8)(Z27*1), K1, Z28
	VPTESTMD      Z25, Z28, K1
	VPTERNLOGD    $0xEA, Z20, Z25, Z28  // entry&0xFF | number
	VPCOMPRESSD   Z28, K1, Z28
	VPMOVDW       Z28, Y28
	VMOVDQU64     Y28, (BX)(AX*2)
	KMOVW         K1, R12
	POPCNTL       R12, R12
	ADDQ          R12, AX
	VPADDD        Z23, Z22, Z22
	VPADDD        Z24, Z20, Z20
	LEAQ          (SI)(R9*2), SI
	SUBQ          R9, CX
	SUBQ          R9, DX
	SUBQ          R9, DX
	JGT           step

	// Only the upper sixteen registers were used, so VZEROUPPER is not needed.
	MOVQ AX, ret+40(FP)
	RET

part:
	LOADPART((SI), Z27)
	SUBQ R9, CX
	LOADPART((SI)(R9*1), Z28)
	JMP  loaded

// ENTRY stores the entry of the word at p as the nth of this turn.
#define ENTRY(p, n) \
	ANDNQ   p, R11, R14      \
	IMULQ   R12, R14         \
	SHRXQ   R13, R14, R14    \
	MOVBLZX (R8)(R14*1), R14 \
	MOVB    R14, n(SP)(CX*1)

// func sampleEights(s *Sampler, hits *Hits, text string, samples int) int
// The frame holds the entries, a byte for each of MaxSamples.
TEXT ·sampleEights(SB), NOSPLIT, $256-48
	MOVQ s+0(FP), DI
	MOVQ hits+8(FP), BX
	MOVQ text_base+16(FP), SI
	MOVQ samples+32(FP), DX
	MOVQ Sampler_table(DI), R8
	MOVQ Sampler_stride(DI), R9
	LEAQ (R9)(R9*2), R10
	MOVQ Sampler_mask(DI), R11
	NOTQ R11
	MOVQ $const_HashFactor, R12
	MOVQ Sampler_shift(DI), R13
	XORL CX, CX

	PCALIGN $32

eight:
	ENTRY((SI), 0)
	ENTRY((SI)(R9*1), 1)
	ENTRY((SI)(R9*2), 2)
	ENTRY((SI)(R10*1), 3)
	LEAQ (SI)(R9*4), SI
	ENTRY((SI), 4)
	ENTRY((SI)(R9*1), 5)
	ENTRY((SI)(R9*2), 6)
	ENTRY((SI)(R10*1), 7)
	LEAQ (SI)(R9*4), SI
	ADDQ $8, CX
	CMPQ CX, DX
	JLT  eight

	VPXOR Y0, Y0, Y0
	XORL  AX, AX     // the hits so far
	XORL  CX, CX     // the first of 64 samples, with DX left from there on

block:
	VPCMPEQB  (SP)(CX*1), Y0, Y1
	VPCMPEQB  32(SP)(CX*1), Y0, Y2
	VPMOVMSKB Y1, R8
	VPMOVMSKB Y2, R9
	SHLQ      $32, R9
	ORQ       R9, R8
	NOTQ      R8
	BZHIQ     DX, R8, R9
	CMPQ      DX, $64
	CMOVQLT   R9, R8
	TESTQ     R8, R8
	JEQ       listed

list:
	TZCNTQ  R8, R9
	ADDQ    CX, R9
	MOVBLZX (SP)(R9*1), R10
	SHLL    $8, R9
	ORL     R10, R9
	MOVW    R9, (BX)(AX*2)
	INCQ    AX
	BLSRQ   R8, R8
	JNE     list

listed:
	ADDQ $64, CX
	SUBQ $64, DX
	JGT  block
	VZEROUPPER
	MOVQ AX, ret+40(FP)
	RET
