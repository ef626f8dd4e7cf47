package grep

// This file reads the files that steer a search: patterns, globs and ignore
// rules. They pass through the same reader as the text, so they may be saved
// in the same ways.

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/input"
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
	r := input.NewReader(&input.Options{BOM: p.asSaved(), Decompress: p.cfg.Decompress && !p.ripgrep, BlockSize: listBlockSize})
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
		text, err = p.input.Encoding.NewDecoder().String(text)
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
	case utf16 != "":
		return "", fmt.Errorf("%s: looks like UTF-16 without a byte-order mark: save it as UTF-8, give --encoding=%s%s", path, utf16, p.orAsBytes())
	case !p.bytes:
		return "", fmt.Errorf("%s:%d: not UTF-8: save the file as UTF-8, name its encoding and the text's with --encoding%s", path, firstInvalidLine(text), p.orAsBytes())
	}
	text = strings.ReplaceAll(mendLines(text), "\n\ufeff", "\n") // joining files leaves their marks
	return strings.ReplaceAll(text, "\r\n", "\n"), nil
}

func (p *plan) orAsBytes() string {
	if p.name() == flags.Ripgrep {
		return "" // its -U is another flag
	}
	return ", or give -U to take its bytes"
}

// readRules returns the text of an ignore file. As for git, bytes that are not UTF-8 stand for
// themselves, only the first line loses a byte-order mark, and the parser drops one CR from each line.
func (p *plan) readRules(path string) (string, error) {
	text, err := p.readFile(path)
	if err != nil || !p.asSaved() {
		return text, err
	}
	if input.GuessUTF16(head(text)) != "" && p.warns() && !p.cfg.NoIgnoreMessages {
		p.tell(fmt.Sprintf("%s: %s: warning: looks like UTF-16 without a byte-order mark: save it as UTF-8\n", p.name(), path))
	}
	return mendLines(text), nil
}

func head(text string) []byte { return []byte(text[:min(len(text), listBlockSize)]) }

// mendLines makes lines end in newline or CRLF.
func mendLines(text string) string {
	if input.HasBareCRs(head(text)) {
		text = strings.ReplaceAll(text, "\r", "\n")
	} else if strings.HasSuffix(text, "\r") {
		text += "\n"
	}
	return text
}

func firstInvalidLine(text string) int {
	n := 0
	for line := range strings.Lines(text) {
		n++
		if !utf8.ValidString(line) {
			break
		}
	}
	return n
}
