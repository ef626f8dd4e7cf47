//go:build !race && !purego

#include "go_asm.h"
#include "textflag.h"

#define QUIET $(const_noSlot<<16|const_noSlot<<24) // the high half of an entry that sets and logs nothing

DATA nibbles<>+0(SB)/8, $0x8040201008040201 // the bit for each high nibble
DATA nibbles<>+8(SB)/8, $0x8040201008040201
DATA nibbles<>+16(SB)/4, $0x0F0F0F0F
DATA nibbles<>+20(SB)/4, $0x80808080
GLOBL nibbles<>(SB), RODATA|NOPTR, $24

// MEMBERS leaves in R13 a bit for each of the 32 bytes that is in the class of row DX,
// in the way of package simd's Class. DI is the cells plus one row.
#define MEMBERS(bytes) \
	VMOVDQU        bytes, Y0                     \
	VPBROADCASTD   nibbles<>+20(SB), Y1          \
	VPBROADCASTD   nibbles<>+16(SB), Y3          \
	VBROADCASTI128 -32(DI)(DX*8), Y4             \
	VBROADCASTI128 -16(DI)(DX*8), Y5             \
	VBROADCASTI128 nibbles<>+0(SB), Y6           \
	VPXOR          Y0, Y1, Y1                    \
	VPSRLW         $4, Y0, Y2                    \
	VPSHUFB        Y0, Y4, Y0                    \
	VPSHUFB        Y1, Y5, Y1                    \
	VPAND          Y3, Y2, Y2                    \
	VPOR           Y1, Y0, Y0                    \
	VPSHUFB        Y2, Y6, Y2                    \
	VPAND          Y2, Y0, Y0                    \
	VPCMPEQB       Y2, Y0, Y0                    \
	VPMOVMSKB      Y0, R13                       \
	VZEROUPPER

// NEXT takes the transition in R13.
#define NEXT \
	MOVL R13, DX \
	INCQ AX      \
	CMPQ AX, CX  \
	JLT  loop    \
	JMP  end

// ACCEPT notes in the walk at R14 that the transition e accepts.
#define ACCEPT(e) \
	MOVQ AX, walk_end(R14)     \
	MOVQ e, walk_accepted(R14) \
	MOVQ R12, walk_before(R14)

// func runPlain(w *walk, t *Table, span string, i int, slots []int, log []record) (stop int, e entry)
//
// SI is the text, CX its length and AX an offset. BX is the classes, R8 the cells
// and DX a row. R9 is the slots, R10 their number, R11 the log and R12 its length so far.
TEXT ·runPlain(SB), NOSPLIT, $0-104
	MOVQ w+0(FP), DI
	MOVL walk_row(DI), DX
	MOVQ walk_logged(DI), R12
	MOVQ walk_table(DI), R8
	MOVQ table_cells(R8), R8
	MOVQ t+8(FP), BX
	MOVQ Table_bytes(BX), BX
	MOVQ span_base+16(FP), SI
	MOVQ span_len+24(FP), CX
	MOVQ i+32(FP), AX
	MOVQ slots_base+40(FP), R9
	MOVQ slots_len+48(FP), R10
	MOVQ log_base+64(FP), R11
	CMPQ AX, CX
	JGE  end

	PCALIGN $32

loop:
	MOVBLZX (SI)(AX*1), DI
	MOVL    (BX)(DI*4), DI
	LEAQ    (R8)(DI*8), DI
	MOVQ    (DI)(DX*8), R13
	TESTL   R13, R13
	JLE     flagged
	CMPL    4(DI)(DX*8), QUIET
	JNE     work
	NEXT

work:
	MOVWLZX 4(DI)(DX*8), R14
	TESTL   R14, R14
	JNE     log
	MOVBLZX 6(DI)(DX*8), R14
	CMPQ    R14, R10
	JCC     second
	MOVQ    AX, (R9)(R14*8)

second:
	MOVBLZX 7(DI)(DX*8), R14
	CMPQ    R14, R10
	JCC     marked
	MOVQ    AX, (R9)(R14*8)

marked:
	NEXT

log:
	CMPQ R12, log_len+72(FP)
	JGE  end
	MOVQ AX, DI
	SHLQ $const_actionBits, DI
	ORQ  R14, DI
	MOVQ DI, (R11)(R12*8)
	INCQ R12
	NEXT

flagged:
	JEQ   done
	MOVQ  w+0(FP), R14
	TESTL walk_halt(R14), R13
	JNE   done
	TESTL $const_accelerated, R13
	JNE   accelerate
	TESTL $(const_idle|const_asks|const_loops), R13
	JNE   done
	TESTL $const_accepts, R13
	JEQ   logged
	ACCEPT(R13)

logged:
	TESTL $const_logged, R13
	JEQ   taken
	CMPQ  R12, log_len+72(FP)
	JGE   end
	MOVQ  AX, DI
	SHLQ  $const_actionBits, DI
	MOVQ  R13, R14
	SHRQ  $32, R14
	ORQ   R14, DI
	MOVQ  DI, (R11)(R12*8)
	INCQ  R12

taken:
	ANDL $(const_maxCells-1), R13
	NEXT

accelerate:
	MOVQ  R13, e+96(FP)
	MOVQ  t+8(FP), DI
	CMPB  Table_vector(DI), $0
	JEQ   done
	MOVL  Table_stride(DI), DI
	LEAQ  (R8)(DI*8), DI
	CMPQ  CX, $32
	JLT   done
	INCQ  AX

block:
	LEAQ 32(AX), R14
	CMPQ R14, CX
	JGE  last
	MEMBERS((SI)(AX*1))
	INCL R13
	JNE  found
	MOVQ R14, AX
	JMP  block

last:
	// The last 32 bytes of the span, without the bits of those before AX.
	SUBQ  CX, R14
	MEMBERS(-32(SI)(CX*1))
	SHRXQ R14, R13, R13
	INCQ  R13

found:
	TZCNTQ R13, R13 // adding one has carried up to the first byte outside the class
	LEAQ   -1(AX)(R13*1), AX
	MOVQ   e+96(FP), R13
	TESTL  $const_accepts, R13
	JEQ    taken
	MOVQ   w+0(FP), R14
	ACCEPT(R13)
	JMP    taken

end:
	XORL R13, R13

done:
	MOVQ w+0(FP), DI
	MOVL DX, walk_row(DI)
	MOVQ R12, walk_logged(DI)
	MOVQ AX, stop+88(FP)
	MOVQ R13, e+96(FP)
	RET
