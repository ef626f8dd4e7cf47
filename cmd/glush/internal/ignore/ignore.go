// Package ignore tells which files git ignores, without running git.
//
// Inside a repository the rules come from the .gitignore files of a directory
// and of those above it, then from info/exclude, then from the global file.
// The nearest file that has a matching rule decides, by its last such rule.
package ignore

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Loader reads ignore files and git's configuration.
type Loader struct {
	Getenv   func(string) string
	ReadFile func(path string) (string, error)
	Fail     func(path string, err error) // told of a file that is there but cannot be read
}

// A Dir holds the rules in force in one directory. A nil *Dir is a directory
// outside any repository, where nothing is ignored.
type Dir struct {
	names    []string // the path from the top of the repository
	rules    *ruleFile
	foldCase bool
}

type ruleFile struct {
	rules []rule
	depth int // of its directory below the top of the repository
	outer *ruleFile
}

// Ignores reports whether git ignores an entry of the directory.
func (d *Dir) Ignores(name string, isDir bool) bool {
	if d == nil {
		return false
	}
	if name == ".git" {
		return true
	}
	name = d.fold(name)
	for f := d.rules; f != nil; f = f.outer {
		for i := len(f.rules) - 1; i >= 0; i-- {
			if r := &f.rules[i]; r.matches(d.names[f.depth:], name, isDir) {
				return !r.negated
			}
		}
	}
	return false
}

func (d *Dir) fold(s string) string {
	if d.foldCase {
		return strings.ToLower(s)
	}
	return s
}

// Start returns the rules for the directory at which a walk begins.
func (l *Loader) Start(path string) *Dir {
	real, err := resolveLinks(path)
	if err != nil {
		l.Fail(path, err)
		return nil
	}
	return l.climb(real)
}

func (l *Loader) climb(path string) *Dir {
	has := func(name string) bool {
		_, err := os.Lstat(filepath.Join(path, name))
		return err == nil
	}
	var parent *Dir
	if up := filepath.Dir(path); up != path && !has(".git") {
		parent = l.climb(up)
	}
	return l.Enter(parent, path, has)
}

// Enter returns the rules for the directory at path, a child of parent. Has
// reports whether the directory has an entry of some name.
func (l *Loader) Enter(parent *Dir, path string, has func(name string) bool) *Dir {
	var d *Dir
	switch {
	case has(".git"):
		d = l.repository(path)
	case parent == nil:
		return nil
	default:
		d = &Dir{append(slices.Clip(parent.names), parent.fold(filepath.Base(path))), parent.rules, parent.foldCase}
	}
	if has(".gitignore") {
		if file := filepath.Join(path, ".gitignore"); !isLink(file) { // git does not follow one
			l.load(d, file)
		}
	}
	return d
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// repository returns the rules that hold throughout the repository at top.
func (l *Loader) repository(top string) *Dir {
	gitDir := filepath.Join(top, ".git")
	// In a submodule or a linked work tree, .git is a file that points elsewhere.
	if target, ok := strings.CutPrefix(l.read(gitDir), "gitdir:"); ok {
		gitDir = resolve(top, strings.TrimSpace(target))
	}
	common := resolve(gitDir, strings.TrimSpace(l.read(filepath.Join(gitDir, "commondir"))))
	c := l.config(gitDir, common)
	d := &Dir{foldCase: c.ignoreCase}
	if c.excludesFile != "" {
		l.load(d, resolve(top, c.excludesFile))
	}
	l.load(d, filepath.Join(common, "info", "exclude"))
	return d
}

func (l *Loader) load(d *Dir, path string) {
	if rules := parseRules(d.fold(l.read(path))); len(rules) > 0 {
		d.rules = &ruleFile{rules, len(d.names), d.rules}
	}
}

// read returns the text of a file, or "" if no regular file is to be seen at
// path. After sudo or in a container, the home directory is often out of reach.
func (l *Loader) read(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	text, err := l.ReadFile(path)
	if err != nil {
		l.Fail(path, err)
	}
	return text
}

func resolveLinks(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

func resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
