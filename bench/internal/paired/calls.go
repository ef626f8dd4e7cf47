// The two engines, and the calls that the studies make on them.

package paired

import (
	"regexp"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

// Regexp is the part of regexp's API that the studies call.
type Regexp interface {
	MatchString(s string) bool
	FindStringSubmatch(s string) []string
	FindStringSubmatchIndex(s string) []int
	FindAllStringIndex(s string, n int) [][]int
	FindAllStringSubmatchIndex(s string, n int) [][]int
	ReplaceAllString(src, repl string) string
}

// An Engine is regexp or glush.
type Engine struct {
	Name    string
	Compile func(pattern string) (Regexp, error)
}

var pair = []Engine{
	{engines.Regexp, func(p string) (Regexp, error) { return regexp.Compile(p) }},
	{engines.Glush, func(p string) (Regexp, error) { return engine.Compile(p) }},
}

// A call is one method of Regexp, reduced to a checksum of its result.
type call struct {
	name protocol.Model
	on   func(re Regexp, text string) int64
}

var (
	matchString = call{"MatchString", func(re Regexp, text string) int64 {
		if re.MatchString(text) {
			return 1
		}
		return 0
	}}
	findSubmatch = call{"FindStringSubmatch", func(re Regexp, text string) (sum int64) {
		for _, group := range re.FindStringSubmatch(text) {
			sum = mix(sum, len(group))
		}
		return sum
	}}
	replaceAll = call{"ReplaceAllString", func(re Regexp, text string) int64 {
		return int64(len(re.ReplaceAllString(text, protocol.ReplaceTemplate)))
	}}
	findAll = call{"FindAllStringIndex", func(re Regexp, text string) int64 {
		return checksum(re.FindAllStringIndex(text, -1)...)
	}}
	findAllSubmatch = call{"FindAllStringSubmatchIndex", func(re Regexp, text string) int64 {
		return checksum(re.FindAllStringSubmatchIndex(text, -1)...)
	}}
)

func checksum(matches ...[]int) (sum int64) {
	for _, m := range matches {
		for _, offset := range m {
			sum = mix(sum, offset)
		}
	}
	return sum
}

func (c call) each(re Regexp, texts []string) (sum int64) {
	for _, text := range texts {
		sum = mix(sum, c.on(re, text))
	}
	return sum
}

// life is the work of compiling a pattern and making n calls. Each run compiles
// afresh and takes the next n texts, so a compiled pattern sees no text twice.
func (c call) life(pattern string, n int, texts []string) *Work {
	return &Work{Bytes: totalLength(texts[:n]), Start: func(e Engine) (Run, error) {
		return func(i int) (int64, any, error) {
			re, err := e.Compile(pattern)
			if err != nil {
				return 0, nil, err
			}
			return c.each(re, batch(texts, i, n)), re, nil
		}, nil
	}}
}

// warm is the work of making n calls on a pattern that has seen the texts of
// warmUp, each time on the next n texts.
func (c call) warm(pattern string, warmUp []string, n int, texts []string) *Work {
	return &Work{Bytes: totalLength(texts[:n]), MaxRuns: len(texts) / n, Start: func(e Engine) (Run, error) {
		re, err := e.Compile(pattern)
		if err != nil {
			return nil, err
		}
		if e.Name != engines.Regexp { // regexp learns nothing from a text.
			c.each(re, warmUp)
		}
		return func(i int) (int64, any, error) { return c.each(re, batch(texts, i, n)), re, nil }, nil
	}}
}

// batch returns the i'th n texts, and starts again after the last.
func batch(texts []string, i, n int) []string { return texts[i%(len(texts)/n)*n:][:n] }

func totalLength(texts []string) (n int) {
	for _, text := range texts {
		n += len(text)
	}
	return n
}

// pieces cuts text into strings of the given size, and drops the rest.
func pieces(text string, size int) (texts []string) {
	for ; len(text) >= size; text = text[size:] {
		texts = append(texts, text[:size])
	}
	return texts
}
