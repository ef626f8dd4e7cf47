// The studies, and the engines that each is about.

package bench

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/measure"
	"github.com/glush/glush/bench/internal/suite"
)

type study struct {
	load    func(rebarDir string) (*suite.Suite, error)
	engines []string
}

var studies = map[string]study{
	"scaling":   {standalone(suite.Scaling), []string{engines.Regexp, engines.Glush, measure.RE2, measure.PCRE2, measure.Hyperscan}},
	"layers":    {standalone(suite.Layers), []string{engines.Regexp, engines.NFA, engines.DFA, engines.NoPrefilter, engines.Glush}},
	"interning": {standalone(suite.Interning), []string{engines.DFA, engines.StdMap}},
	"hostile":   {standalone(suite.Hostile), []string{engines.Regexp, engines.Glush, engines.NoAlloc, engines.NoPrefilter}},
	"sets":      {suite.Sets, []string{engines.Regexp, engines.Glush, measure.RE2, measure.Hyperscan}},
	"streams":   {standalone(suite.Streams), []string{engines.Glush}},
}

func standalone(load func() *suite.Suite) func(string) (*suite.Suite, error) {
	return func(string) (*suite.Suite, error) { return load(), nil }
}

func loadStudy(name, rebarDir string) (*suite.Suite, error) {
	s, ok := studies[name]
	if !ok {
		return nil, fmt.Errorf("no study is called %q: choose from %s", name, strings.Join(slices.Sorted(maps.Keys(studies)), ", "))
	}
	return s.load(rebarDir)
}
