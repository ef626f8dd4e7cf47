package compile

// A cheapest set of positions that every match must pass is a minimum vertex
// cut between the start and acceptance. It is found as a maximum flow, by
// Dinic's method, in which only positions have a limited capacity.

// Cut returns a set of positions that every match passes through, with the
// least total cost and, among equals, nearest the start. It also returns the
// positions that a match can pass before it first meets the cut. Costs are by
// position, positive and below 1<<32. It reports false if a match may be empty.
func (p *Program) Cut(costs []int64) (cut, before []int32, ok bool) {
	if p.minLen == 0 {
		return nil, nil, false
	}
	sink := int32(len(p.nodes))
	g := network{head: make([]int32, sink+1), arcs: make([]arc, 2, 3*sink)}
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
		case nodeAssert, nodeMark:
			g.connect(from, int32(n.next), unlimited)
		}
	}
	for g.layer(int32(p.start), sink) {
		g.push(int32(p.start), sink, unlimited)
	}
	crosses := func(n node) bool {
		return n.op == nodeRead && g.level[p.leaves[n.arg]] > 0 && g.level[n.next] == 0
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

const unlimited = 1 << 60

type network struct {
	arcs   []arc   // arcs[i^1] is the reverse of arcs[i]; index 0 ends a list
	head   []int32 // by vertex: its first arc
	cursor []int32 // by vertex: its first arc not yet found blocked in this layering
	level  []int32 // by vertex: 1 + its distance from the source, or 0 if cut off
	queue  []int32
}

type arc struct {
	to, next int32
	room     int64
}

func (g *network) connect(from, to int32, capacity int64) {
	g.arcs = append(g.arcs, arc{to, g.head[from], capacity})
	g.head[from] = int32(len(g.arcs) - 1)
	g.arcs = append(g.arcs, arc{from, g.head[to], 0})
	g.head[to] = int32(len(g.arcs) - 1)
}

// layer measures distances along arcs with room, and reports whether any lead
// to the sink.
func (g *network) layer(source, sink int32) bool {
	g.cursor = append(g.cursor[:0], g.head...)
	g.level = append(g.level[:0], make([]int32, len(g.head))...)
	g.level[source] = 1
	g.queue = append(g.queue[:0], source)
	for i := 0; i < len(g.queue); i++ {
		v := g.queue[i]
		for a := g.head[v]; a != 0; a = g.arcs[a].next {
			if to := g.arcs[a].to; g.arcs[a].room > 0 && g.level[to] == 0 {
				g.level[to] = g.level[v] + 1
				g.queue = append(g.queue, to)
			}
		}
	}
	return g.level[sink] != 0
}

// push sends up to limit from v to the sink along shortest paths.
func (g *network) push(v, sink int32, limit int64) (sent int64) {
	if v == sink {
		return limit
	}
	for a := g.cursor[v]; a != 0; a = g.arcs[a].next {
		g.cursor[v] = a
		if to := g.arcs[a].to; g.arcs[a].room > 0 && g.level[to] == g.level[v]+1 {
			flow := g.push(to, sink, min(limit-sent, g.arcs[a].room))
			g.arcs[a].room -= flow
			g.arcs[a^1].room += flow
			if sent += flow; sent == limit {
				return sent
			}
		}
	}
	g.cursor[v] = 0
	return sent
}
