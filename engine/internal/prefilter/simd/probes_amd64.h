// The body of a kernel that runs probes. The file that includes it defines:
//
//	WIDTH      the starts in a block
//	TAIL       prepares for a block that ends past the text
//	LOADPART   loads ONE from offset R14 of such a block
//	ALL, ONE   the vectors for the verdict of all probes so far, and of one
//	HELDn      the registers of primary probe n
//	FETCH      loads a probe into its registers
//	PROBE      turns a vector of bytes into a verdict
//	READ       loads a vector of bytes, and does the same
//	PAIRS      may pass over blocks that do not survive, two at a time
//	REFINE     turns ONE into the verdict of the probe at R12
//	PASSALL    makes ALL pass every start
//	GATHER     adds ONE to ALL
//	TEST       clears the zero flag if a start survives in ALL
//	CANDIDATES  after TEST, leaves their mask in R14
//
// R8 to R11 point at the text plus the primary probes' offsets, R12 at the probes as DI
// does but moved along, and R13 is the step to the next block.

#define HOLD(held, n, text) \
	LEAQ    (n*probe__size)(DI), R12                \
	MOVBLZX (Filter_probes+probe_offset)(R12), text \
	LEAQ    (SI)(text*1), text                      \
	held(FETCH, (R12))

#define FIRST(bytes, a, b) READ(bytes, ALL, a, b)
#define NEXT(bytes, a, b) READ(bytes, ONE, a, b); GATHER
#define PRIMARY1(at) HELD0(FIRST, at(R8)(AX*1))
#define PRIMARY2(at) PRIMARY1(at); HELD1(NEXT, at(R9)(AX*1))
#define PRIMARY3(at) PRIMARY2(at); HELD2(NEXT, at(R10)(AX*1))
#define PRIMARY4(at) PRIMARY3(at); HELD3(NEXT, at(R11)(AX*1))

#define LOOP(label, primary, pair, pick, last) \
	PCALIGN $32                          \
label:                                   \
	primary(0)                              \
	TEST                                 \
	JNE  survived                        \
	ADDQ R13, AX                         \
	MOVL $WIDTH, R13                     \
	PAIRS(label, primary, pair, pick, last) \
	CMPQ AX, BX                          \
	JLT  label                           \
	JMP  tail

// OFFSET leaves in R14 where the block's bytes for the probe at R12 begin.
#define OFFSET MOVBLZX (Filter_probes+probe_offset)(R12), R14; ADDQ AX, R14

// APPLY runs the probe at R12 on ONE and moves to the next.
#define APPLY REFINE; GATHER; ADDQ $probe__size, R12

	CMPQ AX, BX
	JGE  tail
	HOLD(HELD0, 0, R8)

	// In a long text, a short first step aligns the first probe's loads.
	MOVL    $WIDTH, R13
	LEAQ    (R8)(AX*1), R14
	ORQ     $-WIDTH, R14
	NEGQ    R14
	LEAQ    (8*WIDTH)(AX), R15
	CMPQ    R15, BX
	CMOVQLT R14, R13

	CMPQ Filter_primary(DI), $2
	JLT  primary1
	HOLD(HELD1, 1, R9)
	CMPQ Filter_primary(DI), $2
	JEQ  primary2
	HOLD(HELD2, 2, R10)
	CMPQ Filter_primary(DI), $3
	JEQ  primary3
	HOLD(HELD3, 3, R11)
	LOOP(primary4, PRIMARY4, pair4, pick4, last4)
	LOOP(primary3, PRIMARY3, pair3, pick3, last3)
	LOOP(primary2, PRIMARY2, pair2, pick2, last2)
	LOOP(primary1, PRIMARY1, pair1, pick1, last1)

survived:
	MOVQ Filter_rest(DI), R12
	ADDQ DI, R12
	CMPQ Filter_rest(DI), $0
	JLT  found
	CANDIDATES
	MOVQ R14, CX

refine:
	OFFSET
	LOAD (SI)(R14*1), ONE
	APPLY
	CMPB (Filter_probes+probe_last-probe__size)(R12), $0
	JEQ  refine
	TEST
	JEQ  resume
	CANDIDATES
	CMPQ R14, CX
	JNE  fewer

	// The masks are equal, but the first is ready sooner, and the caller can
	// run ahead with it while the probes above confirm this branch.
	MOVQ CX, R14
	FOUND

found:
	CANDIDATES

fewer:
	FOUND

resume:
	MOVQ text_len+16(FP), CX
	ADDQ R13, AX
	MOVL $WIDTH, R13
	CMPQ AX, BX
	JGE  tail
	CMPQ Filter_primary(DI), $2
	JLT  primary1
	JEQ  primary2
	CMPQ Filter_primary(DI), $3
	JEQ  primary3
	JMP  primary4

tail:
	CMPQ AX, DX
	JGE  none

	TAIL
	PASSALL
	MOVQ DI, R12
	MOVQ Filter_primary(DI), R11

part:
	OFFSET
	LOADPART
	APPLY
	DECQ R11
	JGT  part
	TEST
	JEQ  nextpart
	CMPB (Filter_probes+probe_last-probe__size)(R12), $0
	JEQ  part
	JMP  found

nextpart:
	ADDQ $WIDTH, AX
	JMP  tail

none:
	NONE

#undef HOLD
#undef FIRST
#undef NEXT
#undef PRIMARY1
#undef PRIMARY2
#undef PRIMARY3
#undef PRIMARY4
#undef LOOP
#undef OFFSET
#undef APPLY
