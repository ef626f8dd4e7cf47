package grep

// This file settles what is printed, and how it looks.

import (
	"errors"
	"math"
	"slices"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/printer"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

func (p *plan) planOutput() error {
	cfg := p.cfg
	terminal := isTerminal(p.Stdout)
	// At a terminal, ripgrep always prints for a person, and glush does when it searches a tree.
	forPerson := terminal && cfg.JSON == flags.NoJSON && (p.ripgrep || !p.gnu && p.searchesTree())
	onlyStdin := slices.Equal(p.operands, []string{walk.Stdin})
	column := cfg.Column.Or(cfg.Vimgrep)
	p.print = printer.Options{
		LineNumbers:   cfg.LineNumbers.Or(forPerson && !onlyStdin || column || cfg.Vimgrep || cfg.JSON != flags.NoJSON),
		Heading:       cfg.Heading.Or(forPerson && (p.ripgrep || cfg.FileNames.Or(true))) && !cfg.Vimgrep && cfg.JSON == flags.NoJSON,
		ByteOffsets:   cfg.ByteOffsets,
		InitialTab:    cfg.InitialTab,
		NullAfterName: cfg.NullAfterName,
		NullData:      cfg.NullData,
		OnlyMatching:  cfg.OnlyMatching,
		Invert:        cfg.Invert,
		LineBuffered:  cfg.LineBuffered,
		JSON:          cfg.JSON == flags.GlushJSON,
		Separator:     cfg.Separator,
		PathSeparator: cfg.PathSeparator,
	}
	if err := p.planLayout(column, p.colored(terminal)); err != nil {
		return err
	}
	p.planSearch(terminal)
	return nil
}

// needsRipgrepLayout reports whether lines are to be printed in a way that GNU grep has no layout for.
func (p *plan) needsRipgrepLayout(column bool) bool {
	cfg := p.cfg
	return cfg.JSON != flags.GlushJSON && (p.ripgrep || cfg.JSON == flags.RipgrepJSON || column || cfg.Vimgrep || cfg.Multiline ||
		cfg.Trim || cfg.Passthru && cfg.OnlyMatching || cfg.MaxColumns > 0 || len(cfg.Colors) > 0 || cfg.MatchField.Given || cfg.ContextField.Given)
}

func (p *plan) planLayout(column, colored bool) error {
	cfg := p.cfg
	gnuColors := printer.ParseColors(p.Getenv("GREP_COLOR"), p.Getenv("GREP_COLORS"))
	if !p.needsRipgrepLayout(column) {
		if colored {
			p.print.Colors = gnuColors
		}
		return nil
	}
	if cfg.JSON == flags.RipgrepJSON && (cfg.Count || cfg.CountMatches || cfg.List != flags.NoFiles) {
		return errors.New("--json=ripgrep has no messages for counts or for lists of files")
	}
	if cfg.InitialTab && cfg.JSON == flags.NoJSON {
		return errors.New("--initial-tab cannot go with the flags that bring ripgrep's layout, such as --column, --trim and --multiline")
	}
	p.tallies = cfg.JSON == flags.RipgrepJSON || cfg.Stats && p.ripgrep
	layout := &printer.RipgrepOptions{
		JSON:         cfg.JSON == flags.RipgrepJSON,
		Stats:        p.tallies,
		Column:       column,
		PerMatch:     cfg.Vimgrep,
		Trim:         cfg.Trim,
		MaxColumns:   cfg.MaxColumns,
		Preview:      cfg.Preview,
		LineEnd:      "\n",
		MatchField:   cfg.MatchField.Or(":"),
		ContextField: cfg.ContextField.Or("-"),
	}
	p.print.Ripgrep = layout
	if cfg.NullData {
		layout.LineEnd = "\x00"
	} else if cfg.CRLF {
		layout.LineEnd = "\r\n"
	}
	if layout.JSON && !cfg.Files {
		p.print.Separator, p.print.PathSeparator = nil, ""
	}
	var base *printer.Colors
	if !p.ripgrep && p.Getenv("GREP_COLORS") != "" {
		base = &gnuColors
	}
	styles, err := printer.ParseStyles(cfg.Colors, base)
	if colored {
		layout.Styles = styles
	}
	return err
}

func (p *plan) colored(terminal bool) bool {
	switch when := p.cfg.Color; {
	case p.cfg.JSON != flags.NoJSON && !p.cfg.Files || when == "never" || when == "" && p.gnu:
		return false
	case when == "always":
		return true
	}
	return terminal && p.Getenv("NO_COLOR") == "" && p.Getenv("TERM") != "dumb" && enableColor(p.Stdout)
}

// context returns the lines of context on one side; negative if none was asked for.
func (p *plan) context(side int) int {
	if side < 0 {
		return p.cfg.Context
	}
	return side
}

func (p *plan) planSearch(terminal bool) {
	cfg := p.cfg
	before, after := p.context(cfg.Before), p.context(cfg.After)
	p.search = search.Options{
		Invert:         cfg.Invert,
		MaxCount:       cfg.MaxCount,
		Before:         max(before, 0),
		After:          max(after, 0),
		Grouped:        before > 0 || after > 0 || !p.ripgrep && (before == 0 || after == 0),
		Passthru:       cfg.Passthru,
		StopOnNonmatch: cfg.StopOnNonmatch,
		NullData:       cfg.NullData,
		LineNumbers:    p.print.LineNumbers || p.print.JSON,
		ValidOnly:      p.gnu && !p.bytes && !cfg.OnlyMatching,
		ShowBinary:     cfg.JSON == flags.RipgrepJSON,
		Ripgrep:        p.ripgrep,
		Eager:          terminal,
		Helpers:        make(chan struct{}, p.jobs-1),
	}
	if cfg.Passthru {
		p.search.After = math.MaxInt
	}
	if cfg.StopOnNonmatch {
		p.search.After = min(p.search.After, 1)
	}
	p.counts = cfg.Count || cfg.CountMatches
	p.countsMatches = !cfg.Invert && (cfg.CountMatches || p.ripgrep && cfg.Count && cfg.OnlyMatching)
	switch brief := cfg.Quiet || cfg.List != flags.NoFiles; {
	case brief && !p.tallies:
		p.search.Goal = search.FindOne
	case brief || p.counts:
		p.search.Goal, p.search.CountMatches = search.CountLines, p.countsMatches || p.tallies
	default:
		p.search.Matches = p.print.NeedsMatches() || cfg.Replace.Given
	}
}
