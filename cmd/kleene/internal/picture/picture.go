// Package picture draws an automaton with Graphviz, which is linked in as WebAssembly.
package picture

import (
	"bytes"
	"fmt"
	"io"

	"github.com/glush/glush/cmd/kleene/internal/format"
	"github.com/glush/glush/compile/automata"
)

// The time of a layout grows steeply with the edges that cross.
const (
	maxStates = 100
	maxEdges  = 250
)

// WriteSVG draws a as SVG.
func WriteSVG(w io.Writer, a *automata.Automaton) error { return write(w, a, "svg") }

// WritePNG draws a as PNG.
func WritePNG(w io.Writer, a *automata.Automaton) error { return write(w, a, "png") }

func write(w io.Writer, a *automata.Automaton, kind string) error {
	edges := 0
	for q := range a.Len() {
		edges += len(a.State(q).Edges)
	}
	if a.Len() > maxStates || edges > maxEdges {
		return fmt.Errorf("the automaton has %d states and %d edges, and a picture holds %d and %d; use --format dot and lay it out with Graphviz",
			a.Len(), edges, maxStates, maxEdges)
	}
	var dot bytes.Buffer
	if err := format.WriteDOT(&dot, a); err != nil {
		return err
	}
	if err := render(w, dot.Bytes(), kind); err != nil {
		return fmt.Errorf("drawing the automaton: %w", err)
	}
	return nil
}
