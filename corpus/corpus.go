// Package corpus supplies the texts that benchmarks run on.
//
// Nothing is downloaded or bundled. English, Go and JavaScript are read from the
// Go toolchain, logs and DNA come from seeded generators, and Russian, Chinese
// and Python are read from Debian's packages where those are installed.
package corpus

import (
	"crypto/sha256"
	"fmt"
	"strings"
)

// A Text is a named body of UTF-8 text.
type Text struct {
	Name   string
	Source string // where the text comes from, in words
	Data   []byte
}

// Checksum returns the SHA-256 of the text, in hexadecimal. Texts read from the
// toolchain change with its version, so compare checksums before timings.
func (t Text) Checksum() string {
	return fmt.Sprintf("%x", sha256.Sum256(t.Data))
}

var texts = []struct {
	name, source string
	load         func() ([]byte, error)
}{
	{"english", "Newton's Opticks, from the Go toolchain's src/testdata", english},
	{"source", "the first 3 MiB of the .go files under the Go toolchain's src/net", source},
	{"logs", "generated web server access log, fixed seed", logs},
	{"dna", "generated bases in lines of 60, fixed seed", dna},
	{"russian", "Debian's fortunes-ru", russian},
	{"chinese", "Debian's fortunes-zh, without colour codes", chinese},
	{"python", "the first 1 MiB of the top-level modules of Debian's libpython3-stdlib", python},
	{"javascript", "the .js files under the Go toolchain's src, less the minified one", javascript},
}

// Names lists the texts that [Load] knows: english, source, logs, dna, russian,
// chinese, python and javascript.
func Names() []string {
	names := make([]string, len(texts))
	for i, t := range texts {
		names[i] = t.name
	}
	return names
}

// Load reads or generates the named text, which is between 0.5 and 4 MiB long,
// except that javascript is some tens of kilobytes. If its files are not on this
// machine, the error says what to install and matches [io/fs.ErrNotExist].
func Load(name string) (Text, error) {
	for _, t := range texts {
		if t.name != name {
			continue
		}
		data, err := t.load()
		if err != nil {
			return Text{}, fmt.Errorf("text %s: %w", name, err)
		}
		return Text{Name: name, Source: t.source, Data: data}, nil
	}
	return Text{}, fmt.Errorf("no text is called %q: choose from %s", name, strings.Join(Names(), ", "))
}
