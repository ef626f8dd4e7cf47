package printer

// This file reads ripgrep's --colors, and writes its escape sequences.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const reset = "\x1b[0m"

// Styles holds the escape sequences that begin each part of ripgrep's layout; "" for a part that is plain.
type Styles struct{ path, line, column, match, highlight string }

// A style is what the specifications have said of one part.
type style struct {
	base                             string // SGR parameters from GREP_COLORS
	fg, bg                           string // as written
	bold, italic, underline, intense bool
}

var colorNames = []string{"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"}

// ParseStyles returns ripgrep's colours, or those of GNU grep if they are
// given, as changed by specifications such as match:fg:blue.
func ParseStyles(specs []string, gnu *Colors) (*Styles, error) {
	parts := map[string]*style{"path": {fg: "magenta"}, "line": {fg: "green"}, "column": {}, "match": {fg: "red", bold: true}, "highlight": {}}
	if gnu != nil {
		*parts["path"], *parts["line"] = style{base: gnu.file}, style{base: gnu.number}
		*parts["match"], *parts["highlight"] = style{base: gnu.selectedMatch}, style{base: gnu.selectedLine}
	}
	for _, spec := range specs {
		part, change, _ := strings.Cut(strings.ToLower(spec), ":")
		s := parts[part]
		if s == nil {
			return nil, fmt.Errorf("invalid value %q for --colors: it must begin with path, line, column, match or highlight", spec)
		}
		if want := s.change(change); want != "" {
			return nil, fmt.Errorf("invalid value %q for --colors: %s", spec, want)
		}
	}
	return &Styles{parts["path"].escapes(), parts["line"].escapes(), parts["column"].escapes(), parts["match"].escapes(), parts["highlight"].escapes()}, nil
}

// change applies what follows a part's name. If that is faulty, it says what was expected.
func (s *style) change(text string) (want string) {
	attribute, value, _ := strings.Cut(text, ":")
	switch attribute {
	case "none":
		*s = style{}
	case "fg", "bg":
		if s.color(value, 0) == "" {
			return "a colour is " + strings.Join(colorNames, ", ") + ", a number up to 255, or three such as in 0,128,255"
		}
		if attribute == "fg" {
			s.fg = value
		} else {
			s.bg = value
		}
	case "style":
		name, off := strings.CutPrefix(value, "no")
		field := map[string]*bool{"bold": &s.bold, "italic": &s.italic, "underline": &s.underline, "intense": &s.intense}[name]
		if field == nil {
			return "a style is bold, italic, underline or intense, or one of them after no"
		}
		*field = !off
	default:
		return "after the part comes none, fg:COLOUR, bg:COLOUR or style:STYLE"
	}
	return ""
}

// color returns the SGR parameters of a colour, or "" if it is none. The
// layer is the code of black: 30 for the foreground and 40 for the background.
func (s *style) color(value string, layer int) string {
	if i := slices.Index(colorNames, value); i >= 0 && s.intense {
		return fmt.Sprintf("%d;5;%d", layer+8, i+8)
	} else if i >= 0 {
		return strconv.Itoa(layer + i)
	}
	numbers := strings.Split(value, ",")
	for i, text := range numbers {
		base := 10
		if digits, ok := strings.CutPrefix(text, "0x"); ok {
			text, base = digits, 16
		}
		n, err := strconv.ParseUint(text, base, 8)
		if err != nil {
			return ""
		}
		numbers[i] = strconv.FormatUint(n, 10)
	}
	switch len(numbers) {
	case 1:
		return fmt.Sprintf("%d;5;%s", layer+8, numbers[0])
	case 3:
		return fmt.Sprintf("%d;2;%s", layer+8, strings.Join(numbers, ";"))
	}
	return ""
}

func (s *style) escapes() string {
	var out strings.Builder
	add := func(wanted bool, parameters string) {
		if wanted && parameters != "" {
			out.WriteString("\x1b[" + parameters + "m")
		}
	}
	add(true, s.base)
	add(s.bold, "1")
	add(s.italic, "3")
	add(s.underline, "4")
	add(true, s.color(s.fg, 30))
	add(true, s.color(s.bg, 40))
	return out.String()
}

func (p *Printer) setStyle(escapes string) { p.buf = append(append(p.buf, reset...), escapes...) }

func (p *Printer) styled(escapes string, text []byte) {
	p.setStyle(escapes)
	p.write(text)
	p.setStyle("")
}
