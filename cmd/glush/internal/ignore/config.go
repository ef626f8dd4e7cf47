package ignore

// This file reads the two settings of git's configuration that bear on ignoring.

import (
	"cmp"
	"iter"
	"path/filepath"
	"strings"
)

// maxIncludes bounds how many included files are read, as includes can form a loop.
const maxIncludes = 100

type config struct {
	excludesFile string
	ignoreCase   bool
	includes     int
}

func (l *Loader) home() string { return cmp.Or(l.Getenv("HOME"), l.Getenv("USERPROFILE")) }

// config reads the system's, the user's and the repository's files, the later overriding.
func (l *Loader) config(gitDir string) config {
	var c config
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
	l.readConfig(&c, filepath.Join(gitDir, "config"))
	return c
}

func (l *Loader) readConfig(c *config, path string) {
	for key, value := range settings(l.read(path)) {
		if rest, ok := strings.CutPrefix(value, "~/"); ok {
			value = filepath.Join(l.home(), rest)
		}
		switch key {
		case "core.excludesfile":
			c.excludesFile = value
		case "core.ignorecase":
			c.ignoreCase = isTrue(value)
		case "include.path":
			if c.includes++; c.includes <= maxIncludes {
				l.readConfig(c, resolve(filepath.Dir(path), value))
			}
		}
	}
}

func isTrue(value string) bool {
	switch strings.ToLower(value) {
	case "true", "yes", "on", "1":
		return true
	}
	return false
}

// settings yields each section.key of a configuration file, in lower case, with its value.
func settings(text string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		section := ""
		for line := range strings.Lines(strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(text)) {
			line = strings.TrimSpace(line)
			if strings.HasPrefix(line, "[") {
				section, line, _ = strings.Cut(line[1:], "]")
			}
			key, value, assigned := strings.Cut(line, "=")
			if !assigned {
				value = "true"
			}
			if key = unquote(key); key != "" && !yield(strings.ToLower(section+"."+key), unquote(value)) {
				return
			}
		}
	}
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
