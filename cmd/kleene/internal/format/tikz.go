package format

// TikZ's automata library draws the states and edges. Users' text is set in the
// typewriter font, which has every ASCII character at its own code, so the
// picture compiles with pdfLaTeX and needs no other package.

import (
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/compile/automata"
)

// Distances are in centimetres. TeX cannot hold one over 575.
const (
	maxTikZStates  = 100
	maxTikZCaption = 20 // the characters of a name that widen the grid
	tikzGrid       = 2.2
	tikzCharacter  = 0.16
	tikzClearance  = 0.33 // steps of the grid between an edge and the centre of another state
)

// WriteLaTeX writes a document that holds the picture of a.
func WriteLaTeX(w io.Writer, a *automata.Automaton) error {
	return writeTikZ(w, a, `\documentclass[tikz,border=4pt]{standalone}
\usetikzlibrary{automata}
\begin{document}
`, "\\end{document}\n")
}

// WriteTikZ writes the picture of a, for a document to include.
func WriteTikZ(w io.Writer, a *automata.Automaton) error {
	return writeTikZ(w, a, `% Needs \usepackage{tikz} and \usetikzlibrary{automata}.`+"\n", "")
}

func writeTikZ(w io.Writer, a *automata.Automaton, before, after string) error {
	if a.Len() > maxTikZStates {
		return fmt.Errorf("the automaton has %d states, and a TikZ picture holds %d; use --format dot and lay it out with Graphviz", a.Len(), maxTikZStates)
	}
	states := States(a)
	places := layOut(states)
	widest := 0
	for _, s := range states {
		widest = max(widest, min(utf8.RuneCountInString(s.Name), maxTikZCaption))
	}
	grid := tikzGrid + tikzCharacter*float64(widest)
	var out strings.Builder
	out.WriteString(before + `\begin{tikzpicture}[->, >=stealth, auto, semithick, initial text=, font=\ttfamily]` + "\n")
	for q, s := range states {
		style := "state"
		if s.Initial {
			style += ", initial"
		}
		if s.Final {
			style += ", accepting"
		}
		fmt.Fprintf(&out, "  \\node[%s] (q%d) at (%.1f, %.1f) {%s};\n",
			style, q, grid*float64(places[q].column), grid*float64(-places[q].row), texText(shorten(s.Name)))
	}
	labels := labelCache{}
	for q, s := range states {
		for i := 0; i < len(s.Edges); i++ {
			e := s.Edges[i]
			text := labels.drawn(e)
			if i+1 < len(s.Edges) && s.Edges[i+1].To == e.To { // an ε-edge and another share an arrow
				i++
				text += ", " + labels.drawn(s.Edges[i])
			}
			returns := slices.ContainsFunc(states[e.To].Edges, func(back automata.Edge) bool { return back.To == q })
			fmt.Fprintf(&out, "  \\path (q%d) edge%s node {%s} (q%d);\n", q, tikzRoute(places, q, e.To, returns), texText(shorten(text)), e.To)
		}
	}
	out.WriteString("\\end{tikzpicture}\n" + after)
	_, err := io.WriteString(w, out.String())
	return err
}

// tikzRoute returns the least bend that takes an edge clear of the other states,
// or else the one that comes closest. If an edge returns, both bend to their left.
func tikzRoute(places []place, from, to int, returns bool) string {
	switch {
	case from == to && places[from].row == 0:
		return "[loop above]"
	case from == to:
		return "[out=330, in=300, loop]" // beside the edges within a column
	}
	angles := []int{0, 20, -20, 35, -35, 50, -50, 70, -70}
	if returns {
		angles = []int{15, 35, 50, 70}
	}
	best, widest := 0, -1.0
	for _, angle := range angles {
		if room := min(clearance(places, from, to, angle), tikzClearance); room > widest {
			best, widest = angle, room
		}
	}
	switch {
	case best > 0:
		return fmt.Sprintf("[bend left=%d]", best)
	case best < 0:
		return fmt.Sprintf("[bend right=%d]", -best)
	}
	return ""
}

// clearance returns how near, in steps of the grid, an edge comes to another
// state when it bends left by the given degrees.
func clearance(places []place, from, to, degrees int) float64 {
	const (
		reach   = 0.3915 // of TikZ's control points, as a part of the distance between the ends
		samples = 24
	)
	point := func(q int) complex128 { return complex(float64(places[q].column), float64(-places[q].row)) }
	start, end := point(from), point(to)
	turn := cmplx.Rect(reach, float64(degrees)*math.Pi/180)
	out, in := start+(end-start)*turn, end-(end-start)*cmplx.Conj(turn)
	nearest := math.Inf(1)
	for i := 1; i < samples; i++ {
		t := complex(float64(i)/samples, 0)
		at := (1-t)*(1-t)*((1-t)*start+3*t*out) + t*t*(3*(1-t)*in+t*end)
		for q := range places {
			if q != from && q != to {
				nearest = min(nearest, cmplx.Abs(at-point(q)))
			}
		}
	}
	return nearest
}

// texSymbols holds the characters beyond ASCII that every LaTeX can set.
var texSymbols = func() map[rune]string {
	symbols := map[rune]string{'∅': `$\emptyset$`, '…': `\dots{}`, 'ϵ': `$\epsilon$`}
	names := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon
		varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	for i, r := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ") {
		symbols[r] = `$\` + names[i] + `$`
	}
	for digit := range rune(10) {
		symbols['₀'+digit] = fmt.Sprintf("$_%d$", digit)
	}
	for _, r := range "àáâãäçèéêëìíîïñòóôõöùúûüýßÀÁÂÃÄÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝ" {
		symbols[r] = string(r)
	}
	return symbols
}()

// texText returns what sets text as it is. A character that pdfLaTeX may lack
// is given by its code.
func texText(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case texSymbols[r] != "":
			out.WriteString(texSymbols[r])
		case r >= utf8.RuneSelf:
			out.WriteString(texText(fmt.Sprintf(`\x{%X}`, r)))
		case strings.ContainsRune("\\{}$&#^_%~\"`<>|-", r): // commands, or parts of ligatures
			fmt.Fprintf(&out, `{\char%d}`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
