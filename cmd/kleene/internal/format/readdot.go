package format

// DOT describes a drawing, so an automaton is read by the conventions of
// drawings: a final state has two outlines, and an initial one has an arrow from
// a node without any. What fits no convention is refused, never guessed.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/glush/glush/compile/automata"
)

func (a attributes) text() string {
	return labelText(cmp.Or(a[fullLabel], a["label"], a["xlabel"]))
}

func (a attributes) invisible() bool { return strings.Contains(a["style"], "invis") }

func (n *dotNode) name() string {
	if n.attributes["label"] == `\N` || n.text() == "" {
		return cmp.Or(labelText(n.id), "_")
	}
	return strings.ReplaceAll(n.text(), "\n", " ")
}

func (n *dotNode) isFinal() bool {
	if outlines, err := strconv.Atoi(n.attributes["peripheries"]); err == nil {
		return outlines > 1
	}
	return strings.HasPrefix(strings.ToLower(n.attributes["shape"]), "double")
}

// hasNoOutline reports whether n is drawn as nothing, a dot or bare text.
func (n *dotNode) hasNoOutline() bool {
	shape := strings.ToLower(n.attributes["shape"])
	return n.invisible() || n.attributes["peripheries"] == "0" || slices.Contains([]string{"point", "none", "plain", "plaintext"}, shape)
}

func parseDOT(text string, given *automata.Class) (*File, error) {
	p := newDOTParser(text)
	if err := p.graph(); err != nil {
		return nil, err
	}
	// An invisible edge between states only steers the layout.
	edges := slices.DeleteFunc(p.edges, func(e dotEdge) bool { return e.invisible() && !e.from.hasNoOutline() })
	slices.SortStableFunc(p.nodes, func(x, y *dotNode) int { return x.line - y.line })
	isState := dotStates(p.nodes, edges)
	d, names := draft{given: given}, nameSet{}
	for _, n := range p.nodes {
		if !isState[n] {
			continue
		}
		s := automata.State{Name: names.unique(n.name(), len(d.States)), Final: n.isFinal()}
		if err := d.add("node "+n.id, s); err != nil {
			return nil, &lineError{n.line, err}
		}
	}
	drawn := map[[2]*dotNode]bool{}
	labels := map[string][]automata.Edge{}
	for _, e := range edges {
		ends := [2]*dotNode{e.from, e.to}
		if p.strict && drawn[ends] {
			return nil, errorAt(e.line, "a strict graph draws one edge from %s to %s, and this is a second", e.from.name(), e.to.name())
		}
		drawn[ends] = true
		if err := d.dotEdge(e, isState[e.from], labels); err != nil {
			return nil, errorAt(e.line, "the edge from %s to %s: %w", e.from.name(), e.to.name(), err)
		}
	}
	return d.finish(1, "draw an arrow to it from a node with shape=point")
}

// dotStates tells the states from the nodes that only hold an arrow's tail.
func dotStates(nodes []*dotNode, edges []dotEdge) map[*dotNode]bool {
	isState := map[*dotNode]bool{}
	for _, n := range nodes {
		isState[n] = !n.hasNoOutline()
	}
	for _, e := range edges {
		label := strings.ToLower(strings.TrimSpace(e.text()))
		isState[e.to] = true
		isState[e.from] = isState[e.from] || label != "" && label != "start"
	}
	return isState
}

// dotEdge adds e, or marks its target as initial. Labels holds those read so far.
func (d *draft) dotEdge(e dotEdge, fromState bool, labels map[string][]automata.Edge) error {
	to := d.numbers["node "+e.to.id]
	switch dir := e.attributes["dir"]; {
	case dir != "" && dir != "forward":
		return fmt.Errorf("dir=%s does not point from the first to the second; write the edge in its direction", dir)
	case !fromState:
		d.States[to].Initial = true
		return nil
	}
	text := e.text()
	if labels[text] == nil {
		reads, err := d.dotLabel(text, e.line)
		if err != nil {
			return err
		}
		labels[text] = reads
	}
	from := &d.States[d.numbers["node "+e.from.id]]
	for _, read := range labels[text] {
		read.To = to
		from.Edges = append(from.Edges, read)
	}
	return nil
}

// dotLabel reads one label or a list of them.
func (d *draft) dotLabel(text string, line int) ([]automata.Edge, error) {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return nil, errors.New("it has no label; write ε for the empty word, or give the first shape=point if it only marks the initial state")
	case utf8.RuneCountInString(text) == maxCaption && strings.HasSuffix(text, "…"):
		return nil, errors.New("its label was cut short for drawing, so its letters are lost; write the file again")
	}
	// A comma may be a letter or part of a class, so the widest separator is tried first.
	var err error
	for _, parts := range [][]string{
		strings.Split(text, ", "),
		{text},
		strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '\n' }),
	} {
		var reads []automata.Edge
		reads, err = d.dotLabels(parts, line)
		if len(reads) > 0 {
			return reads, nil
		}
	}
	return nil, cmp.Or(err, fmt.Errorf("%q has no letter", text))
}

func (d *draft) dotLabels(parts []string, line int) ([]automata.Edge, error) {
	reads := make([]automata.Edge, len(parts))
	for i, part := range parts {
		var err error
		reads[i], err = parseLabel(strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
	}
	for i, part := range parts {
		part = strings.TrimSpace(part)
		switch {
		case part == sigma:
			reads[i].On = d.sigma(line)
		case (part == "λ" || part == "Λ") && !d.lists([]rune(part)[0]):
			reads[i] = automata.Edge{Epsilon: true}
		case !reads[i].Epsilon:
			d.checkLetter(part, line)
		}
		d.Alphabet = d.Alphabet.Union(reads[i].On)
	}
	return reads, nil
}
