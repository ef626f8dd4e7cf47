// The body of a kernel that finds runs of one class. BLOCK leaves in R14 the
// members among the 64 bytes at AX. Five steps of mask &= mask>>shift then leave
// the starts of runs that lie inside the block, so blocks overlap by the run's
// length less one. PARTBLOCK is BLOCK at the end of the text; the other macros
// are those of probes_amd64.h.

#define SHIFT(n) \
	MOVBLZX (Sieve_shifts+n)(DI), R8 \
	SHRXQ   R8, R14, R15             \
	ANDQ    R15, R14

#define RUNS SHIFT(0); SHIFT(1); SHIFT(2); SHIFT(3); SHIFT(4)

	HELD0(FETCH, (DI))
	MOVL $(const_runBlock+1), R13
	SUBQ Sieve_count(DI), R13
	CMPQ AX, BX
	JGE  tail
	CMPQ R13, $const_runBlock
	JNE  runs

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

#ifdef MASKED
	PARTBLOCK
	CMPQ R13, $const_runBlock
	JEQ  found
	RUNS
	JNE  found
	ADDQ R13, AX
	JMP  tail
#else
	PADDED
#endif

none:
	NONE

#undef SHIFT
#undef RUNS
