package engine

// This file parses and expands templates.

import (
	"slices"
	"strings"
	"unicode"
)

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
	for i, r := range s {
		if r != '_' && !unicode.IsDigit(r) && !unicode.IsLetter(r) {
			rest = s[i:]
			break
		}
	}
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
	if len(name) > 9 || len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	n := 0
	for _, c := range []byte(name) {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = 10*n + int(c-'0')
	}
	return n, true
}
