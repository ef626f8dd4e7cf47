// The body of a kernel that runs probes. The file that includes it defines:
//
//	FETCH      loads a probe into two registers
//	PROBE      turns a vector of bytes into a verdict
//	GATHER     the instruction that joins two verdicts
//	CANDIDATES  leaves in R14 the mask of the starts that survive in V0 and V1
//
// R8 to R11 point at the text plus the primary probes' offsets, R12 at the probes as R0
// does but moved along, and R13 is the number of primary probes.

#define HOLD(text, a, b) \
	MOVBU (Filter_probes+probe_offset)(R12), text \
	ADD   R1, text                                \
	FETCH(R12, a, b)                              \
	ADD   $probe__size, R12

// OTHERS does op, which must leave the flags alone, for each primary probe but the first.
#define OTHERS(op, done) \
	CMP $2, R13       \
	BLT done          \
	op(R9, V18, V19)  \
	BEQ done          \
	op(R10, V20, V21) \
	CMP $3, R13       \
	BEQ done          \
	op(R11, V22, V23)

#define APPLY(text, a, b) \
	ADD    R3, text, R6           \
	VLD1   (R6), [V2.B16, V3.B16] \
	PROBE(V2, a, b)               \
	PROBE(V3, a, b)               \
	GATHER V2.B16, V0.B16, V0.B16 \
	GATHER V3.B16, V1.B16, V1.B16

	// Slots past the last probe have no table to fetch.
	MOVD Filter_primary(R0), R13
	MOVD R0, R12
	HOLD(R8, V16, V17)
	OTHERS(HOLD, block)

block:
	CMP  R5, R3
	BGE  tail
	ADD  R3, R8, R6
	VLD1 (R6), [V0.B16, V1.B16]
	PROBE(V0, V16, V17)
	PROBE(V1, V16, V17)
	OTHERS(APPLY, test)

test:
	CANDIDATES
	CBNZ R14, survived
	ADD  $32, R3
	B    block

survived:
	MOVD Filter_rest(R0), R12
	TBNZ $63, R12, found
	ADD  R0, R12

refine:
	MOVBU (Filter_probes+probe_last)(R12), R2
	HOLD(R15, V6, V7)
	APPLY(R15, V6, V7)
	CBZ   R2, refine
	CANDIDATES
	CBNZ  R14, found
	ADD   $32, R3
	B     block
	FINISH

#undef HOLD
#undef OTHERS
#undef APPLY
