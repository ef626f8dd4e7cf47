package compile

// A WordList is a choice among plain texts, which prefers the earliest. It stands
// for a tree that would take ten times its memory.
type WordList struct {
	Words         []string // in UTF-8
	Fold          bool     // case is ignored
	Before, After Look     // what must hold at a word's ends; [Always] asks for nothing
}

// Pattern returns the pattern that matches the list, which must not change afterwards.
func (l *WordList) Pattern() *Pattern { return &Pattern{names: []string{""}, words: l, regular: true} }

// WordList returns the list that the pattern was made from, or nil.
func (p *Pattern) WordList() *WordList { return p.words }

func (l *WordList) tree() *Expr {
	choice := &Expr{Op: OpUnion, Sub: make([]*Expr, len(l.Words))}
	for i, word := range l.Words {
		choice.Sub[i] = &Expr{Op: OpLiteral, Runes: []rune(word), Fold: l.Fold}
	}
	return &Expr{Op: OpConcat, Sub: []*Expr{{Op: OpAssert, Look: l.Before}, choice, {Op: OpAssert, Look: l.After}}}
}
