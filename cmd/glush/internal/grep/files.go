package grep

// This file settles which files are searched.

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/filetype"
	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/ignore"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// maxMappedFiles is the most operands that ripgrep maps into memory.
const maxMappedFiles = 10

// planOperands decides what is searched if no operand is given.
func (p *plan) planOperands() {
	p.operands = p.cfg.Operands
	p.walk.Directories = p.cfg.Directories.Or(p.directories)
	if p.cfg.Files && p.walk.Directories == walk.ReadDirs {
		p.walk.Directories = walk.Recurse // as without an operand, since a directory is no file to list
	}
	if len(p.operands) == 0 && !p.cfg.Files && p.readsStdin() {
		p.operands = []string{walk.Stdin}
	}
}

func (p *plan) readsStdin() bool {
	if !p.ripgrep {
		return p.walk.Directories != walk.Recurse && (p.walk.Directories != walk.Modern || !isTerminal(p.Stdin))
	}
	info, err := p.Stdin.Stat()
	if err != nil || slices.Contains(p.cfg.Patterns, flags.Text{Value: walk.Stdin, IsFile: true}) {
		return false
	}
	return info.Mode().IsRegular() || info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// fewFiles reports whether the operands are those for which ripgrep maps files.
func (p *plan) fewFiles() bool {
	return len(p.operands) > 0 && len(p.operands) <= maxMappedFiles && !slices.ContainsFunc(p.operands, func(path string) bool {
		info, err := os.Stat(path)
		return err != nil || !info.Mode().IsRegular()
	})
}

// searchesTree reports whether some directory is searched.
func (p *plan) searchesTree() bool {
	return len(p.operands) == 0 || slices.ContainsFunc(p.operands, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir()
	})
}

func (p *plan) planWalk() error {
	cfg, w := p.cfg, &p.walk
	w.Devices, w.Follow, w.OneFileSystem, w.Order = cfg.Devices, cfg.Follow, cfg.OneFileSystem, cfg.Sort
	if cfg.MaxDepth.Given {
		w.MaxDepth = &cfg.MaxDepth.Value
	}
	if cfg.MaxFileSize.Given {
		w.MaxFileSize = &cfg.MaxFileSize.Value
	}
	for _, g := range cfg.Globs {
		if !g.IsFile {
			w.Files.Add(g.Value, g.Include)
			continue
		}
		text, err := p.readList(g.Value)
		if err != nil {
			return err
		}
		for line := range strings.Lines(text) {
			if glob := strings.TrimRight(line, " \t\r\n"); glob != "" {
				w.Files.Add(glob, g.Include)
			}
		}
	}
	for _, dir := range cfg.ExcludeDirs {
		w.Dirs.Add(cmp.Or(strings.TrimRight(dir, "/"), dir), false)
	}
	return p.planIgnoring()
}

func (p *plan) planIgnoring() error {
	cfg, rules := p.cfg, &p.walk.Ignore
	*rules = ignore.Options{Sources: cfg.Ignore, SkipHidden: !cfg.Hidden, Ripgrep: p.ripgrep, Getenv: p.Getenv, ReadFile: p.readRules}
	if p.walk.Directories != walk.Modern {
		rules.SetAll(false)
		rules.SkipHidden = false
		if !cfg.Ignore.NoDot { // only --ignore-dot leaves it so
			rules.NoDot, rules.NoParents = false, cfg.Ignore.NoParents
		}
	}
	for i, g := range slices.Concat(cfg.Overrides, cfg.FoldedOverrides) { // as for ripgrep, any --iglob outranks a --glob
		if err := rules.AddOverride(g, i >= len(cfg.Overrides) || cfg.FoldOverrides); err != nil {
			return err
		}
	}
	if !cfg.NoIgnoreFiles {
		for _, path := range cfg.IgnoreFiles {
			if err := p.addIgnoreFile(path); err != nil {
				return err
			}
		}
	}
	return p.chooseTypes()
}

// addIgnoreFile reads an --ignore-file. For ripgrep, one that is missing is only worth a remark.
func (p *plan) addIgnoreFile(path string) error {
	warn := func(err error) {
		if !p.cfg.NoMessages && !p.cfg.NoIgnoreMessages {
			p.tell(fmt.Sprintf("%s: %s: %s\n", p.name(), path, cause(err)))
		}
	}
	text, err := p.readRules(path)
	if err != nil && !p.ripgrep {
		return fmt.Errorf("%s: %s", path, cause(err))
	}
	if err != nil {
		warn(err)
	}
	p.walk.Ignore.AddFile(text, warn)
	return nil
}

func fileTypes(cfg *flags.Config) (filetype.Table, error) {
	types := filetype.Builtin()
	for _, edit := range cfg.TypeEdits {
		if err := types.Apply(edit); err != nil {
			return nil, err
		}
	}
	return types, nil
}

func (p *plan) chooseTypes() error {
	if len(p.cfg.Types)+len(p.cfg.TypeEdits) == 0 {
		return nil
	}
	types, err := fileTypes(p.cfg)
	if err != nil {
		return err
	}
	for _, choice := range p.cfg.Types {
		globs, err := types.Globs(choice.Name)
		if err == nil {
			err = p.walk.Ignore.AddType(globs, choice.Wanted)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
