package compile

// Reverse returns the automaton that reads matches from right to left, with
// first and last exchanged and follow turned round. Position i becomes
// Positions()-1-i, so that most edges still go to the next number. The result
// has the same alphabet, one pattern, no groups and no meaningful preference.
// Its lookarounds are those of p, and speak of the text as it is written.
func (p *Program) Reverse() *Program {
	n := int32(p.Positions())
	r := &Program{
		nodes:    make([]node, 1, len(p.nodes)+len(p.nodes)/2+2),
		leaves:   make([]Junction, n+1),
		setOf:    make([]int32, n),
		sets:     p.sets,
		alphabet: p.alphabet,
		minLen:   p.minLen,
		perl:     p.perl,
	}
	// Node j of the result stands for crossing node j of p backward, and
	// before[j] for whatever can be crossed after that.
	r.nodes = r.nodes[:len(p.nodes)]
	before := make([]Junction, len(p.nodes))
	link := func(from int, to Junction) {
		if to != Nowhere {
			before[to] = r.fork(Junction(from), before[to])
		}
	}
	r.leaves[n] = r.add(node{op: nodeAccept, arg: n})
	before[p.start] = r.leaves[n]
	for j, old := range p.nodes {
		link(j, old.next)
		if old.op == nodeFork {
			link(j, Junction(old.arg))
		}
	}
	for j, old := range p.nodes {
		crossed := node{op: nodeAssert, look: Always, next: before[j]}
		switch old.op {
		case nodeFail:
			continue
		case nodeRead:
			pos := n - 1 - old.arg
			crossed = node{op: nodeRead, arg: pos, next: before[j]}
			r.leaves[pos], r.setOf[pos] = Junction(j), p.setOf[old.arg]
		case nodeAssert:
			crossed.look = old.look.mirror()
		case nodeAsk:
			crossed = node{op: nodeAsk, arg: old.arg, next: before[j]}
		case nodeAccept:
			r.start = r.fork(Junction(j), r.start)
		}
		r.nodes[j] = crossed
	}
	for _, look := range p.looks {
		r.looks = append(r.looks, look.mirror())
	}
	r.shorten()
	return r
}

// shorten makes every edge bypass the nodes that only lead on to another, so
// that positions with the same follow set have the same junction.
func (p *Program) shorten() {
	var path []Junction
	resolve := func(j Junction) Junction {
		for path = path[:0]; p.nodes[j].op == nodeAssert && p.nodes[j].look == Always; {
			path = append(path, j)
			// A circle of such nodes, in a part that no match reaches, ends here.
			j, p.nodes[j].next = p.nodes[j].next, Nowhere
		}
		for _, passed := range path {
			p.nodes[passed].next = j
		}
		return j
	}
	p.start = resolve(p.start)
	for j, n := range p.nodes {
		if n.op == nodeFork {
			p.nodes[j].arg = int32(resolve(Junction(n.arg)))
		}
		if n.look != Always {
			p.nodes[j].next = resolve(n.next)
		}
	}
}
