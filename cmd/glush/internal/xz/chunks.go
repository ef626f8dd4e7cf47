package xz

// This file has the two ways in which LZMA data is framed: LZMA2's chunks, and the bare stream of a .lzma file.

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"math"
)

// pieceSize is the most text, in bytes, that is decoded at a time. It is still in the cache when it is read.
const pieceSize = 256 << 10

// The values of a chunk's first byte from which it has each property.
const (
	storedAfresh  = 0x01
	stored        = 0x02
	packed        = 0x80
	newState      = 0xa0
	newProperties = 0xc0
	packedAfresh  = 0xe0
)

// chunks reads the LZMA2 data of a block.
func (s *stream) chunks() error {
	hasProperties := false
	for first := true; ; first = false {
		head, err := s.next(1)
		if err != nil || head[0] == 0 {
			return err
		}
		kind := head[0]
		switch {
		case kind == storedAfresh || kind >= packedAfresh:
			s.restart()
			hasProperties = false
		case first:
			return errCorrupt
		}
		hasProperties = hasProperties || kind >= newProperties
		switch {
		case kind <= stored:
			err = s.storedChunk()
		case kind >= packed && hasProperties:
			err = s.packedChunk(kind)
		default:
			err = errCorrupt
		}
		if err != nil {
			return err
		}
	}
}

func (s *stream) storedChunk() error {
	head, err := s.next(2)
	for left := int(binary.BigEndian.Uint16(head)) + 1; left > 0 && err == nil; {
		s.makeRoom()
		from := s.at
		n, readErr := s.readFull(s.bytes[from:min(from+left, s.end)])
		s.at, left = from+n, left-n
		err = cmp.Or(s.emit(from), readErr)
	}
	return err
}

func (s *stream) packedChunk(kind byte) error {
	head, err := s.next(4)
	if err != nil {
		return err
	}
	left, size := int(kind&0x1f)<<16+int(binary.BigEndian.Uint16(head))+1, int(binary.BigEndian.Uint16(head[2:]))+1
	if kind >= newProperties {
		properties, err := s.next(1)
		if err == nil {
			err = s.setProperties(properties[0])
		}
		if err != nil {
			return err
		}
	}
	if kind >= newState {
		s.resetState()
	}
	have, readErr := s.readFull(s.in[:size])
	err = s.startRange()
	for left > 0 && err == nil {
		var n int
		n, err = s.piece(left, uint32(have), uint32(have))
		left -= n
	}
	switch {
	case errors.Is(err, errStopped):
		return err
	case err != nil || s.pending > 0 || s.coder.at != uint32(size) || s.coder.code != 0:
		return cmp.Or(readErr, errCorrupt)
	}
	return readErr
}

// piece decodes and gives out up to n bytes. It begins no symbol beyond one offset in the input, which ends at the other.
func (s *stream) piece(n int, lastStart, end uint32) (int, error) {
	s.makeRoom()
	from := s.at
	err := s.decode(from+min(n, pieceSize, s.end-from), lastStart)
	if s.coder.at > end {
		s.at, err = s.lastSymbol, io.ErrUnexpectedEOF // that symbol came of bytes that are not the stream's
	}
	return s.at - from, cmp.Or(s.emit(from), err)
}

// DecodeLZMA is [Decode] for a .lzma file.
func DecodeLZMA(src *bufio.Reader) iter.Seq2[[]byte, error] { return decodeWith(src, (*stream).bare) }

func (s *stream) bare() error {
	head, err := s.next(13)
	err = cmp.Or(err, s.setProperties(head[0]), s.setWindow(uint64(binary.LittleEndian.Uint32(head[1:]))))
	if err != nil {
		return err
	}
	s.resetState()
	const unknown = math.MaxUint64 // then a marker ends the text
	size := binary.LittleEndian.Uint64(head[5:])
	have, readErr := s.readFull(s.in[:])
	err = s.startRange()
	for err == nil && uint64(s.written) < size {
		lastStart := uint32(have)
		if readErr == nil {
			lastStart -= maxSymbolInput
		}
		if readErr == nil && s.coder.at > lastStart {
			kept := copy(s.in[:], s.in[s.coder.at:])
			have, readErr = s.readFull(s.in[kept:])
			have, s.coder.at = kept+have, 0
			continue
		}
		_, err = s.piece(int(min(size-uint64(s.written), pieceSize)), lastStart, uint32(have))
	}
	switch {
	case errors.Is(err, errMarker) && size == unknown && s.coder.code == 0, err == nil && s.coder.code == 0:
		return s.expectEnd(s.in[s.coder.at:have])
	case err == nil: // a marker may follow even a text of known size
		return s.expectEnd(s.in[min(int(s.coder.at)+maxSymbolInput, have):have])
	case errors.Is(err, io.ErrUnexpectedEOF):
		return cmp.Or(readErr, err)
	}
	return err
}

// expectEnd checks that only NULs follow a .lzma stream, given the input that has been read beyond it.
func (s *stream) expectEnd(unused []byte) error {
	more, err := s.skipPadding()
	if more || len(bytes.TrimLeft(unused, "\x00")) > 0 {
		return errors.New("more data follows the end of the stream")
	}
	return err
}
