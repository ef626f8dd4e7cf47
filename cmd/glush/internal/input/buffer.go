package input

// This file provides the blocks' buffers. Those of a large input lie in huge pages.

import "github.com/glush/glush/cmd/glush/internal/hugepage"

// reserve makes room in b for n bytes, and some more so that the next block is likely to fit.
func (r *Reader) reserve(b *Block, n int) {
	if cap(b.Data) >= n {
		return
	}
	n += min(n/16, BlockSize)
	var buf []byte
	switch {
	case !r.started || r.Slow() && n < 8*hugepage.Size: // a pipe seldom fills its buffers
		buf = make([]byte, n)
	case n >= hugepage.Size:
		buf = hugepage.Buffer(n)
	default:
		n = (n + cacheLine - 1) &^ (cacheLine - 1) // so that each buffer begins a cache line
		if len(r.slab) < n {
			r.slab = hugepage.Buffer(hugepage.Size)
		}
		buf, r.slab = r.slab[:n:n], r.slab[n:]
	}
	b.Data = append(buf[:0], b.Data...)
}

// Release gives up a mapping, or a buffer that a long line has made large.
func (b *Block) Release() {
	b.empty()
	if cap(b.Data) > 2*hugepage.Size {
		*b = Block{}
	}
}
