package ignore

// This file reads the two settings of git's configuration that bear on ignoring.

import (
	"cmp"
	"iter"
	"path/filepath"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// maxIncludes bounds how many included files are read, as includes can form a loop.
const maxIncludes = 100

type config struct {
	gitDir       string // of the work tree, for conditional includes
	excludesFile string
	ignoreCase   bool
	includes     int
}

func (l *Loader) home() string { return cmp.Or(l.Getenv("HOME"), l.Getenv("USERPROFILE")) }

// config reads the system's, the user's and the repository's files, the later overriding.
func (l *Loader) config(gitDir, commonDir string) config {
	c := config{gitDir: gitDir}
	xdg := l.Getenv("XDG_CONFIG_HOME")
	if xdg == "" && l.home() != "" {
		xdg = filepath.Join(l.home(), ".config")
	}
	if xdg != "" {
		c.excludesFile = filepath.Join(xdg, "git", "ignore")
	}
	if !isTrue(l.Getenv("GIT_CONFIG_NOSYSTEM")) {
		l.readConfig(&c, cmp.Or(l.Getenv("GIT_CONFIG_SYSTEM"), "/etc/gitconfig"))
	}
	if global := l.Getenv("GIT_CONFIG_GLOBAL"); global != "" {
		l.readConfig(&c, global)
	} else if xdg != "" {
		l.readConfig(&c, filepath.Join(xdg, "git", "config"))
		l.readConfig(&c, filepath.Join(l.home(), ".gitconfig"))
	}
	if commonDir != "" {
		l.readConfig(&c, filepath.Join(commonDir, "config"))
	}
	return c
}

func (l *Loader) readConfig(c *config, path string) {
	for key, value := range settings(l.read(path)) {
		if rest, ok := strings.CutPrefix(value, "~/"); ok {
			value = filepath.Join(l.home(), rest)
		}
		if rest, ok := strings.CutPrefix(key, "includeif."); ok {
			if condition, ok := strings.CutSuffix(rest, ".path"); ok && l.holds(condition, c.gitDir, path) {
				key = "include.path"
			}
		}
		switch key {
		case "core.excludesfile":
			c.excludesFile = value
		case "core.ignorecase":
			c.ignoreCase = isTrue(value)
		case "include.path":
			c.includes++
			if c.includes <= maxIncludes {
				l.readConfig(c, resolve(filepath.Dir(path), value))
			}
		}
	}
}

// holds reports whether the condition of an includeIf in the file at path is
// met. Only those on the repository's directory can be.
func (l *Loader) holds(condition, gitDir, path string) bool {
	kind, pattern, _ := strings.Cut(condition, ":")
	if kind != "gitdir" && kind != "gitdir/i" || gitDir == "" {
		return false
	}
	switch {
	case strings.HasPrefix(pattern, "~/"):
		pattern = realPath(l.home()) + pattern[1:]
	case strings.HasPrefix(pattern, "./"):
		pattern = realPath(filepath.Dir(path)) + pattern[1:]
	case !filepath.IsAbs(pattern):
		pattern = "**/" + pattern
	}
	if strings.HasSuffix(pattern, "/") {
		pattern += "**"
	}
	rules := parseRules(pattern, glob.Git, kind == "gitdir/i", nil)
	real := realPath(gitDir)
	parent := locate(filepath.Dir(real))
	return rules.judge(&parent, 0, filepath.Base(real), true) == excluded
}

// realPath returns a path in full, with slashes, and without links if they can be resolved.
func realPath(path string) string {
	if real, err := resolveLinks(path); err == nil {
		path = real
	}
	return filepath.ToSlash(path)
}

func isTrue(value string) bool {
	switch strings.ToLower(value) {
	case "true", "yes", "on", "1":
		return true
	}
	return false
}

// settings yields each section.key or section.subsection.key of a configuration
// file with its value. All but the subsection is in lower case.
func settings(text string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		section := ""
		for line := range strings.Lines(strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(text)) {
			line = strings.TrimSpace(line)
			if strings.HasPrefix(line, "[") {
				section, line = sectionHeader(line[1:])
			}
			key, value, assigned := strings.Cut(line, "=")
			if !assigned {
				value = "true"
			}
			key = unquote(key)
			if key != "" && !yield(section+"."+strings.ToLower(key), unquote(value)) {
				return
			}
		}
	}
}

// sectionHeader reads a header after its [, and returns the rest of the line too.
func sectionHeader(line string) (section, rest string) {
	name, rest, _ := strings.Cut(line, "]")
	name, _, quoted := strings.Cut(name, `"`)
	section = strings.ToLower(strings.TrimSpace(name))
	if quoted {
		var sub string
		sub, rest, _ = strings.Cut(line[len(name)+1:], `"]`)
		section += "." + sub
	}
	return section, rest
}

// unquote drops quotes, backslashes, a comment and the spaces around a value.
func unquote(s string) string {
	var out []byte
	kept, quoted := 0, false
	s = strings.TrimSpace(s)
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '"':
			quoted = !quoted
		case !quoted && (c == '#' || c == ';'):
			return string(out[:kept])
		case !quoted && (c == ' ' || c == '\t'):
			out = append(out, c)
		default:
			if c == '\\' && i+1 < len(s) {
				i++
			}
			out = append(out, s[i])
			kept = len(out)
		}
	}
	return string(out[:kept])
}
