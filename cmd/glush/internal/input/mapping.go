package input

// This file reads a large file through a mapping, which saves copying it. If
// the file shrinks, touching what it has lost is a fault; [Reader.Guard] turns that into an error.

import (
	"runtime/debug"
)

const (
	// minMappedBlocks is the size from which a file is mapped. Below it, setting up costs more than it saves.
	minMappedBlocks = 8

	// releaseStep is how many bytes of a mapping are given back at a time, so that they do not count as our memory.
	releaseStep = 16 << 20
)

// A mapping is a whole file in memory.
type mapping struct {
	bytes    []byte
	tried    bool
	released int // bytes at its start that have been given back
}

// tryMapping maps the file if it is large, and reports whether it is mapped. Where that fails, the file is read.
func (r *Reader) tryMapping() bool {
	m := &r.mapped
	if !m.tried && r.Size() >= int64(minMappedBlocks*r.blockSize()) {
		m.bytes = mapFile(r.file.descriptor(), r.size)
	}
	m.tried = true
	return m.bytes != nil
}

// sliceOut makes b the next part of the mapping. It reports false at the end of a file whose size has changed.
func (r *Reader) sliceOut(b *Block) (bool, error) {
	m := &r.mapped
	start := int(r.base + r.offset)
	rest := m.bytes[start:]
	end, unbroken := r.cutPoint(rest)
	switch {
	case end > r.maxLine()+r.blockSize():
		return false, r.errTooLong()
	case end == len(rest) && r.resized():
		return false, nil
	}
	if start-m.released >= 2*releaseStep {
		release(m.bytes[m.released:][:releaseStep])
		m.released += releaseStep
	}
	b.own, b.Data, b.Offset = b.Data[:0], rest[:end:end], r.offset
	b.mapped = true
	if !r.opt.Whole && (r.opt.SplitAtNUL || !r.marked) {
		b.Unbroken = unbroken
	}
	r.offset += int64(end)
	return true, nil
}

// cutPoint returns the end of the line that is a block's length ahead. A line
// that is longer than a block gets one of its own, and then its Unbroken too.
func (r *Reader) cutPoint(text []byte) (end, unbroken int) {
	size := r.blockSize()
	end = size - 1
	for end < len(text) && end <= r.maxLine()+size {
		piece := text[end:min(end+size, len(text))]
		if found := r.firstEnd(piece); found > 0 {
			return end + found, unbroken
		}
		if unbroken == 0 {
			if before := r.lastEnd(text[:end]); before > 0 {
				return before, 0
			}
		}
		end += len(piece)
		unbroken = end
	}
	return end, unbroken
}

// resized reports whether the file no longer has the size that it was mapped with.
func (r *Reader) resized() bool {
	info, err := r.file.describe(nil)
	return err != nil || info.size != r.size
}

// Writable makes Data the block's own, so that it may be changed.
func (b *Block) Writable() {
	if b.mapped {
		b.Data, b.own, b.mapped = append(b.own, b.Data...), nil, false
	}
}

// Guard runs work that looks at blocks, and returns an error if their file has been cut short under it.
func (r *Reader) Guard(work func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		failure := recover()
		if _, isFault := failure.(interface{ Addr() uintptr }); isFault {
			err = errShrank
		} else if failure != nil {
			panic(failure)
		}
	}()
	work()
	return nil
}
