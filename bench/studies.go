// The studies, and the engines that each is about.

package bench

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/paired"
	"github.com/glush/glush/bench/internal/suite"
)

type study struct {
	load    func(suite.Folders) (*suite.Suite, error)
	engines []string
}

var studies = map[string]study{
	"scaling":    {standalone(suite.Scaling), []string{engines.Regexp, engines.Glush, engines.RE2, engines.PCRE2, engines.Hyperscan}},
	"layers":     {standalone(suite.Layers), []string{engines.Regexp, engines.NFA, engines.DFA, engines.NoPrefilter, engines.Glush}},
	"interning":  {standalone(suite.Interning), []string{engines.DFA, engines.StdMap}},
	"hostile":    {standalone(suite.Hostile), []string{engines.Regexp, engines.Glush, engines.NoAlloc, engines.NoPrefilter}},
	"sets":       {suite.Sets, []string{engines.Regexp, engines.Glush, engines.NoAlloc, engines.RE2, engines.Hyperscan, engines.Regexp2}},
	"lookaround": {suite.Lookaround, []string{engines.Regexp2, engines.Glush, engines.NoAlloc, engines.PCRE2}},
	"streams":    {standalone(suite.Streams), []string{engines.Glush}},
}

// A pairedStudy times glush beside regexp in this process.
type pairedStudy struct {
	load func(suite.Folders) (*paired.Study, error)
	time time.Duration // for each case and engine, by default
}

var pairedStudies = map[string]pairedStudy{
	"lives":  {paired.Lives, time.Millisecond},
	"agents": {paired.Agents, 100 * time.Millisecond},
	"lists":  {paired.Lists, 100 * time.Millisecond},
	"cliffs": {paired.Cliffs, 20 * time.Millisecond},
	"hunt":   {paired.Hunt, time.Millisecond},
	"growth": {paired.Growth, 50 * time.Millisecond},
}

// Studies lists the names of the studies.
func Studies() []string {
	return slices.Concat(slices.Sorted(maps.Keys(studies)), slices.Sorted(maps.Keys(pairedStudies)))
}

func standalone(load func() *suite.Suite) func(suite.Folders) (*suite.Suite, error) {
	return func(suite.Folders) (*suite.Suite, error) { return load(), nil }
}

func loadStudy(name string, f suite.Folders) (*suite.Suite, error) {
	s, ok := studies[name]
	if !ok {
		return nil, fmt.Errorf("no study is called %q: choose from %s", name, strings.Join(Studies(), ", "))
	}
	return s.load(f)
}
