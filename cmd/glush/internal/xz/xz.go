// Package xz decodes the formats of the xz program: .xz, and the older .lzma.
//
// The libraries for Go take over twice that program's time, and at the place
// where a file is damaged they lose the text that they have already decoded.
// Here every byte that precedes the damage is given out before the error.
package xz

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"slices"
)

// MaxWindow is the most history, in bytes, that a stream may ask for: what xz itself can write.
const MaxWindow = 3 << 29

// Magic begins an .xz stream.
const Magic = "\xfd7zXZ\x00"

var errHeader = errors.New("a header or the index is corrupt")

// An UnsupportedError names what a sound stream uses that this package cannot read.
type UnsupportedError string

func (e UnsupportedError) Error() string { return string(e) + " is not supported" }

var errStopped = errors.New("no more text is wanted")

// A stream reads compressed data and yields its text.
type stream struct {
	src   *bufio.Reader
	read  int64 // bytes taken from src
	yield func([]byte) bool
	*decoder

	check   checker // of the present block; nil if it has none
	written int64   // bytes of text
}

// Decode yields the text of .xz streams piece by piece, each valid until the next, and then any error.
func Decode(src *bufio.Reader) iter.Seq2[[]byte, error] { return decodeWith(src, (*stream).streams) }

func decodeWith(src *bufio.Reader, format func(*stream) error) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		s := &stream{src: src, decoder: new(decoder), yield: func(text []byte) bool { return yield(text, nil) }}
		err := format(s)
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

func (s *stream) readFull(p []byte) (int, error) {
	n, err := io.ReadFull(s.src, p)
	s.read += int64(n)
	return n, err
}

func (s *stream) next(n int) ([]byte, error) {
	p := make([]byte, n)
	_, err := s.readFull(p)
	return p, err
}

// expect reads bytes whose value is known.
func (s *stream) expect(want []byte, otherwise error) error {
	got, err := s.next(len(want))
	if err == nil && !bytes.Equal(got, want) {
		return otherwise
	}
	return err
}

// emit gives out the window from an offset on.
func (s *stream) emit(from int) error {
	text := s.bytes[from:s.at]
	s.written += int64(len(text))
	if s.check != nil {
		_, _ = s.check.Write(text) // it cannot fail
	}
	if len(text) > 0 && !s.yield(text) {
		return errStopped
	}
	return nil
}

// skipPadding passes over NULs, and reports whether anything follows.
func (s *stream) skipPadding() (bool, error) {
	for {
		c, err := s.src.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			return false, nil
		case err != nil:
			return false, err
		case c != 0:
			return true, s.src.UnreadByte()
		}
	}
}

func (s *stream) streams() error {
	for {
		if err := s.oneStream(); err != nil {
			return err
		}
		if more, err := s.skipPadding(); !more || err != nil {
			return err
		}
	}
}

func withCRC(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clip(data), crc32.ChecksumIEEE(data))
}

func hasCRC(data []byte) bool { return bytes.Equal(data, withCRC(data[:len(data)-4])) }

func padding(size int64) []byte { return make([]byte, -size&3) }

func (s *stream) oneStream() error {
	header, err := s.next(12)
	if err != nil {
		return err
	}
	flags := header[len(Magic):][:2]
	if string(header[:len(Magic)]) != Magic || !hasCRC(header[len(Magic):]) || flags[0] != 0 {
		return errHeader
	}
	var records []byte // what the index must say of the blocks
	for blocks := uint64(0); ; blocks++ {
		first, err := s.src.Peek(1)
		if err != nil {
			return err
		}
		if first[0] == 0 {
			return s.indexAndFooter(blocks, records, flags)
		}
		records, err = s.block(4*int(first[0])+4, flags[1], records)
		if err != nil {
			return err
		}
	}
}

// indexAndFooter reads the end of a stream, all of which follows from what came before.
func (s *stream) indexAndFooter(blocks uint64, records, flags []byte) error {
	index := append(binary.AppendUvarint([]byte{0}, blocks), records...)
	index = withCRC(append(index, padding(int64(len(index)))...))
	footer := append(binary.LittleEndian.AppendUint32(nil, uint32(len(index)/4-1)), flags...)
	return s.expect(slices.Concat(index, withCRC(footer)[len(footer):], footer, []byte("YZ")), errHeader)
}

// block reads a block whose header has some size, and appends its record for the index.
func (s *stream) block(headerSize int, checkKind byte, records []byte) ([]byte, error) {
	read, written := s.read, s.written
	header, err := s.next(headerSize)
	if err == nil {
		err = errors.Join(s.blockHeader(header), s.setCheck(checkKind))
	}
	if err == nil {
		err = s.chunks()
	}
	if err != nil {
		return nil, err
	}
	var sum []byte
	if s.check != nil {
		sum = s.check.Sum(nil)
	}
	if len(sum) < sha256.Size {
		slices.Reverse(sum) // a CRC is stored with its lowest byte first
	}
	size := s.read - read
	records = binary.AppendUvarint(binary.AppendUvarint(records, uint64(size)+uint64(len(sum))), uint64(s.written-written))
	return records, s.expect(append(padding(size), sum...), errors.New("the text does not have its checksum"))
}

func (s *stream) setCheck(kind byte) error {
	switch kind {
	case 0:
		s.check = nil
	case 1:
		s.check = crc32.NewIEEE()
	case 4:
		s.check = new(checksum64)
	case 10:
		s.check = sha256.New()
	default:
		return UnsupportedError(fmt.Sprint("the xz checksum number ", kind))
	}
	return nil
}

// otherFilters are named by their numbers, from 3 on.
var otherFilters = []string{"delta", "x86", "PowerPC", "IA-64", "ARM", "ARM-Thumb", "SPARC", "ARM64", "RISC-V"}

// blockHeader sets the window's size. The sizes that a header may give are checked against the index instead.
func (s *stream) blockHeader(header []byte) error {
	const lzma2, hasPackedSize, hasTextSize = 0x21, 0x40, 0x80
	if !hasCRC(header) {
		return errHeader
	}
	fields := bytes.NewReader(header[2 : len(header)-4])
	number := func() uint64 {
		n, err := binary.ReadUvarint(fields)
		if err != nil {
			return 0
		}
		return n
	}
	for _, flag := range []byte{hasPackedSize, hasTextSize} {
		if header[1]&flag != 0 {
			number()
		}
	}
	switch filter := number(); {
	case filter-3 < uint64(len(otherFilters)):
		return UnsupportedError("the xz filter " + otherFilters[filter-3])
	case filter != lzma2:
		return UnsupportedError(fmt.Sprint("the xz filter number ", filter))
	}
	length, code := number(), number()
	if length != 1 || code > 40 {
		return errHeader
	}
	return s.setWindow((2 | code&1) << (code/2 + 11))
}

func (s *stream) setWindow(size uint64) error {
	if size > MaxWindow {
		return UnsupportedError(fmt.Sprintf("a window of more than %d bytes", MaxWindow))
	}
	s.size = max(int(size), 4096)
	return nil
}
