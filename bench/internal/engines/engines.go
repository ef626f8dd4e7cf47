// Package engines holds the engines that are built into glushbench: Go's
// regexp, and glush with each choice of calls and layers.
package engines

import (
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

// The built-in engines' names.
const (
	Regexp      = "regexp"
	Glush       = "glush"             // the calls that a user of regexp makes
	NoAlloc     = "glush-noalloc"     // Count, FindAt and AppendMatches
	NoPrefilter = "glush-noprefilter" // both automata, no prefilter
	NFA         = "glush-nfa"         // the bit-parallel NFA alone
	DFA         = "glush-dfa"         // the lazy DFA alone

	// StdMap is DFA in a glushbench that was built with the tag stdmap.
	StdMap = "glush-dfa-stdmap"
)

// The names of the peers, which are programs of their own.
const (
	Coregex   = "coregex"
	GoRE2     = "go-re2"
	RE2       = "re2"
	PCRE2     = "pcre2-jit"
	Hyperscan = "hyperscan"
	Regexp2   = "regexp2"
)

var builtin = map[string]protocol.Engine{
	Regexp:      protocol.Stateless(protocol.LikeRegexp(regexp.Compile)),
	Glush:       glush(0),
	NoAlloc:     noAlloc,
	NoPrefilter: glush(engine.Prefilter),
	NFA:         glush(engine.Prefilter | engine.DFA),
	DFA:         glush(engine.Prefilter | engine.NFA),
}

// Names lists the built-in engines.
func Names() []string { return slices.Sorted(maps.Keys(builtin)) }

// Lookup returns the built-in engine of that name.
func Lookup(name string) (protocol.Engine, error) {
	if e, ok := builtin[name]; ok {
		return e, nil
	}
	return nil, fmt.Errorf("no built-in engine is called %q: choose from %s", name, strings.Join(Names(), ", "))
}

// Serve acts as a runner for the named engine. With metrics, the runs are
// followed by the job's use of memory.
func Serve(r io.Reader, w io.Writer, name string, metrics bool) error {
	e, err := Lookup(name)
	if err != nil {
		return err
	}
	if !metrics {
		return protocol.Serve(r, w, e)
	}
	j, err := protocol.ReadJob(r)
	if err != nil {
		return err
	}
	return serveWithMemory(w, j, e)
}
