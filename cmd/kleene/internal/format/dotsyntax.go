package format

// This file parses Graphviz's DOT language into nodes and edges with their
// attributes. The libraries that do so keep no line numbers, which errors need.

import (
	"html"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxDOTDepth = 100       // subgraphs inside one another
	maxDOTEdges = 5_000_000 // {a b c} -> {d e f} multiplies them
)

// attributes holds only the keys that bear on an automaton, so a copy is cheap.
type attributes map[string]string

var dotKeys = []string{"label", "xlabel", fullLabel, "shape", "style", "peripheries", "dir"}

type dotNode struct {
	id       string
	line     int // of the first statement about it alone, or else of its first mention
	declared bool
	attributes
}

type dotEdge struct {
	from, to *dotNode
	line     int
	attributes
}

// A dotScope holds the defaults of a graph or subgraph, and the nodes named in it.
type dotScope struct {
	node, edge attributes
	members    []*dotNode
	depth      int
}

// A dotToken is an identifier, or a keyword or punctuation in lower case.
type dotToken struct {
	text string
	isID bool
	line int
}

// A dotParser keeps its first error, and sees the end of the text from then on.
type dotParser struct {
	rest  string
	line  int
	token dotToken
	err   error

	strict bool
	byID   map[string]*dotNode
	nodes  []*dotNode
	edges  []dotEdge
}

func newDOTParser(text string) *dotParser {
	p := &dotParser{rest: text, line: 1, byID: map[string]*dotNode{}}
	p.next()
	return p
}

// isDOT reports whether text begins as a graph does.
func isDOT(text string) bool {
	p := newDOTParser(text)
	p.take("strict")
	if !p.take("digraph") && !p.take("graph") {
		return false
	}
	if p.token.isID {
		p.next()
	}
	return p.take("{")
}

func (p *dotParser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = errorAt(p.token.line, format, args...)
	}
	p.rest, p.token = "", dotToken{}
}

// cut consumes n bytes and returns them.
func (p *dotParser) cut(n int) string {
	text := p.rest[:n]
	p.rest = p.rest[n:]
	p.line += strings.Count(text, "\n")
	return text
}

func (p *dotParser) skipBlanks() {
	for {
		p.cut(len(p.rest) - len(strings.TrimLeftFunc(p.rest, unicode.IsSpace)))
		switch {
		case strings.HasPrefix(p.rest, "//") || strings.HasPrefix(p.rest, "#"):
			comment, _, _ := strings.Cut(p.rest, "\n")
			p.cut(len(comment))
		case strings.HasPrefix(p.rest, "/*") && strings.Contains(p.rest[2:], "*/"):
			p.cut(strings.Index(p.rest[2:], "*/") + len("/**/"))
		default:
			return
		}
	}
}

func isDOTLetter(r rune) bool {
	return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && !unicode.IsSpace(r)
}

func (p *dotParser) next() {
	p.skipBlanks()
	p.token = dotToken{line: p.line}
	unsigned := strings.TrimPrefix(p.rest, "-")
	afterWord := strings.TrimLeftFunc(unsigned, isDOTLetter)
	switch {
	case p.rest == "":
	case p.rest[0] == '"':
		p.quoted()
	case p.rest[0] == '<':
		p.markup()
	case len(afterWord) < len(unsigned):
		word := p.cut(len(p.rest) - len(afterWord))
		p.token.text = strings.ToLower(word)
		if !slices.Contains([]string{"strict", "graph", "digraph", "subgraph", "node", "edge"}, p.token.text) {
			p.token.text, p.token.isID = word, true
		}
	case strings.HasPrefix(p.rest, "->") || strings.HasPrefix(p.rest, "--"):
		p.token.text = p.cut(2)
	default:
		p.token.text = p.cut(1)
	}
}

// quoted reads a string. Its escapes stay for [labelText], except a line's continuation.
func (p *dotParser) quoted() {
	var text strings.Builder
	for i := 1; i < len(p.rest); i++ {
		switch {
		case p.rest[i] == '"':
			p.cut(i + 1)
			p.token.text, p.token.isID = text.String(), true
			return
		case strings.HasPrefix(p.rest[i:], "\\\n"):
			i++
		case p.rest[i] == '\\' && i+1 < len(p.rest):
			text.WriteString(p.rest[i : i+2])
			i++
		default:
			text.WriteByte(p.rest[i])
		}
	}
	p.fail("a string is not closed")
}

// markup reads an HTML label as the text outside its tags.
func (p *dotParser) markup() {
	var text strings.Builder
	depth := 0
	for i, r := range p.rest {
		switch {
		case r == '<':
			depth++
			if depth == 2 && strings.EqualFold(p.rest[i:min(i+3, len(p.rest))], "<br") {
				text.WriteString(`\n`)
			}
		case r == '>':
			depth--
		case r == '\\' && depth == 1:
			text.WriteString(`\\`)
		case depth == 1:
			text.WriteRune(r)
		}
		if depth == 0 {
			p.cut(i + 1)
			p.token.text, p.token.isID = text.String(), true
			return
		}
	}
	p.fail("an HTML label is not closed")
}

var dotEscapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n", `\l`, "\n", `\r`, "\n")

// labelText returns what Graphviz draws for a label.
func labelText(label string) string { return html.UnescapeString(dotEscapes.Replace(label)) }

func (p *dotParser) at(text string) bool { return !p.token.isID && p.token.text == text }

func (p *dotParser) take(text string) bool {
	if !p.at(text) {
		return false
	}
	p.next()
	return true
}

func (p *dotParser) expected(what string) {
	if p.at("") {
		p.fail("the DOT graph ends where %s should be", what)
	}
	p.fail("the DOT graph has %.40q where %s should be", p.token.text, what)
}

// id reads an identifier, which may be strings joined by +.
func (p *dotParser) id() string {
	var id strings.Builder
	for more := true; more; more = p.take("+") {
		if !p.token.isID {
			p.expected("a name or a quoted string")
		}
		id.WriteString(p.token.text)
		p.next()
	}
	return id.String()
}

func (p *dotParser) graph() error {
	p.strict = p.take("strict")
	if !p.take("digraph") {
		p.fail("the graph is undirected, and an automaton is a digraph")
	}
	p.block(&dotScope{node: attributes{}, edge: attributes{}})
	p.take(";")
	if !p.at("") {
		p.fail("there is more after the end of the graph")
	}
	return p.err
}

// block reads the optional name and the braces of a graph or subgraph.
func (p *dotParser) block(scope *dotScope) {
	if p.token.isID {
		p.id()
	}
	if !p.take("{") {
		p.expected("{")
	}
	for p.err == nil && !p.take("}") {
		p.statement(scope)
	}
}

func (p *dotParser) statement(scope *dotScope) {
	switch {
	case p.take(";"):
	case p.take("node"):
		maps.Copy(scope.node, p.attributes())
	case p.take("edge"):
		maps.Copy(scope.edge, p.attributes())
	case p.take("graph"):
		p.attributes()
	case p.atAssignment():
		p.id()
		p.take("=")
		p.id()
	default:
		p.path(scope)
	}
}

func (p *dotParser) atAssignment() bool {
	p.skipBlanks()
	return p.token.isID && strings.HasPrefix(p.rest, "=")
}

// path reads nodes with their attributes, or a chain of edges with theirs.
func (p *dotParser) path(scope *dotScope) {
	line, isSubgraph := p.token.line, !p.token.isID
	stops := [][]*dotNode{p.stop(scope)}
	for p.take("->") {
		stops = append(stops, p.stop(scope))
	}
	own := p.attributes()
	if len(stops) == 1 && !isSubgraph {
		for _, n := range stops[0] {
			maps.Copy(n.attributes, own)
			if !n.declared {
				n.line, n.declared = line, true
			}
		}
	}
	all := maps.Clone(scope.edge)
	maps.Copy(all, own)
	for i, targets := range stops[1:] {
		if int64(len(p.edges))+int64(len(stops[i]))*int64(len(targets)) > maxDOTEdges {
			p.fail("the graph has more than %d edges", maxDOTEdges)
			return
		}
		for _, from := range stops[i] {
			for _, to := range targets {
				p.edges = append(p.edges, dotEdge{from, to, line, all})
			}
		}
	}
}

// stop reads a subgraph or a list of nodes, and returns the nodes.
func (p *dotParser) stop(scope *dotScope) []*dotNode {
	var nodes []*dotNode
	if p.take("subgraph") || p.at("{") {
		inner := &dotScope{node: maps.Clone(scope.node), edge: maps.Clone(scope.edge), depth: scope.depth + 1}
		if inner.depth > maxDOTDepth {
			p.fail("subgraphs are nested more than %d deep", maxDOTDepth)
		}
		p.block(inner)
		nodes = inner.members
	} else {
		for more := true; more; more = p.take(",") {
			nodes = append(nodes, p.node(scope))
		}
	}
	scope.members = append(scope.members, nodes...)
	return nodes
}

// node reads a node's name. A new node takes the defaults that hold at its first mention.
func (p *dotParser) node(scope *dotScope) *dotNode {
	line := p.token.line
	id := p.id()
	for p.take(":") {
		p.id() // a port only says where an edge is drawn
	}
	if p.byID[id] == nil {
		p.byID[id] = &dotNode{id: id, line: line, attributes: maps.Clone(scope.node)}
		p.nodes = append(p.nodes, p.byID[id])
	}
	return p.byID[id]
}

func (p *dotParser) attributes() attributes {
	found := attributes{}
	for p.take("[") {
		for p.err == nil && !p.take("]") {
			key := p.id()
			if !p.take("=") {
				p.expected("=")
			}
			value := p.id()
			if slices.Contains(dotKeys, key) {
				found[key] = value
			}
			if !p.take(",") {
				p.take(";")
			}
		}
	}
	return found
}
