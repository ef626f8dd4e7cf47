// Package ignore tells which entries of a directory a search skips.
//
// The globs of the command line come first. Then come the ignore files, by
// kind: .rgignore, .ignore, .gitignore, info/exclude, git's global file, and
// those that the command line names. Of one kind, the nearest file that has a
// matching rule decides, by its last such rule. Then come the file types. A
// hidden entry is skipped unless one of all these has asked for it.
package ignore

import (
	"fmt"
	"slices"

	"github.com/glush/glush/cmd/glush/internal/glob"
)

// Sources say which of the ignore files that lie in directories are obeyed.
type Sources struct {
	NoDot      bool // .ignore and .rgignore
	NoGit      bool // any of git's
	NoExclude  bool
	NoGlobal   bool
	NoParents  bool // those above the start of a walk
	OutsideGit bool // git's count without a repository, and beyond its top
	FoldCase   bool
}

// SetAll turns all the sources on or off.
func (s *Sources) SetAll(on bool) {
	s.NoDot, s.NoGit, s.NoExclude, s.NoGlobal, s.NoParents = !on, !on, !on, !on, !on
}

func (s *Sources) readsFiles() bool { return !s.NoDot || !s.NoGit }

// Options say what is skipped.
type Options struct {
	Sources
	SkipHidden bool

	// Ripgrep reads git's files as ripgrep does: with braces, without the
	// repository's own configuration, and with no rule against .git itself.
	Ripgrep bool

	Getenv   func(string) string
	ReadFile func(path string) (string, error)

	overrides, named []*List // the last comes first
	types            List
	onlyOverrides    bool // a file must match a glob
	onlyTypes        bool // a file must be of a wanted type
}

// AddOverride adds a glob that outranks those before it. It selects what it matches, or after a ! skips it.
func (o *Options) AddOverride(pattern string, foldCase bool) error {
	l := &List{foldCase: foldCase}
	if err := l.add(pattern, glob.Ripgrep, true); err != nil {
		return err
	}
	for i := range l.rules {
		r := &l.rules[i]
		r.negated = !r.negated
		o.onlyOverrides = o.onlyOverrides || r.negated
	}
	o.overrides = slices.Insert(o.overrides, 0, l)
	return nil
}

// AddFile adds the rules of an --ignore-file, and tells warn of those that are faulty.
func (o *Options) AddFile(text string, warn func(error)) {
	l := parseRules(text, glob.Ripgrep, o.FoldCase, func(line int, err error) { warn(fmt.Errorf("line %d: %w", line, err)) })
	o.named = slices.Insert(o.named, 0, l)
}

// AddType selects or skips the files whose names match one of the globs.
func (o *Options) AddType(globs []string, wanted bool) error {
	o.onlyTypes = o.onlyTypes || wanted
	for _, g := range globs {
		if err := o.types.addPattern(rule{negated: wanted}, g, glob.Ripgrep, true); err != nil {
			return err
		}
	}
	return nil
}

// A kind is a kind of ignore file. The first outranks the others.
type kind uint8

const (
	rgIgnore kind = iota
	dotIgnore
	gitIgnore
	gitExclude
	gitGlobal
	kinds
)

// A Dir holds the rules in force in one directory.
type Dir struct {
	opt          *Options
	real         location // from the highest directory whose files count
	shown        location // from the working directory
	files        [kinds]*ruleFile
	global       *List // git's global file, where it is not tied to a repository's top
	inRepository bool
	foldCase     bool // git's configuration asks for it
}

type ruleFile struct {
	*List
	depth int // of its directory in Dir.real
	outer *ruleFile
}

// Ignores reports whether an entry of the directory is skipped.
func (d *Dir) Ignores(name string, isDir bool) bool {
	o := d.opt
	if v := d.firstVerdict(o.overrides, name, isDir); v != silent {
		return v == excluded
	}
	if o.onlyOverrides && !isDir {
		return true
	}
	hidden := o.SkipHidden && name[0] == '.'
	v := d.judge(name, isDir, hidden)
	if v == excluded {
		return true
	}
	if !isDir && (o.onlyTypes || len(o.types.rules) > 0) {
		if byType := o.types.judge(&d.shown, 0, name, false); byType != silent || o.onlyTypes {
			return byType != included
		}
	}
	return hidden && v == silent
}

// judge applies the ignore files.
func (d *Dir) judge(name string, isDir, hidden bool) verdict {
	asGit := !d.opt.Ripgrep
	if asGit && d.inRepository && name == ".git" {
		return excluded
	}
	for k, f := range d.files {
		for ; f != nil; f = f.outer {
			v := f.judge(&d.real, f.depth, name, isDir)
			if v == included && hidden && asGit && kind(k) >= gitIgnore {
				return silent // that git tracks a file does not bring it out of hiding
			}
			if v != silent {
				return v
			}
		}
	}
	if d.inRepository || d.opt.OutsideGit {
		if v := d.global.judge(&d.shown, 0, name, isDir); v != silent {
			return v
		}
	}
	return d.firstVerdict(d.opt.named, name, isDir)
}

// firstVerdict applies lists that are read from the working directory.
func (d *Dir) firstVerdict(lists []*List, name string, isDir bool) verdict {
	for _, l := range lists {
		if v := l.judge(&d.shown, 0, name, isDir); v != silent {
			return v
		}
	}
	return silent
}
