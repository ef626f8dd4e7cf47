package grep

// This file gathers the patterns and compiles them.

import (
	"errors"
	"slices"
	"strings"

	"github.com/glush/glush/cmd/glush/internal/flags"
	"github.com/glush/glush/cmd/glush/internal/pattern"
	"github.com/glush/glush/cmd/glush/internal/printer"
	"github.com/glush/glush/cmd/glush/internal/search"
	"github.com/glush/glush/cmd/glush/internal/walk"
)

// readQuery gathers the patterns. An empty file holds none.
func (p *plan) readQuery() (pattern.Query, error) {
	var q pattern.Query
	if p.ripgrep && p.rereadsStdin() {
		return q, errors.New("-f - uses up standard input, so it cannot be read again: put the patterns in a file")
	}
	for _, t := range p.cfg.Patterns {
		if !t.IsFile {
			q.Any = append(q.Any, pattern.Source{Text: t.Value, Single: p.ripgrep || p.cfg.Multiline})
			continue
		}
		text, err := p.readList(t.Value)
		if err != nil {
			return q, err
		}
		if text != "" {
			source := pattern.Source{File: t.Value, Text: strings.TrimSuffix(text, "\n")}
			p.warnOfBlanks(source)
			q.Any = append(q.Any, source)
		}
	}
	for _, text := range p.cfg.And {
		q.And = append(q.And, pattern.Source{Text: text})
	}
	for _, text := range p.cfg.Not {
		q.Not = append(q.Not, pattern.Source{Text: text})
	}
	return q, nil
}

// perlSyntax is what ripgrep's -P selects.
const perlSyntax = pattern.Go

func (p *plan) syntax() pattern.Syntax {
	if p.cfg.Engine == "pcre2" && !p.cfg.Fixed {
		return perlSyntax
	}
	return p.cfg.Syntax.Or(p.defaultSyntax)
}

func (p *plan) planMatcher() (err error) {
	cfg := p.cfg
	if !cfg.Files {
		p.query, err = p.readQuery()
		if err != nil {
			return err
		}
		p.hopeless = cfg.MaxCount == 0 || p.selectsNothing()
	}
	if cfg.Multiline && len(cfg.And)+len(cfg.Not) > 0 {
		return errors.New("--and and --not judge single lines, so they cannot go with --multiline")
	}
	opt := pattern.Options{
		Syntax:     p.syntax(),
		Literal:    cfg.Fixed,
		IgnoreCase: cfg.Case == flags.IgnoreCase,
		SmartCase:  cfg.Case == flags.SmartCase,
		WholeWords: cfg.WholeWords,
		WholeLines: cfg.WholeLines,
		NullData:   cfg.NullData,
		CRLF:       cfg.CRLF || p.asSaved() && !p.ripgrep,
		StrictCRLF: cfg.CRLF,
		Multiline:  cfg.Multiline,
		DotAll:     cfg.DotAll,
		Bytes:      p.bytes,
		ValidOnly:  p.gnu || p.ripgrep,
		Offsets:    p.search.Matches || p.search.CountMatches || cfg.Multiline,
		Groups:     cfg.JSON == flags.GlushJSON || cfg.Replace.Given,
		MaxStates:  cfg.MaxStates,
	}
	err = p.compile(opt)
	if err != nil && cfg.Engine == "auto" {
		opt.Syntax = perlSyntax
		err = p.compile(opt)
	}
	if err != nil {
		return err
	}
	if !p.ripgrep {
		asRune, asBytes := p.matcher.NamesMark()
		p.input.KeepBOM, p.input.BOM = asRune, p.input.BOM && !asBytes
	}
	if p.matcher.SpansLines() {
		p.spanLines()
	}
	if p.advises() && p.matcher.NeedsUTF8() {
		p.respellings = p.otherSpellings()
	}
	if cfg.Replace.Given {
		p.print.Replace, err = printer.ParseTemplate(cfg.Replace.Value, p.matcher.Names(), p.ripgrep)
	}
	return err
}

// compile builds the matcher. In Rust's syntax, a pattern may not ask for a byte that ends lines.
func (p *plan) compile(opt pattern.Options) (err error) {
	p.matcher, err = pattern.Compile(p.query, opt)
	switch {
	case err != nil || opt.Syntax != pattern.Ripgrep:
		return err
	case p.matcher.NamesNewline():
		return errors.New(`a pattern has the literal "\n", which no line holds: give --multiline (-U)`)
	case p.matcher.NamesNUL() && opt.NullData && !opt.Multiline:
		return errors.New("a pattern has a NUL, which no line holds with --null-data: give --multiline (-U)")
	case p.matcher.NamesNUL() && !opt.NullData && p.cfg.Binary.Or(search.Report) != search.Text:
		return errors.New("a pattern has a NUL, which only binary files hold: give --text (-a)")
	}
	return nil
}

// rereadsStdin reports whether standard input is named again after it has given patterns.
func (p *plan) rereadsStdin() bool {
	stdin := flags.Text{Value: walk.Stdin, IsFile: true}
	i := slices.Index(p.cfg.Patterns, stdin)
	return i >= 0 && (slices.Contains(p.cfg.Patterns[i+1:], stdin) || slices.Contains(p.operands, walk.Stdin))
}

// spanLines has each input searched as a whole.
func (p *plan) spanLines() {
	p.input.Whole, p.search.Multiline, p.sampled = true, true, p.ripgrep
	p.countsMatches = p.countsMatches || !p.cfg.Invert
	if p.print.Ripgrep != nil {
		p.print.Ripgrep.Multiline = true
	}
}

// selectsNothing spots the queries for which GNU grep opens no file: one with
// no pattern, and the inverse of the empty pattern.
func (p *plan) selectsNothing() bool {
	q := p.query
	if !p.cfg.Invert {
		return len(q.Any) == 0
	}
	for _, s := range q.Any {
		if strings.Trim(s.Text, "\n") != "" {
			return false
		}
	}
	return len(q.Any) > 0 && !p.ripgrep && len(q.And)+len(q.Not) == 0 && !p.cfg.WholeWords && !p.cfg.WholeLines
}
