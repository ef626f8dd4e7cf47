package ignore

import (
	"strings"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// A rule is one line of an ignore file.
type rule struct {
	parts    []part // one for each level of the path
	anchored bool   // it matches the path from the file's directory, not the last name
	dirOnly  bool
	negated  bool
}

type part struct {
	glob.Glob
	anyDepth bool // ** stands for any number of names
}

func parseRules(text string) []rule {
	var rules []rule
	for line := range strings.SplitSeq(text, "\n") {
		line = trimSpaces(strings.TrimSuffix(line, "\r"))
		if line == "" || line[0] == '#' {
			continue
		}
		var r rule
		line, r.negated = strings.CutPrefix(line, "!")
		line, r.dirOnly = strings.CutSuffix(line, "/")
		r.anchored = strings.Contains(line, "/")
		for _, name := range glob.SplitPath(strings.TrimPrefix(line, "/")) {
			r.parts = append(r.parts, part{glob.New(name, glob.Git), len(name) > 1 && strings.Trim(name, "*") == ""})
		}
		if last := len(r.parts) - 1; r.anchored && r.parts[last].anyDepth {
			// dir/** matches what is inside dir, but not dir.
			r.parts = append(r.parts, part{Glob: glob.New("*", glob.Git)})
		}
		rules = append(rules, r)
	}
	return rules
}

// trimSpaces drops the spaces at the end of a line that no backslash protects.
func trimSpaces(line string) string {
	end := 0
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
			end = min(i+1, len(line))
		case ' ':
		default:
			end = i + 1
		}
	}
	return line[:end]
}

// matches reports whether the rule matches name inside the directories dirs.
// It treats ** among names as package glob treats * among characters.
func (r *rule) matches(dirs []string, name string, isDir bool) bool {
	last := len(r.parts) - 1
	if r.dirOnly && !isDir || !r.parts[last].Match(name) {
		return false
	}
	if !r.anchored {
		return true
	}
	parts := r.parts[:last]
	p, d, afterStar, retry := 0, 0, -1, 0
	for d < len(dirs) {
		switch {
		case p < len(parts) && parts[p].anyDepth:
			p++
			afterStar, retry = p, d
		case p < len(parts) && parts[p].Match(dirs[d]):
			p, d = p+1, d+1
		case afterStar >= 0:
			retry++
			p, d = afterStar, retry
		default:
			return false
		}
	}
	for p < len(parts) && parts[p].anyDepth {
		p++
	}
	return p == len(parts)
}
