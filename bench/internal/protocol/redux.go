// The model regex-redux, a task of the Computer Language Benchmarks Game. Its
// patterns are part of the model, and compiling them is part of the timed work.

package protocol

var (
	reduxVariants = []string{
		`agggtaaa|tttaccct`, `[cgt]gggtaaa|tttaccc[acg]`, `a[act]ggtaaa|tttacc[agt]t`,
		`ag[act]gtaaa|tttac[agt]ct`, `agg[act]taaa|ttta[agt]cct`, `aggg[acg]aaa|ttt[cgt]ccct`,
		`agggt[cgt]aa|tt[acg]accct`, `agggta[cgt]a|t[acg]taccct`, `agggtaa[cgt]|[acg]ttaccct`,
	}
	reduxHeaders      = replacement{`>[^\n]*\n|\n`, ""}
	reduxReplacements = []replacement{
		{`tHa[Nt]`, "<4>"}, {`aND|caN|Ha[DS]|WaS`, "<3>"}, {`a[NSt]|BY`, "<2>"}, {`<[^>]*>`, "|"}, {`\|[^|][^|]*\|`, "-"},
	}
)

type replacement struct{ pattern, with string }

// Redux is the matcher of regex-redux, for the engine that compiles so.
type Redux func(pattern string) (Regexp, error)

// Run strips a FASTA file to its bases, counts each variant, and makes the
// replacements. The protocol has room for one number, so the counts go unchecked.
func (compile Redux) Run(j *Job) int64 {
	text, err := compile.replace(j.Haystack, reduxHeaders)
	if err != nil {
		return -1
	}
	for _, variant := range reduxVariants {
		re, err := compile(variant)
		if err != nil {
			return -1
		}
		re.FindAllIndex(text, -1)
	}
	if text, err = compile.replace(text, reduxReplacements...); err != nil {
		return -1
	}
	return int64(len(text))
}

func (compile Redux) replace(text []byte, steps ...replacement) ([]byte, error) {
	for _, step := range steps {
		re, err := compile(step.pattern)
		if err != nil {
			return nil, err
		}
		text = re.ReplaceAll(text, []byte(step.with))
	}
	return text, nil
}
