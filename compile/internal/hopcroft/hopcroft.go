// Package hopcroft finds the equivalent states of a deterministic automaton.
//
// It splits the states into blocks until no letter leads two states of one
// block into different blocks. Each block in turn splits the others, and only
// the smaller half of a split has to do so again, so an edge is looked at
// O(log n) times.
package hopcroft

import "slices"

// A Partition is a division of states into blocks, each a range of one array.
type Partition struct {
	Block   []int32 // by state
	states  []int32
	index   []int32 // by state: where it is in states
	blocks  []block
	touched []int32 // the blocks that have marked states
}

// A block is states[start:end], with the marked states first.
type block struct{ start, marked, end int32 }

// New returns the partition that has all of n states in one block.
func New(n int) *Partition {
	p := &Partition{states: make([]int32, n), Block: make([]int32, n), blocks: []block{{end: int32(n)}}}
	for q := range p.states {
		p.states[q] = int32(q)
	}
	p.index = slices.Clone(p.states)
	return p
}

// Len returns the number of blocks.
func (p *Partition) Len() int { return len(p.blocks) }

// States returns the states of block b.
func (p *Partition) States(b int) []int32 { return p.states[p.blocks[b].start:p.blocks[b].end] }

// Split parts the given states, which are distinct, from the rest of their
// blocks. The smaller half of a block gets a new number.
func (p *Partition) Split(states []int32) {
	for _, q := range states {
		b := &p.blocks[p.Block[q]]
		if b.marked == 0 {
			p.touched = append(p.touched, p.Block[q])
		}
		from, to := p.index[q], b.start+b.marked
		other := p.states[to]
		p.states[from], p.states[to] = other, q
		p.index[other], p.index[q] = from, to
		b.marked++
	}
	for _, old := range p.touched {
		b := p.blocks[old]
		middle := b.start + b.marked
		small, large := block{start: b.start, end: middle}, block{start: middle, end: b.end}
		if b.marked > b.end-middle {
			small, large = large, small
		}
		p.blocks[old] = large
		for _, q := range p.states[small.start:small.end] {
			p.Block[q] = int32(len(p.blocks))
		}
		if small.start < small.end {
			p.blocks = append(p.blocks, small)
		}
	}
	p.touched = p.touched[:0]
}

// Refine splits the blocks until their states are equivalent. Incoming must
// call visit for each edge into q. Edges may be missing, and so every block is
// a splitter, even the first: the list of blocks is also the queue.
func (p *Partition) Refine(letters int, incoming func(q int32, visit func(letter, from int32))) {
	sources := make([][]int32, letters)
	var used []int32
	visit := func(letter, from int32) {
		if len(sources[letter]) == 0 {
			used = append(used, letter)
		}
		sources[letter] = append(sources[letter], from)
	}
	for splitter := 0; splitter < p.Len(); splitter++ { //nolint:intrange // the queue grows
		for _, q := range p.States(splitter) {
			incoming(q, visit)
		}
		for _, letter := range used {
			p.Split(sources[letter])
			sources[letter] = sources[letter][:0]
		}
		used = used[:0]
	}
}
