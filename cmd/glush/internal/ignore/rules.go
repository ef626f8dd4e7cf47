package ignore

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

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

// A List is rules of which the last that matches decides.
type List struct {
	rules    []rule
	needs    []signatures // of each rule, apart from them so that a scan stays in the cache
	foldCase bool
}

// signatures are those of the last name of a path, and of all its directories together.
type signatures struct{ name, dirs glob.Signature }

// A verdict is what rules say of a path.
type verdict uint8

const (
	silent verdict = iota
	excluded
	included
)

// parseRules reads an ignore file. It skips the lines that are faulty, and tells fail of each.
func parseRules(text string, dialect glob.Dialect, foldCase bool, fail func(line int, err error)) *List {
	l := &List{foldCase: foldCase}
	n := 0
	for line := range strings.SplitSeq(text, "\n") {
		n++
		if err := l.add(strings.TrimSuffix(line, "\r"), dialect, false); err != nil {
			fail(n, err)
		}
	}
	return l
}

// add appends the rules of one line. With strict, a [ that is not closed is an error.
func (l *List) add(line string, dialect glob.Dialect, strict bool) error {
	if dialect == glob.Ripgrep && !strings.HasSuffix(line, `\ `) {
		line = strings.TrimRightFunc(line, unicode.IsSpace)
	}
	line = trimSpaces(line)
	if line == "" || line[0] == '#' {
		return nil
	}
	var r rule
	line, r.negated = strings.CutPrefix(line, "!")
	line, r.dirOnly = strings.CutSuffix(line, "/")
	r.anchored = strings.Contains(line, "/")
	return l.addPattern(r, strings.TrimPrefix(line, "/"), dialect, strict)
}

// addPattern appends a rule like r for each alternative of a pattern.
func (l *List) addPattern(r rule, pattern string, dialect glob.Dialect, strict bool) error {
	patterns := []string{pattern}
	if dialect == glob.Ripgrep {
		var err error
		patterns, err = glob.ExpandBraces(pattern, strict)
		if err != nil {
			return fmt.Errorf("invalid glob %q: %w", pattern, err)
		}
	}
	for _, pattern := range patterns {
		r.parts = nil
		var needs signatures
		for _, name := range dialect.SplitPath(fold(pattern, l.foldCase)) {
			anyDepth := name == "**" || dialect == glob.Git && len(name) > 1 && strings.Trim(name, "*") == ""
			g := glob.New(name, dialect)
			r.parts = append(r.parts, part{g, anyDepth})
			needs = signatures{g.Signature(), needs.dirs | needs.name}
		}
		if r.anchored && r.parts[len(r.parts)-1].anyDepth {
			// dir/** matches what is inside dir, but not dir.
			r.parts = append(r.parts, part{Glob: glob.New("*", dialect)})
		}
		l.rules, l.needs = append(l.rules, r), append(l.needs, needs)
	}
	return nil
}

func fold(s string, foldCase bool) string {
	if foldCase {
		return strings.ToLower(s)
	}
	return s
}

// A location is the names of a path's directories, as they are and in lower case.
type location struct {
	names, folded []string
	signature     glob.Signature // of both
}

func (p location) child(name string) location {
	folded := strings.ToLower(name)
	return location{append(slices.Clip(p.names), name), append(slices.Clip(p.folded), folded), p.signature | glob.SignatureOf(name) | glob.SignatureOf(folded)}
}

// judge applies the rules to an entry of the directory dir, whose first names they do not see.
func (l *List) judge(dir *location, unseen int, name string, isDir bool) verdict {
	if l == nil {
		return silent
	}
	dirs := dir.names[unseen:]
	if l.foldCase {
		dirs, name = dir.folded[unseen:], strings.ToLower(name)
	}
	lacks := signatures{^glob.SignatureOf(name), ^dir.signature}
	for i, needs := range slices.Backward(l.needs) {
		if needs.name&lacks.name|needs.dirs&lacks.dirs != 0 || !l.rules[i].matches(dirs, name, isDir) {
			continue
		}
		if l.rules[i].negated {
			return included
		}
		return excluded
	}
	return silent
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
