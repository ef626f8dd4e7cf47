package engine

// This file replaces matches. A template is parsed once for all the matches
// of a call, and the matcher is asked for no group beyond the last one used.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/glush/glush/engine/internal/plan"
)

// ReplaceAll returns a copy of src with each successive match replaced by
// repl, in which $1 and ${name} stand for groups as in [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	var space partSpace
	out, changed := re.replace(view(src), re.parseTemplate(space[:0], view(repl)), nil)
	return bytesResult(src, out, changed)
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	var space partSpace
	out, changed := re.replace(src, re.parseTemplate(space[:0], repl), nil)
	return stringResult(src, out, changed)
}

// ReplaceAllLiteral returns a copy of src with each successive match replaced
// by repl as it stands: $ has no meaning in it.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	out, changed := re.replace(view(src), []part{{text: view(repl)}}, nil)
	return bytesResult(src, out, changed)
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	out, changed := re.replace(src, []part{{text: repl}}, nil)
	return stringResult(src, out, changed)
}

// ReplaceAllFunc returns a copy of src with each successive match replaced by
// what repl returns for it, in which $ has no meaning.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	out, changed := re.replace(view(src), nil, func(start, end int) string { return view(repl(src[start:end])) })
	return bytesResult(src, out, changed)
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	out, changed := re.replace(src, nil, func(start, end int) string { return repl(src[start:end]) })
	return stringResult(src, out, changed)
}

// replace puts the result of compute, or else the template, in the place of
// each match. If there is none it builds nothing.
func (re *Regexp) replace(src string, template []part, compute func(start, end int) string) (out []byte, changed bool) {
	groups, literal := 1, 0
	for _, p := range template {
		groups = max(groups, min(p.end, len(re.names)))
		literal += len(p.text)
	}
	var space slotSpace
	loc := space.take(2 * groups)
	done := 0
	var cursor plan.Cursor
	cursor.Start(re.matcher, re.input(src))
	for cursor.Next(loc) {
		if !changed {
			out, changed = slices.Grow(out, len(src)+literal), true
		}
		out = append(out, src[done:loc[0]]...)
		if compute != nil {
			out = append(out, compute(loc[0], loc[1])...)
		} else {
			out = expand(out, template, re.names, src, loc)
		}
		done = loc[1]
	}
	if !changed {
		return nil, false
	}
	out = append(out, src[done:]...)
	if len(out) == 0 || len(out) < len(src)/4 {
		// A small result should not keep a large buffer alive, and an empty one is nil.
		out = append([]byte(nil), out...)
	}
	return out, true
}

func bytesResult(src, out []byte, changed bool) []byte {
	if changed {
		return out
	}
	return append([]byte(nil), src...)
}

func stringResult(src string, out []byte, changed bool) string {
	if changed {
		return view(out)
	}
	return src
}

// Expand appends the template to dst, with the groups that it refers to filled
// in from src, and returns the result. Match is as [Regexp.FindSubmatchIndex]
// gives it.
//
// A reference is $name or ${name}, where the name is a group's name or number
// and consists of letters, digits and underscores. Without braces it is as
// long as possible, so $1st means ${1st} and not ${1}st. A group that does not
// exist or took no part gives no text. Write $$ for a dollar sign.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	var space partSpace
	// The template is copied because dst may overlap it.
	return expand(dst, re.parseTemplate(space[:0], string(template)), re.names, src, match)
}

// ExpandString is [Regexp.Expand] with the template and the source as strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	var space partSpace
	return expand(dst, re.parseTemplate(space[:0], template), re.names, src, match)
}

// A part of a template is literal text and then one group: the first from
// first to end-1 that took part in the match and, if name is set, has that name.
type part struct {
	text       string
	name       string
	first, end int
}

// A partSpace keeps a template of ordinary length off the heap.
type partSpace [6]part

func expand[Text string | []byte](dst []byte, template []part, names []string, src Text, match []int) []byte {
	for i := range template {
		p := &template[i]
		dst = append(dst, p.text...)
		for g := p.first; g < min(p.end, len(match)/2); g++ {
			if match[2*g] >= 0 && (p.name == "" || p.name == names[g]) {
				dst = append(dst, src[match[2*g]:match[2*g+1]]...)
				break
			}
		}
	}
	return dst
}

// parseTemplate appends the parts of the template to parts.
func (re *Regexp) parseTemplate(parts []part, template string) []part {
	for template != "" {
		dollar := strings.IndexByte(template, '$')
		if dollar < 0 {
			return append(parts, part{text: template})
		}
		name, rest := cutName(template[dollar+1:])
		if name == "" {
			// A $ that refers to nothing is literal, and so is $$.
			parts = append(parts, part{text: template[:dollar+1]})
			template = strings.TrimPrefix(template[dollar+1:], "$")
			continue
		}
		p := part{text: template[:dollar]}
		if number, ok := groupNumber(name); ok {
			p.first, p.end = number, number+1
		} else if first := slices.Index(re.names, name); first >= 0 {
			p.name, p.first, p.end = name, first, len(re.names)
			for re.names[p.end-1] != name {
				p.end--
			}
		}
		parts, template = append(parts, p), rest
	}
	return parts
}

// cutName takes name or {name} off the front of s. The name is "" if neither is there.
func cutName(s string) (name, rest string) {
	s, braced := strings.CutPrefix(s, "{")
	rest = strings.TrimLeftFunc(s, func(r rune) bool {
		return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
	})
	name = s[:len(s)-len(rest)]
	if !braced {
		return name, rest
	}
	if rest, closed := strings.CutPrefix(rest, "}"); closed {
		return name, rest
	}
	return "", ""
}

// groupNumber reads a name as a number. For regexp, digits that are more than
// nine or have a leading zero are only a name.
func groupNumber(name string) (int, bool) {
	if len(name) > 9 || len(name) > 1 && name[0] == '0' || strings.TrimLeft(name, "0123456789") != "" {
		return 0, false
	}
	n, err := strconv.Atoi(name)
	return n, err == nil
}
