package compile

// A Kind is all that an assertion can see of a neighbouring rune.
type Kind uint8

// The kinds of neighbour.
const (
	Other   Kind = iota // any rune of no other kind
	Word                // a word character
	Newline             // the rune '\n'
	Edge                // no rune: the text begins or ends here

	Kinds = 4 // how many kinds there are
)

// A Look is an assertion, kept as its truth table: one bit for each pair of
// kinds before and after a place in the text. So & is "and", | is "or" and
// ^ is "not", and a Look with a single bit describes a place.
type Look uint16

// The assertions of the usual syntaxes.
const (
	Always     Look = 0xffff
	BeginText  Look = 0xf << (Kinds * Edge)
	EndText    Look = 0x1111 << Edge
	BeginLine       = BeginText | 0xf<<(Kinds*Newline)
	EndLine         = EndText | 0x1111<<Newline
	AfterWord  Look = 0xf << (Kinds * Word)
	BeforeWord Look = 0x1111 << Word
	Boundary        = AfterWord ^ BeforeWord
)

// Between returns the place that has the given kinds before and after it.
func Between(before, after Kind) Look { return 1 << (Kinds*before + after) }

// mirror returns the assertion as it reads on the reversed text.
func (l Look) mirror() Look {
	var m Look
	for before := range Kind(Kinds) {
		for after := range Kind(Kinds) {
			if l&Between(before, after) != 0 {
				m |= Between(after, before)
			}
		}
	}
	return m
}

// separates reports whether the assertion can tell kind k from Other.
func (l Look) separates(k Kind) bool {
	const row, column = 0xf, 0x1111
	return l>>(Kinds*k)&row != l&row || l>>k&column != l&column
}
