package cli

// The operands of a command are all read before any automaton is built, because
// they share one alphabet: ~a means more when the other operand has a b.

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile"
	"github.com/glush/glush/compile/automata"
)

const (
	goSyntax       = "go"
	booleanSyntax  = "boolean"
	textbookSyntax = "textbook"
)

// An operand is a pattern or the automaton of a file.
type operand struct {
	text    string
	tree    *compile.Expr    // of a pattern, or of a file that holds an expression
	states  []automata.State // of any other file
	system  *format.System   // of a file of equations
	letters *automata.Class  // those used, or nil in a syntax whose alphabet is Unicode
	options automata.Options
}

func (k *app) operands(args ...string) ([]*operand, error) {
	operands := make([]*operand, len(args))
	for i, arg := range args {
		var err error
		if name, ok := strings.CutPrefix(arg, "@"); ok {
			operands[i], err = k.file(name)
		} else if len(args) > 1 {
			operands[i], err = k.pattern(fmt.Sprintf("operand %c: ", 'A'+i), arg)
		} else {
			operands[i], err = k.pattern("", arg)
		}
		if err != nil {
			return nil, err
		}
	}
	return operands, k.setAlphabet(operands)
}

func (k *app) operand(arg string) (*operand, error) {
	operands, err := k.operands(arg)
	if err != nil {
		return nil, err
	}
	return operands[0], nil
}

// pattern reads a user's pattern. Its errors and warnings begin with place.
func (k *app) pattern(place, text string) (*operand, error) {
	o, err := k.parse(text)
	if construct := lookaroundIn(err); construct != "" {
		err = fmt.Errorf("%w; kleene does not take lookaround such as %s, but --syntax boolean has intersection and complement", err, construct)
	} else if err != nil && k.syntax != textbookSyntax && isPerl(text) {
		err = fmt.Errorf("%w; kleene does not take lookaround, backreferences or Perl's other additions to Go's syntax", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s%w", place, err)
	}
	if o.letters != nil {
		for _, warning := range format.NotationWarnings(text, slices.Collect(o.letters.Runes()), k.inAlphabet) {
			k.note("%s%s", place, warning)
		}
	}
	return o, nil
}

// lookaroundIn returns the lookaround that a parser stopped at, if it did.
func lookaroundIn(err error) string {
	if bad, ok := errors.AsType[*syntax.Error](err); ok {
		for _, construct := range []string{"(?=", "(?!", "(?<=", "(?<!", `\K`, `\G`} {
			if strings.HasPrefix(bad.Expr, construct) {
				return construct
			}
		}
	}
	return ""
}

// isPerl reports whether text needs Perl's additions, and is valid with them.
func isPerl(text string) bool {
	_, goErr := compile.Parse(text, 0)
	_, perlErr := compile.Parse(text, compile.Perl|compile.Backtracking)
	return goErr != nil && perlErr == nil
}

func (k *app) inAlphabet(r rune) bool { return k.alphabet != nil && k.alphabet.Contains(r) }

func (k *app) parse(text string) (*operand, error) {
	o := &operand{text: text}
	var p *compile.Pattern
	var err error
	switch k.syntax {
	case goSyntax:
		p, err = compile.Parse(text, 0)
	case booleanSyntax:
		p, err = compile.ParseBoolean(text, 0)
	default:
		var letters []rune
		p, letters, err = compile.ParseTextbookOver(text, k.inAlphabet)
		o.letters = new(automata.ClassOf(string(letters)))
	}
	if err != nil {
		return nil, err
	}
	o.tree = p.Tree()
	return o, nil
}

func (k *app) file(name string) (*operand, error) {
	f, err := readFile(k, name, func(name string, r io.Reader) (*format.File, error) { return format.Read(name, r, k.alphabet) })
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf(`%w; a pattern that begins with @ is written \@`, err)
	}
	if err != nil {
		return nil, err
	}
	for _, warning := range f.Warnings {
		k.note("%s:%s", title(name), warning)
	}
	if strays := f.Strays(); len(strays) > 0 {
		k.note("%s: no edge leads to %.200s", title(name), strings.Join(strays, ", "))
	}
	if f.Tree == nil && !slices.ContainsFunc(f.States, func(s automata.State) bool { return s.Final }) {
		k.note("%s: no state is final, so no word is accepted", title(name))
	}
	return &operand{text: "@" + name, tree: f.Tree, states: f.States, system: f.System, letters: &f.Alphabet}, nil
}

