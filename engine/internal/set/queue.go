package set

// A candidate stands for the matches of a rule that have their key at one hit, or
// for all the matches of a rule or group.
type candidate struct {
	lo, hit int   // they begin in this range
	hi      int   // and end by here, or it is multi.Unknown
	rank    int   // 0 while it is not known that one begins at lo; otherwise lower wins
	rule    int32 // that matches at lo, if rank is not 0
	source  int32 // the rule, or the first of the group
	whole   bool  // it stands for all matches
	exact   bool  // it stands for the match from lo to hi
}

func (a *candidate) before(b *candidate) bool {
	switch {
	case a.lo != b.lo:
		return a.lo < b.lo
	case a.rank != b.rank:
		return a.rank < b.rank
	}
	return a.rule < b.rule
}

// A queue is a binary heap, with the first candidate at index 0.
type queue []candidate

func (q *queue) push(c candidate) {
	*q = append(*q, c)
	h := *q
	for i := len(h) - 1; i > 0 && h[i].before(&h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

func (q *queue) pop() {
	h := *q
	h[0], *q = h[len(h)-1], h[:len(h)-1]
	q.sink()
}

// sink restores the order after the first candidate has changed.
func (q *queue) sink() {
	h := *q
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].before(&h[child]) {
			child++
		}
		if !h[child].before(&h[i]) {
			return
		}
		h[i], h[child] = h[child], h[i]
	}
}
