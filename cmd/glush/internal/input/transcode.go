package input

// This file turns other encodings into UTF-8. Those that are most often met in
// bulk have decoders of our own, which pass over ASCII a word at a time; they
// give what those of x/text give.

import (
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// transcodeSize is how many bytes are read at a time.
const transcodeSize = 128 << 10

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

func decoderOf(enc encoding.Encoding) transform.Transformer {
	if table, ok := enc.(*charmap.Charmap); ok && keepsASCII(table) {
		return &byteDecoder{table: table}
	}
	if enc == utf16LE || enc == utf16BE {
		return &utf16Decoder{bigEndian: enc == utf16BE}
	}
	return enc.NewDecoder()
}

func keepsASCII(table *charmap.Charmap) bool {
	for c := range byte(utf8.RuneSelf) {
		if table.DecodeByte(c) != rune(c) {
			return false
		}
	}
	return true
}

// A transcoder is a [transform.Reader] with large reads that writes straight into the caller's buffer.
type transcoder struct {
	src     io.Reader
	decoder transform.Transformer
	buf     []byte
	raw     []byte // read and not yet decoded
	ready   []byte // decoded for a caller whose buffer was too small
	err     error  // of src
}

func (t *transcoder) Read(p []byte) (int, error) {
	const roomy = 64 // bytes, which hold what any decoder writes in one step
	if len(t.ready) == 0 && len(p) >= roomy {
		return t.decode(p)
	}
	var err error
	if len(t.ready) == 0 {
		var n int
		t.ready = make([]byte, roomy)
		n, err = t.decode(t.ready)
		t.ready = t.ready[:n]
	}
	n := copy(p, t.ready)
	t.ready = t.ready[n:]
	return n, err
}

// decode returns some text or an error, never both.
func (t *transcoder) decode(p []byte) (int, error) {
	for {
		n, used, err := t.decoder.Transform(p, t.raw, errors.Is(t.err, io.EOF))
		t.raw = t.raw[used:]
		switch {
		case n > 0:
			return n, nil
		case err != nil && !errors.Is(err, transform.ErrShortSrc):
			return 0, err
		case t.err != nil:
			return 0, t.err
		}
		kept := copy(t.buf, t.raw)
		n, t.err = t.src.Read(t.buf[kept:])
		t.raw = t.buf[:kept+n]
	}
}

// A byteDecoder decodes a code page that has ASCII in its lower half.
type byteDecoder struct {
	transform.NopResetter
	table *charmap.Charmap
}

func (d *byteDecoder) Transform(dst, src []byte, _ bool) (written, used int, err error) {
	for {
		n := copyASCII(dst[written:], src[used:])
		written, used = written+n, used+n
		for first := true; used < len(src) && (first || src[used] >= utf8.RuneSelf); first = false {
			if len(dst)-written < utf8.UTFMax {
				return written, used, transform.ErrShortDst
			}
			written += utf8.EncodeRune(dst[written:], d.table.DecodeByte(src[used]))
			used++
		}
		if used == len(src) {
			return written, used, nil
		}
	}
}

// copyASCII copies some or all of the ASCII with which src begins, and returns how much. It may write beyond that.
func copyASCII(dst, src []byte) int {
	const highBits = 0x8080808080808080
	n := 0
	for ; n+32 <= min(len(dst), len(src)); n += 32 {
		from := (*[32]byte)(src[n:])
		*(*[32]byte)(dst[n:]) = *from
		if (word(from[:])|word(from[8:])|word(from[16:])|word(from[24:]))&highBits != 0 {
			for src[n] < utf8.RuneSelf {
				n++
			}
			break
		}
	}
	return n
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

type utf16Decoder struct {
	transform.NopResetter
	bigEndian bool
}

func (d *utf16Decoder) unit(b []byte) rune {
	if d.bigEndian {
		return rune(binary.BigEndian.Uint16(b))
	}
	return rune(binary.LittleEndian.Uint16(b))
}

func (d *utf16Decoder) Transform(dst, src []byte, atEOF bool) (written, used int, err error) {
	for used < len(src) {
		n := d.narrowASCII(dst[written:], src[used:])
		written, used = written+n, used+2*n
		// A stretch is decoded rune by rune before ASCII is tried again.
		for end := min(used+narrowStep, len(src)); used < end; {
			r, size := d.next(src[used:], atEOF)
			if size == 0 {
				return written, used, transform.ErrShortSrc
			}
			if len(dst)-written < utf8.UTFMax {
				return written, used, transform.ErrShortDst
			}
			written += utf8.EncodeRune(dst[written:], r)
			used += size
		}
	}
	return written, used, nil
}

// next returns the first rune and its size, which is 0 if more must be read.
func (d *utf16Decoder) next(src []byte, atEOF bool) (rune, int) {
	const firstTrailing = 0xdc00
	if len(src) >= 2 && !utf16.IsSurrogate(d.unit(src)) {
		return d.unit(src), 2
	}
	switch {
	case len(src) < 4 && !atEOF:
		return 0, 0
	case len(src) >= 4 && utf16.IsSurrogate(d.unit(src[2:])) && d.unit(src[2:]) >= firstTrailing:
		return utf16.DecodeRune(d.unit(src), d.unit(src[2:])), 4
	}
	return utf8.RuneError, min(len(src), 2)
}

// narrowStep is how many bytes narrowASCII reads in a round.
const narrowStep = 32

// narrowASCII decodes whole rounds of ASCII, and returns the number of characters.
func (d *utf16Decoder) narrowASCII(dst, src []byte) int {
	notASCII, shift := uint64(0xff80ff80ff80ff80), 0
	if d.bigEndian {
		notASCII, shift = 0x80ff80ff80ff80ff, 8
	}
	return narrow(dst, src, notASCII, shift)
}

// plainNarrow defines narrow, given the bits that no ASCII unit has, and the shift that brings down its character.
func plainNarrow(dst, src []byte, notASCII uint64, shift int) int {
	// pack takes the low bytes of eight units. The second word's go between the first's, and two swaps put all in order.
	pack := func(a, b uint64) uint64 {
		x := a>>(shift&8) | b>>(shift&8)<<8
		t := (x ^ x>>8) & 0x0000ff000000ff00
		x ^= t | t<<8
		t = (x ^ x>>16) & 0x00000000ffff0000
		return x ^ (t | t<<16)
	}
	n := 0
	for ; len(src) >= narrowStep && len(dst) >= narrowStep/2; n += narrowStep / 2 {
		w0, w1, w2, w3 := word(src), word(src[8:]), word(src[16:]), word(src[24:])
		if (w0|w1|w2|w3)&notASCII != 0 {
			break
		}
		binary.LittleEndian.PutUint64(dst, pack(w0, w1))
		binary.LittleEndian.PutUint64(dst[8:], pack(w2, w3))
		dst, src = dst[narrowStep/2:], src[narrowStep:]
	}
	return n
}
