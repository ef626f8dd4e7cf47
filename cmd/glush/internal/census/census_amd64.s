//go:build !purego

#include "textflag.h"

// The processor's own prefetching stops at the end of each page of a mapping. This is how many bytes ahead we ask.
#define AHEAD 1024

// Y0 holds newlines, Y1 a count of them for each lane, and Y2 each lane's least byte.
TEXT ·kernel(SB), NOSPLIT, $0-25
	MOVQ         p+0(FP), SI
	MOVQ         n+8(FP), CX
	MOVL         $10, AX
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0
	VPXOR        Y1, Y1, Y1
	VMOVDQA      Y0, Y2

	PCALIGN $32
round:
	PREFETCHT0 AHEAD(SI)
	PREFETCHT0 (AHEAD+64)(SI)
	VMOVDQU  (SI), Y3
	VMOVDQU  32(SI), Y4
	VMOVDQU  64(SI), Y5
	VMOVDQU  96(SI), Y6
	VPMINUB  Y3, Y4, Y7
	VPMINUB  Y5, Y6, Y8
	VPMINUB  Y7, Y8, Y7
	VPMINUB  Y7, Y2, Y2
	VPCMPEQB Y0, Y3, Y3
	VPCMPEQB Y0, Y4, Y4
	VPCMPEQB Y0, Y5, Y5
	VPCMPEQB Y0, Y6, Y6
	VPADDB   Y3, Y4, Y3
	VPADDB   Y5, Y6, Y5
	VPADDB   Y3, Y5, Y3
	VPSUBB   Y3, Y1, Y1
	ADDQ     $128, SI
	SUBQ     $128, CX
	JNZ      round

	VPXOR        Y0, Y0, Y0
	VPSADBW      Y0, Y1, Y1
	VEXTRACTI128 $1, Y1, X3
	VPADDQ       X3, X1, X1
	VPSRLDQ      $8, X1, X3
	VPADDQ       X3, X1, X1
	VMOVQ        X1, AX
	MOVQ         AX, newlines+16(FP)
	VPCMPEQB     Y0, Y2, Y2
	VPTEST       Y2, Y2
	SETNE        hasNUL+24(FP)
	VZEROUPPER
	RET

// Y0 holds newlines and Y1 CRs.
TEXT ·maskKernel(SB), NOSPLIT, $0-24
	MOVQ         dst+0(FP), DI
	MOVQ         src+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVL         $10, AX
	VMOVD        AX, X0
	VPBROADCASTB X0, Y0
	MOVL         $13, AX
	VMOVD        AX, X1
	VPBROADCASTB X1, Y1
	XORL         AX, AX

	PCALIGN $32
mask:
	VMOVDQU   (SI)(AX*1), Y2
	VPCMPEQB  1(SI)(AX*1), Y0, Y3
	VPCMPEQB  Y1, Y2, Y4
	VPAND     Y3, Y4, Y3
	VPBLENDVB Y3, Y0, Y2, Y2
	VMOVDQU   Y2, (DI)(AX*1)
	ADDQ      $32, AX
	CMPQ      AX, CX
	JB        mask

	VZEROUPPER
	RET
