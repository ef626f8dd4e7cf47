// The body of a kernel that finds runs of one class. BLOCK leaves in R14 the
// members among the 64 bytes at AX. Five steps of mask &= mask>>shift then leave
// the starts of runs that lie inside the block, so blocks overlap by the run's
// length less one. PARTBLOCK is BLOCK at the end of the text; the other macros
// are those of probes_amd64.h.

#define SHIFTS \
	MOVBLZX (Filter_shifts+0)(DI), R8  \
	MOVBLZX (Filter_shifts+1)(DI), R9  \
	MOVBLZX (Filter_shifts+2)(DI), R10 \
	MOVBLZX (Filter_shifts+3)(DI), R11 \
	MOVBLZX (Filter_shifts+4)(DI), R12
#define SHIFT(n) SHRXQ n, R14, R15; ANDQ R15, R14
#define RUNS SHIFT(R8); SHIFT(R9); SHIFT(R10); SHIFT(R11); SHIFT(R12)

	MOVL $(const_runBlock+1), R13
	SUBQ Filter_count(DI), R13
	CMPQ AX, BX
	JGE  tail
	CMPQ R13, $const_runBlock
	JNE  several

single:
	BLOCK
	TESTQ R14, R14
	JNE   found
	ADDQ  $const_runBlock, AX
	CMPQ  AX, BX
	JLT   single
	JMP   tail

found:
	FOUND

several:
	SHIFTS
	PCALIGN $32

runs:
	BLOCK
	RUNS
	JNE  found
	ADDQ R13, AX
	CMPQ AX, BX
	JLT  runs

tail:
	CMPQ AX, DX
	JGE  none

	TAIL
	PARTBLOCK
	CMPQ R13, $const_runBlock
	JEQ  found
	SHIFTS
	RUNS
	JNE  found
	ADDQ R13, AX
	JMP  tail

none:
	NONE

#undef SHIFTS
#undef SHIFT
#undef RUNS
