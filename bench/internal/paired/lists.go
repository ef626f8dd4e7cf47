// What a scanner pays before its first answer.

package paired

import (
	"fmt"
	"regexp"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/suite"
	"github.com/glush/glush/engine"
)

// Lists times CompileSet and the set's first call, for each real list of rules,
// against only compiling the list with regexp.
func Lists(f suite.Folders) (*Study, error) {
	s := &Study{Name: "lists"}
	for _, name := range []string{"browsers", "systems", "secrets", "noseyparker"} {
		s.add("first-call/"+name, "MatchesString", "", func() (*Work, error) {
			patterns, err := f.List(name)
			if err != nil {
				return nil, err
			}
			return firstCall(patterns, fmt.Sprintf(browser, 7))
		})
	}
	return s, nil
}

func firstCall(patterns []string, text string) (*Work, error) {
	var matching []int
	for i, p := range patterns {
		re, err := regexp.Compile(p)
		if err != nil {
			return nil, err
		}
		if re.MatchString(text) {
			matching = append(matching, i)
		}
	}
	return &Work{Weigh: true, Bytes: len(text), Start: func(e Engine) (Run, error) {
		if e.Name == engines.Regexp {
			return afterCompiling(patterns, func([]Regexp) int64 { return checksum(matching) })(e)
		}
		return func(int) (int64, any, error) {
			set, err := engine.CompileSet(patterns)
			if err != nil {
				return 0, nil, err
			}
			return checksum(set.MatchesString(text)), set, nil
		}, nil
	}}, nil
}
