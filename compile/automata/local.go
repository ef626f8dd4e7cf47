package automata

// A language is local if its first letters, last letters and factors of two
// letters define it. In a trim automaton without ε-edges every edge is on the
// path of some word, so the three sets can be read off the edges.

// Locality describes a language by its letters and its factors of two letters.
type Locality struct {
	Nullable    bool // the empty word is in the language
	First, Last Class
	Factors     []Factor // those that occur in some word
	Forbidden   []Factor // all the others over the alphabet

	// Automaton accepts the words that obey the sets above, which is the
	// smallest local language that includes this one. Its state is the class of
	// the letter last read.
	Automaton *Automaton
	// Local says that Automaton accepts no other words than the language's. If
	// it does, Witness is one of them.
	Local   bool
	Witness string
}

// A Factor stands for each letter of First followed by each letter of Second.
type Factor struct{ First, Second Class }

// Locality returns the sets that define a local language, and whether the
// language of a is one.
func (a *Automaton) Locality() (*Locality, error) {
	m := a.meter()
	t := a.trim(m).removeEpsilon(m).mergeEdges(m)
	l := &Locality{Nullable: t.anyFinal(t.initial)}
	add := func(to *Class, c Class) {
		m.spend(len(c.ranges) + len(to.ranges))
		if m.ok() && !to.includes(c) {
			*to = to.Union(c)
		}
	}
	reads := make([]Class, t.Len())
	for q, edges := range t.edges {
		for _, e := range edges {
			add(&reads[q], t.labels[e.label])
		}
	}
	for _, q := range t.initial {
		add(&l.First, reads[q])
	}
	afterLabel := make([]Class, len(t.labels))
	for _, edges := range t.edges {
		for _, e := range edges {
			add(&afterLabel[e.label], reads[e.to])
			if t.final[e.to] {
				add(&l.Last, t.labels[e.label])
			}
		}
	}
	p := t.partition(m)
	afterClass := make([]Class, len(p.classes))
	for label, after := range afterLabel {
		for _, class := range p.members[label] {
			add(&afterClass[class], after)
		}
	}
	for i, class := range p.classes {
		if !afterClass[i].empty() {
			l.Factors = append(l.Factors, Factor{class, afterClass[i]})
		}
		if never := a.alphabet.Minus(afterClass[i]); !never.empty() {
			l.Forbidden = append(l.Forbidden, Factor{class, never})
		}
	}

	// Class i is label i and state i+1.
	b := newBuilder(m, a.alphabet)
	b.labels = p.classes
	for q, after := range append([]Class{l.First}, afterClass...) {
		from := b.state(q == 0, q == 0 && l.Nullable || q > 0 && l.Last.includes(p.classes[q-1]))
		m.spend(len(p.classes))
		for i := 0; i < len(p.classes) && m.ok(); i++ {
			if after.Contains(p.classes[i].ranges[0]) {
				b.edge(from, int32(i), int32(i+1))
			}
		}
	}
	var err error
	l.Automaton, err = m.result(b.finish().trim(m))
	if err != nil {
		return nil, err
	}
	l.Local, l.Witness, err = Subset(l.Automaton, a)
	if err != nil {
		return nil, err
	}
	return l, nil
}