// readFile calls read on the named file, or on standard input for "-".
func readFile[T any](k *app, name string, read func(name string, r io.Reader) (T, error)) (content T, err error) {
	if name == "-" {
		return read(title(name), k.stdin)
	}
	f, err := os.Open(name)
	if err != nil {
		return content, err
	}
	content, err = read(name, f)
	return content, errors.Join(err, f.Close())
}

// title returns what errors call the named file.
func title(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

func (k *app) setAlphabet(operands []*operand) error {
	var alphabet automata.Class
	if k.alphabet != nil {
		alphabet = *k.alphabet
	}
	for _, o := range operands {
		switch {
		case k.alphabet != nil:
			if o.letters != nil && o.letters.Minus(alphabet).Len() > 0 {
				return fmt.Errorf("%s uses %v, which is not in --alphabet", o.text, o.letters.Minus(alphabet))
			}
		case o.letters == nil:
			alphabet = automata.NewClass(0, unicode.MaxRune)
		default:
			alphabet = alphabet.Union(*o.letters)
		}
	}
	for _, o := range operands {
		o.options = automata.Options{Alphabet: &alphabet, MaxStates: k.lesson.MaxStates}
	}
	return nil
}

// parseAlphabet reads letters, such as "ab" or "a,b", or a class, such as "[a-z]".
func parseAlphabet(text string) (automata.Class, error) {
	switch {
	case !utf8.ValidString(text):
		return automata.Class{}, fmt.Errorf("--alphabet %q is not UTF-8", text)
	case isClassText(text):
		c, err := format.ParseClass(text)
		if err != nil {
			err = fmt.Errorf("--alphabet: %w", err)
		}
		return c, err
	case len(text) > 2 && strings.Contains(text[1:len(text)-1], "-"):
		return automata.Class{}, fmt.Errorf("--alphabet %s is ambiguous; write a range as [a-z], or put the hyphen last", text)
	case len(text) > 2 && text[0] == '{' && text[len(text)-1] == '}':
		text = text[1 : len(text)-1]
	}
	return automata.ClassOf(text).Minus(automata.ClassOf(", ")), nil
}

// isDoubtfulAlphabet reports whether text may mean other letters than its
// characters, as Σ={a,b}, 0..9, {if,else} and {a,b,ε} do. A class never does.
func isDoubtfulAlphabet(text string) bool {
	if isClassText(text) {
		return false
	}
	members := strings.FieldsFunc(strings.Trim(text, "{}"), func(r rune) bool { return r == ',' })
	isWord := func(member string) bool { return utf8.RuneCountInString(strings.TrimSpace(member)) > 1 }
	return len(members) > 1 && slices.ContainsFunc(members, isWord) ||
		strings.ContainsAny(text, "εϵ…") || strings.Contains(text, "..") || strings.HasPrefix(strings.ReplaceAll(text, " ", ""), "Σ=")
}

func isClassText(text string) bool {
	return len(text) > 2 && text[0] == '[' || len(text) > 1 && text[0] == '\\'
}

// compact returns an automaton whose size is linear in the operand's.
func (o *operand) compact() (*automata.Automaton, error) {
	if o.tree == nil {
		return automata.New(o.states, o.options)
	}
	return automata.Thompson(o.tree, o.options)
}

// classic returns the automaton that work by hand starts from: a file's own, or
// a pattern's by Glushkov's construction.
func (k *app) classic(o *operand) (*automata.Automaton, error) {
	if o.tree == nil {
		return o.compact()
	}
	g, err := automata.Glushkov(o.tree, o.options)
	if err == nil {
		k.lesson.Positions(o.tree, g)
	}
	return g, err
}

// start returns the operand's automaton for a command that only needs its
// language, and shows it if steps are wanted.
func (k *app) start(o *operand) (*automata.Automaton, error) {
	if !k.lesson.ByHand() {
		return o.compact()
	}
	a, err := k.classic(o)
	if err == nil {
		k.lesson.Table("The automaton of "+o.text+":", a)
	}
	return a, err
}

// language returns the automaton of a command's only operand.
func (k *app) language(arg string) (*automata.Automaton, error) {
	o, err := k.operand(arg)
	if err != nil {
		return nil, err
	}
	return k.start(o)
}
