package grep

// This file reads the files that steer a search: patterns, globs and ignore
// rules. They pass through the same reader as the text, so they may be saved
// in the same ways.

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/input"
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// listBlockSize suits files that are mostly a few lines long.
const listBlockSize = 8 << 10

func (p *plan) open(r *input.Reader, path string, regular bool) error {
	if path == walk.Stdin && !regular {
		return r.OpenStdin(p.Stdin)
	}
	return r.Open(path, regular)
}

func (p *plan) readFile(path string) (string, error) {
	r := input.NewReader(&input.Options{BOM: p.asSaved(), Decompress: p.cfg.Decompress, BlockSize: listBlockSize})
	if err := p.open(r, path, false); err != nil {
		return "", err
	}
	defer r.Close()
	return r.ReadAll()
}

// readList returns the text of a file that an option names, with its lines ending in newlines.
func (p *plan) readList(path string) (string, error) {
	text, err := p.readFile(path)
	if err != nil {
		return "", fmt.Errorf("%s: %s", path, cause(err))
	}
	if !p.asSaved() {
		return text, nil
	}
	head := []byte(text[:min(len(text), listBlockSize)])
	utf16 := input.GuessUTF16(head)
	switch {
	case utf8.ValidString(text) && utf16 == "":
	case p.input.Encoding != nil:
		if text, err = p.input.Encoding.NewDecoder().String(text); err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
	case utf16 != "":
		return "", fmt.Errorf("%s: looks like UTF-16 without a byte-order mark: save it as UTF-8, give --encoding=%s, or give -U to take its bytes", path, utf16)
	case !p.bytes:
		return "", fmt.Errorf("%s:%d: not UTF-8: save the file as UTF-8, name its encoding and the text's with --encoding, or give -U to take its bytes", path, firstInvalidLine(text))
	}
	if input.HasBareCRs(head) {
		return strings.ReplaceAll(text, "\r", "\n"), nil
	}
	return strings.ReplaceAll(text, "\r\n", "\n"), nil
}

func firstInvalidLine(text string) int {
	n := 0
	for line := range strings.Lines(text) {
		if n++; !utf8.ValidString(line) {
			break
		}
	}
	return n
}

// warnOfBlanks points out the first blank in a pattern file that an editor does
// not show. It counts all the same, as it does for GNU grep.
func (p *plan) warnOfBlanks(s pattern.Source) {
	if !p.advises() || p.cfg.WholeLines {
		return
	}
	n := 0
	for line := range strings.SplitSeq(s.Text, "\n") {
		n++
		var warning string
		switch {
		case line == "":
			warning = "an empty line is a pattern that matches everywhere"
		case strings.HasSuffix(line, " ") || strings.HasSuffix(line, "\t"):
			warning = "the pattern ends in white space, which must match too"
		default:
			continue
		}
		p.tell(fmt.Sprintf("%s: %s:%d: warning: %s (-s silences this)\n", p.name(), s.File, n, warning))
		return
	}
}

// query gathers the patterns. An empty file holds none.
func (p *plan) query() (pattern.Query, error) {
	var q pattern.Query
	for _, t := range p.cfg.Patterns {
		if !t.IsFile {
			q.Any = append(q.Any, pattern.Source{Text: t.Value})
			continue
		}
		text, err := p.readList(t.Value)
		if err != nil {
			return q, err
		}
		if text != "" {
			source := pattern.Source{File: t.Value, Text: strings.TrimSuffix(text, "\n")}
			p.warnOfBlanks(source)
			q.Any = append(q.Any, source)
		}
	}
	for _, text := range p.cfg.And {
		q.And = append(q.And, pattern.Source{Text: text})
	}
	for _, text := range p.cfg.Not {
		q.Not = append(q.Not, pattern.Source{Text: text})
	}
	return q, nil
}
