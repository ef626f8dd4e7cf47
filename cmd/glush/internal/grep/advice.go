package grep

// This file tells the user when a text or a pattern may not say what it seems
// to. Advice goes to standard error, and changes neither output nor status.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/search"
)

// These bound the look for accents that are spelled otherwise: the bytes of
// each list of patterns that are read, and the spellings that a file is searched for.
const (
	maxRespelledBytes = 4 << 10
	maxRespellings    = 16
)

// advises reports whether advice is wanted.
// As rg it is not, since editors show whatever comes on standard error as a failure.
func (p *plan) advises() bool { return p.warns() && !p.ripgrep }

// warns reports whether warnings about pattern files are wanted.
func (p *plan) warns() bool { return p.asSaved() && !p.cfg.NoMessages && !p.cfg.Quiet }

// doubts are what the first block of a file suggests.
type doubts struct {
	archive   string // the format in which it is compressed
	utf16     string // the encoding that it looks like
	bareCR    bool
	legacy    bool // it is in some other encoding than UTF-8
	respelled bool // it has a character of the pattern in another normal form
}

func (w *worker) inspect(head []byte) {
	d := &w.doubts
	if len(head) > 4*input.BlockSize && bytes.IndexByte(head[:input.BlockSize], '\r') < 0 {
		head = head[:input.BlockSize] // of a long line
	}
	if format := input.GuessArchive(head); !w.cfg.Binary.Given && (!w.cfg.Decompress || !input.CanRead(format)) {
		d.archive = format
	}
	if !w.cfg.NullData {
		d.utf16, d.bareCR = input.GuessUTF16(head), !w.reader.Slow() && input.HasBareCRs(head)
	}
	if w.matcher.NeedsUTF8() {
		d.legacy = input.IsLegacy(head)
		d.respelled = slices.ContainsFunc(w.respellings, func(s string) bool { return bytes.Contains(head, []byte(s)) })
	}
}

// advice returns what to say of a file once it has been searched, or "".
func (d *doubts) advice(r *search.Result) string {
	switch {
	case d.archive != "" && !r.Matched && !input.CanRead(d.archive):
		return "no match, but the file is compressed with " + d.archive + ", which is not supported"
	case d.archive != "" && !r.Matched:
		return "no match, but the file is compressed with " + d.archive + ": try --decompress"
	case d.utf16 != "" && !r.Matched:
		return "no match, but the file looks like UTF-16 without a byte-order mark: try --encoding=" + d.utf16
	case d.bareCR:
		return `lines end in CR alone, so it was searched as one line: pass it through tr '\r' '\n'`
	case r.HasNUL:
		return ""
	case r.Invalid && !r.Matched:
		return "no match, but the file is not UTF-8: name its encoding, as in --encoding=latin1"
	case d.legacy:
		return "the file is not UTF-8, so matches may be missed: name its encoding, as in --encoding=latin1"
	case d.respelled:
		return "the file and the pattern spell accents differently (NFC and NFD), so matches may be missed: search for both spellings"
	}
	return ""
}

func (p *plan) sources() []pattern.Source {
	return slices.Concat(p.query.Any, p.query.And, p.query.Not)
}

// otherSpellings returns the patterns' characters in the normal forms that no pattern has.
func (p *plan) otherSpellings() []string {
	var text string
	for _, s := range p.sources() {
		if len(text) < maxRespelledBytes {
			text += s.Text[:min(len(s.Text), maxRespelledBytes)] + "\n"
		}
	}
	var others []string
	for rest := text; rest != "" && len(others) < maxRespellings; {
		char := rest[:norm.NFC.NextBoundaryInString(rest, true)]
		rest = rest[len(char):]
		for _, other := range []string{norm.NFC.String(char), norm.NFD.String(char)} {
			if other != char && !slices.Contains(others, other) && !strings.Contains(text, other) {
				others = append(others, other)
			}
		}
	}
	return others
}

// warnOfBlanks points out the first blank in a pattern file that an editor does
// not show. It counts all the same, as it does for GNU grep.
func (p *plan) warnOfBlanks(s pattern.Source) {
	if !p.warns() {
		return
	}
	const unseen = "\u00a0\u202f\u200b\ufeff\x00" // no-break spaces, spaces of no width, and NUL
	hidden := slices.ContainsFunc([]rune(unseen), func(r rune) bool { return strings.ContainsRune(s.Text, r) })
	n := 0
	for line := range strings.SplitSeq(s.Text, "\n") {
		n++
		var warning string
		switch {
		case line == "" && !p.cfg.WholeLines:
			warning = "an empty line is a pattern that matches everywhere"
		case strings.HasSuffix(line, " ") || strings.HasSuffix(line, "\t"):
			warning = "the pattern ends in white space, which must match too"
		case hidden && strings.ContainsAny(line, unseen):
			r, _ := utf8.DecodeRuneInString(line[strings.IndexAny(line, unseen):])
			warning = fmt.Sprintf("the pattern holds the invisible character %U, which must match too", r)
		default:
			continue
		}
		p.tell(fmt.Sprintf("%s: %s:%d: warning: %s (--no-messages silences this)\n", p.name(), s.File, n, warning))
		return
	}
}

// A lookalike is an operator of another syntax that this one does not know.
type lookalike struct {
	syntax   pattern.Syntax
	spelling string
	flag     string // of the syntax that has it
}

var lookalikes = []lookalike{
	{pattern.Go, `\|`, "-G"}, {pattern.Go, `\<`, "-G"}, {pattern.Go, `\>`, "-G"}, {pattern.Go, `\{`, "-G"},
	{pattern.Extended, `\d`, "-P"}, {pattern.Extended, `(?`, "-P"}, {pattern.Basic, `\d`, "-P"},
}

// warnOfSurprises follows a search, and points out what may have kept it from finding more.
func (p *plan) warnOfSurprises(foundNothing bool) {
	if !p.advises() {
		return
	}
	warn := func(text string) { p.tell(fmt.Sprintf("%s: %s\n", p.name(), text)) }
	for _, g := range p.cfg.Globs {
		if !g.IsFile && strings.Contains(g.Value, "/") && p.searchesTree() {
			warn(fmt.Sprintf("warning: in a directory, --include and --exclude see only a file's name, so %s matches nothing there: try --glob", g.Value))
		}
	}
	if !foundNothing {
		return
	}
	if p.matcher.NamesNewline() {
		warn("no match; a pattern has a newline, which no line holds: try --multiline")
		return
	}
	posix := p.syntax() == pattern.Basic || p.syntax() == pattern.Extended
	if posix && p.cfg.Multiline && slices.ContainsFunc(p.sources(), lookalike{spelling: `\n`}.occursIn) {
		warn(`no match; \n is not a newline in this syntax, as it is with -P`)
		return
	}
	for _, l := range lookalikes {
		if l.syntax == p.syntax() && slices.ContainsFunc(p.sources(), l.occursIn) {
			warn(fmt.Sprintf("no match; %s is not an operator in this syntax, as it is with %s", l.spelling, l.flag))
			return
		}
	}
}

// occursIn passes over a spelling whose first character a backslash has escaped.
func (l lookalike) occursIn(s pattern.Source) bool {
	for i := 0; i < len(s.Text); i++ {
		if strings.HasPrefix(s.Text[i:], l.spelling) {
			return true
		}
		if s.Text[i] == '\\' {
			i++
		}
	}
	return false
}
