package ignore

// This file finds and reads the ignore files of each directory.

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// A Loader reads ignore files and git's configuration.
type Loader struct {
	*Options
	Fail func(path string, err error) // told of a file that is there but cannot be read
	Warn func(path string, err error) // told of a faulty rule
}

// Start returns the rules for the directory at which a walk begins.
func (l *Loader) Start(path string) *Dir {
	d := &Dir{opt: l.Options}
	if l.readsFiles() {
		real, err := resolveLinks(path)
		if err != nil {
			l.Fail(path, err)
		} else {
			d = l.climb(real, true)
		}
	}
	d.shown = locate(relativeToWorkingDir(path))
	if !l.NoGit && !l.NoGlobal && (l.Ripgrep || l.OutsideGit && !d.inRepository) {
		d.global = l.list(l.config("", "").excludesFile, l.dialect(), false)
	}
	return d
}

// relativeToWorkingDir shortens a path that begins with the working directory's.
func relativeToWorkingDir(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if dir, err := resolveLinks("."); err == nil {
		if inside, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(inside) {
			return inside
		}
	}
	return path
}

func locate(path string) location {
	var p location
	for name := range strings.SplitSeq(filepath.ToSlash(path), "/") {
		if name != "" && name != "." {
			p = p.child(name)
		}
	}
	return p
}

// climb enters each directory on the way down to path, from the highest whose files count.
func (l *Loader) climb(path string, isStart bool) *Dir {
	has := func(name string) bool {
		if l.NoParents && !isStart && name != ".git" && name != ".jj" {
			return false
		}
		_, err := os.Lstat(filepath.Join(path, name))
		return err == nil
	}
	parent := &Dir{opt: l.Options}
	if up := filepath.Dir(path); up != path && (!l.NoDot || l.OutsideGit || !has(".git")) {
		parent = l.climb(up, false)
	}
	loader := *l
	if l.Ripgrep && !isStart {
		loader.Warn = l.Fail // above the start, a faulty rule changes ripgrep's status
	}
	d := loader.Enter(parent, path, has)
	if l.NoParents && !isStart {
		d.files[gitExclude] = nil
	}
	return d
}

// Enter returns the rules for the directory at path, a child of parent. Has
// reports whether the directory has an entry of some name.
func (l *Loader) Enter(parent *Dir, path string, has func(name string) bool) *Dir {
	d := *parent
	d.real, d.shown = d.real.child(filepath.Base(path)), d.shown.child(filepath.Base(path))
	if !l.NoDot {
		if has(".rgignore") {
			l.load(&d, rgIgnore, filepath.Join(path, ".rgignore"))
		}
		if has(".ignore") {
			l.load(&d, dotIgnore, filepath.Join(path, ".ignore"))
		}
	}
	if l.NoGit {
		return &d
	}
	if has(".git") || l.Ripgrep && has(".jj") {
		l.enterRepository(&d, path)
	}
	if (d.inRepository || l.OutsideGit) && has(".gitignore") {
		if file := filepath.Join(path, ".gitignore"); l.Ripgrep || !isLink(file) { // git does not follow one
			l.load(&d, gitIgnore, file)
		}
	}
	return &d
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// enterRepository adds the rules that hold throughout the repository at top.
func (l *Loader) enterRepository(d *Dir, top string) {
	d.inRepository = true
	if !l.OutsideGit {
		d.files[gitIgnore], d.files[gitExclude], d.files[gitGlobal] = nil, nil, nil
	}
	gitDir := filepath.Join(top, ".git")
	// In a submodule or a linked work tree, .git is a file that points elsewhere.
	if target, ok := strings.CutPrefix(l.read(gitDir), "gitdir:"); ok {
		gitDir = resolve(top, strings.TrimSpace(target))
	}
	common := resolve(gitDir, strings.TrimSpace(l.read(filepath.Join(gitDir, "commondir"))))
	if !l.Ripgrep {
		c := l.config(gitDir, common)
		d.foldCase = c.ignoreCase
		if c.excludesFile != "" && !l.NoGlobal {
			l.load(d, gitGlobal, resolve(top, c.excludesFile))
		}
	}
	if !l.NoExclude {
		l.load(d, gitExclude, filepath.Join(common, "info", "exclude"))
	}
}

func (l *Loader) load(d *Dir, k kind, path string) {
	dialect := l.dialect()
	if k == rgIgnore || k == dotIgnore {
		dialect = glob.Ripgrep
	}
	if list := l.list(path, dialect, d.foldCase); list != nil {
		d.files[k] = &ruleFile{list, len(d.real.names), d.files[k]}
	}
}

// dialect returns the one in which git's files are read.
func (l *Loader) dialect() glob.Dialect {
	if l.Ripgrep {
		return glob.Ripgrep
	}
	return glob.Git
}

// list returns the rules in a file, or nil if it has none.
func (l *Loader) list(path string, dialect glob.Dialect, foldCase bool) *List {
	list := parseRules(l.read(path), dialect, foldCase || l.FoldCase, func(line int, err error) {
		l.Warn(path, fmt.Errorf("line %d: %w", line, err))
	})
	if len(list.rules) == 0 {
		return nil
	}
	return list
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
