package stream

import (
	"io"
	"unicode/utf8"
)

// A buffer holds the text that has been read and is still needed.
type buffer struct {
	reader io.Reader
	bytes  []byte
	base   int64 // the offset of bytes in the stream
	err    error // what ended the reading
}

const (
	// A buffer begins small and doubles while reads fill it. At maxChunk it
	// still stays in the second-level cache between the read and the search.
	firstChunk = 4 << 10
	maxChunk   = 128 << 10

	maxEmptyReads = 100
)

func (b *buffer) atEOF() bool {
	return b.err == io.EOF //nolint:errorlint // an error that wraps io.EOF is a failure, as package io says
}

// read waits for more text, or an error, and returns how many bytes came. It may
// drop those before the offset keep.
func (b *buffer) read(keep int64) (n int) {
	if free := cap(b.bytes) - len(b.bytes); free <= cap(b.bytes)/4 {
		b.makeRoom(int(max(keep-b.base, 0)))
	}
	for range maxEmptyReads {
		n, b.err = b.reader.Read(b.bytes[len(b.bytes):cap(b.bytes)])
		b.bytes = b.bytes[:len(b.bytes)+n]
		if n > 0 || b.err != nil {
			return n
		}
	}
	b.err = io.ErrNoProgress
	return 0
}

// makeRoom leaves at least half of the buffer free, so that moving the held
// bytes costs no more than a few times reading them did.
func (b *buffer) makeRoom(drop int) {
	held, size := b.bytes[drop:], max(cap(b.bytes), firstChunk)
	if len(b.bytes) == size && size < maxChunk {
		size *= 2
	}
	size = max(size, 2*len(held))
	if size > cap(b.bytes) {
		b.bytes = make([]byte, 0, size)
	}
	b.bytes, b.base = append(b.bytes[:0], held...), b.base+int64(drop)
}

// wholeRunes returns the length of text without a last rune that is cut short.
func wholeRunes(text string) int {
	for i := len(text) - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRuneInString(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}
