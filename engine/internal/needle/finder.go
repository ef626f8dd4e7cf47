package needle

// A Finder searches for a fixed list of needles.
type Finder struct {
	needles []Needle
	first   ByteSet
}

// Rate estimates the occurrences of the needles per byte of typical text.
func Rate(needles []Needle) float64 {
	sum := 0.0
	for _, n := range needles {
		p := 1.0
		for _, s := range n {
			p *= min(1, 0.1+float64(s.Len())/70)
		}
		sum += p
	}
	return min(sum, 1)
}

// Cost estimates the nanoseconds per byte that a Finder spends scanning.
func Cost(needles []Needle) float64 { return min(0.02+0.003*float64(len(needles)), 1) }

// New returns a Finder for the needles.
func New(needles []Needle) *Finder {
	f := &Finder{needles: needles}
	for _, n := range needles {
		f.first = f.first.Union(n[0])
	}
	return f
}

// Index returns the least i >= from at which a needle occurs, or -1.
func (f *Finder) Index(text string, from int) int {
	for i := from; i < len(text); i++ {
		if !f.first.has(text[i]) {
			continue
		}
		for _, n := range f.needles {
			if n.startsText(text[i:]) {
				return i
			}
		}
	}
	return -1
}

// AppendAt appends the indexes of the needles that occur at i, ascending.
func (f *Finder) AppendAt(dst []int32, text string, i int) []int32 {
	for id, n := range f.needles {
		if n.startsText(text[i:]) {
			dst = append(dst, int32(id))
		}
	}
	return dst
}

// String names the method of search.
func (f *Finder) String() string { return "first-byte scan" }

// Size returns the bytes that the Finder holds.
func (f *Finder) Size() int {
	size := 56
	for _, n := range f.needles {
		size += 24 + 32*len(n)
	}
	return size
}
