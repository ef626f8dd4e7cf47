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
	utf16 := input.GuessUTF16(head(text))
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
	return strings.ReplaceAll(mendLines(text), "\r\n", "\n"), nil
}

// readRules returns the text of one of git's files. As for git, bytes that are
// not UTF-8 stand for themselves, and the parser drops one CR from each line.
func (p *plan) readRules(path string) (string, error) {
	text, err := p.readFile(path)
	if p.asSaved() {
		text = mendLines(text)
	}
	return text, err
}

func head(text string) []byte { return []byte(text[:min(len(text), listBlockSize)]) }

// mendLines makes lines end in newline or CRLF, and drops the byte-order marks that joining files leaves.
func mendLines(text string) string {
	if input.HasBareCRs(head(text)) {
		text = strings.ReplaceAll(text, "\r", "\n")
	} else if strings.HasSuffix(text, "\r") {
		text += "\n"
	}
	return strings.ReplaceAll(text, "\n\ufeff", "\n")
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

// readQuery gathers the patterns. An empty file holds none.
func (p *plan) readQuery() (pattern.Query, error) {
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
