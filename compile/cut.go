package compile

// A cheapest set of positions that every match must pass is a minimum vertex
// cut between the start and acceptance. It is found as a maximum flow in which
// only positions have a limited capacity. Each round saturates all the paths
// that one depth-first search finds, so a union of any width takes one round.

// Cut returns a set of positions that every match passes through, with the
// least total cost and, among equals, nearest the start. It also returns the
// positions that a match can pass before it first meets the cut. Costs are by
// position, positive and below 1<<32. It reports false if a match may be empty,
// or if the search would take more than linear time.
func (p *Program) Cut(costs []int64) (cut, before []int32, ok bool) {
	if p.minLen == 0 {
		return nil, nil, false
	}
	sink := int32(len(p.nodes))
	g := network{head: make([]int32, sink+1), arcs: make([]arc, 2, 3*sink), work: cutWork * int(sink)}
	for j, n := range p.nodes {
		from := int32(j)
		switch n.op {
		case nodeRead:
			g.connect(from, int32(n.next), costs[n.arg])
		case nodeAccept:
			g.connect(from, sink, unlimited)
		case nodeFork:
			g.connect(from, n.arg, unlimited)
			g.connect(from, int32(n.next), unlimited)
		case nodeAssert, nodeMark, nodeAsk:
			g.connect(from, int32(n.next), unlimited)
		}
	}
	for g.explore(int32(p.start), sink) {
		g.push(int32(p.start), sink, unlimited)
		if g.work < 0 {
			return nil, nil, false
		}
	}
	crosses := func(n node) bool {
		return n.op == nodeRead && g.open[p.leaves[n.arg]] && !g.open[n.next]
	}
	reached := p.reach(crosses)
	for pos, j := range p.leaves[:p.Positions()] {
		switch {
		case !reached[j]:
		case crosses(p.nodes[j]):
			cut = append(cut, int32(pos))
		default:
			before = append(before, int32(pos))
		}
	}
	return cut, before, true
}

const (
	unlimited = 1 << 60
	cutWork   = 100 // steps allowed for each node; usual patterns take under 10
)

// A network is the residual graph of a flow.
type network struct {
	arcs   []arc   // arcs[i^1] is the reverse of arcs[i]; index 0 ends a list
	head   []int32 // by vertex: its first arc
	cursor []int32 // by vertex: its first arc not yet found blocked in this round
	open   []bool  // by vertex: the source reaches it, and it is not on the current path
	work   int
	queue  []int32
}

type arc struct {
	to, next int32
	residual int64
}

func (g *network) connect(from, to int32, capacity int64) {
	g.arcs = append(g.arcs, arc{to, g.head[from], capacity})
	g.head[from] = int32(len(g.arcs) - 1)
	g.arcs = append(g.arcs, arc{from, g.head[to], 0})
	g.head[to] = int32(len(g.arcs) - 1)
}

// explore begins a round, and reports whether arcs with capacity left lead to the sink.
func (g *network) explore(source, sink int32) bool {
	g.cursor = append(g.cursor[:0], g.head...)
	g.open = append(g.open[:0], make([]bool, len(g.head))...)
	g.open[source], g.work = true, g.work-len(g.head)
	g.queue = append(g.queue[:0], source)
	for i := 0; i < len(g.queue); i++ {
		for a := g.head[g.queue[i]]; a != 0; a = g.arcs[a].next {
			if to := g.arcs[a].to; g.arcs[a].residual > 0 && !g.open[to] {
				g.open[to] = true
				g.queue = append(g.queue, to)
			}
		}
	}
	return g.open[sink]
}

// push sends up to limit from v to the sink.
func (g *network) push(v, sink int32, limit int64) (sent int64) {
	if v == sink {
		return limit
	}
	g.open[v] = false
	g.work--
	for ; g.cursor[v] != 0 && g.work >= 0; g.cursor[v] = g.arcs[g.cursor[v]].next {
		if a := g.cursor[v]; g.arcs[a].residual > 0 && g.open[g.arcs[a].to] {
			flow := g.push(g.arcs[a].to, sink, min(limit-sent, g.arcs[a].residual))
			g.arcs[a].residual -= flow
			g.arcs[a^1].residual += flow
			sent += flow
			if sent == limit {
				break
			}
		}
	}
	g.open[v] = true
	return sent
}
