package input

// This file knows the compressed formats. Each gives out all the text that
// precedes any damage, and may be followed by the NULs with which tapes and tar pad a file.

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"

	"github.com/glush/glush/cmd/glush/internal/xz"
)

// maxZstdWindow is the most history, in bytes, that a zstd stream may ask for.
const maxZstdWindow = 1 << 30

// archives are known by their first bytes, whatever the file is called.
var archives = []signature{
	{"\x1f\x8b\x08", "gzip"},
	{"\x28\xb5\x2f\xfd", "zstd"},
	{"\x50\x2a\x4d\x18", "zstd"}, // a skippable frame, with which pzstd begins
	{xz.Magic, "xz"},
	{"\x5d\x00\x00??\xff\xff\xff\xff\xff\xff\xff\xff\x00", "lzma"}, // of unknown size
	{"\x5d\x00\x00??????\x00\x00\x00\x00\x00", "lzma"},
	{"BZh?1AY&SY", "bzip2"},
	{"BZh?\x17rE8P\x90", "bzip2"}, // of an empty file
	{"\x04\x22\x4d\x18", "lz4"},
	{"\x02\x21\x4c\x18", "lz4"}, // the legacy format
	{"\x1f\x9d", "compress"},
	{"LZIP\x01", "lzip"},
	{"\x89LZO\x00", "lzop"},
	{"\xff\x06\x00\x00sNaPpY", "snappy"},
	{"PK\x03\x04", "zip"},
	{"7z\xbc\xaf\x27\x1c", "7z"},
	{"Rar!\x1a\x07", "rar"},
}

// CanRead reports whether a format that [GuessArchive] has named can be decompressed.
func CanRead(format string) bool {
	return slices.Contains([]string{"gzip", "zstd", "xz", "lzma", "bzip2", "lz4"}, format)
}

// isBundle reports whether a format holds many files. Their names, and any
// that are stored as they are, can be found without decompressing.
func isBundle(format string) bool { return format == "zip" || format == "7z" || format == "rar" }

// endings are the formats that the names of files stand for.
var endings = map[string]string{
	".gz": "gzip", ".tgz": "gzip", ".bz2": "bzip2", ".tbz2": "bzip2", ".xz": "xz", ".txz": "xz", ".lzma": "lzma",
	".zst": "zstd", ".zstd": "zstd", ".lz4": "lz4", ".br": "brotli", ".Z": "compress",
}

// lacksSignature reports whether the first bytes of a format need not tell what it is.
func lacksSignature(format string) bool { return format == "brotli" || format == "lzma" }

// An archive reads a compressed stream, and names the format in its errors.
type archive struct {
	format string
	src    *source
	text   io.Reader
	stop   func() // frees what the decoder holds; may be nil
}

func openArchive(format string, r io.Reader) (*archive, error) {
	a := &archive{format: format, src: &source{Reader: bufio.NewReaderSize(r, 64<<10)}}
	switch format {
	case "gzip":
		member := new(gzip.Reader)
		a.text = &members{src: a.src.Reader, start: func(src *bufio.Reader) (io.Reader, error) {
			err := member.Reset(src)
			member.Multistream(false)
			return member, err
		}}
	case "zstd":
		// With no concurrency the decoder starts no goroutine, and needs no closing.
		text, err := zstd.NewReader(a.src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		a.text = text
		return a, err
	case "xz":
		a.pull(xz.Decode(a.src.Reader))
	case "lzma":
		a.pull(xz.DecodeLZMA(a.src.Reader))
	case "bzip2":
		a.text = bzip2.NewReader(a.src)
	case "lz4":
		a.text = lz4.NewReader(a.src)
	default:
		return nil, fmt.Errorf("the file is compressed with %s, which is not supported", format)
	}
	return a, nil
}

func (a *archive) Read(p []byte) (int, error) {
	n, err := a.text.Read(p)
	_, unsupported := errors.AsType[xz.UnsupportedError](err)
	switch {
	case err == nil || errors.Is(err, io.EOF) || unsupported:
		return n, err
	case a.metPadding(err):
		return n, io.EOF
	case errors.Is(err, zstd.ErrWindowSizeExceeded):
		return n, fmt.Errorf("the zstd data is damaged or needs a window above the limit of %d bytes", maxZstdWindow)
	case errors.Is(err, zstd.ErrUnknownDictionary):
		return n, errors.New("the zstd data needs a dictionary, which is not supported")
	}
	return n, fmt.Errorf("damaged %s data: %w", a.format, err)
}

// metPadding reports whether an error came of taking NULs at the end for the start of another stream.
func (a *archive) metPadding(err error) bool {
	switch {
	case a.format == "zstd" && errors.Is(err, zstd.ErrMagicMismatch) && uint32(a.src.last[1]) == 0:
	case a.format == "lz4" && errors.Is(err, lz4.ErrInvalidFrame) && uint32(a.src.last[1]) == 0:
	case a.format == "bzip2" && (a.src.followsBzip2(1) || a.src.followsBzip2(2)):
	default:
		return false
	}
	return errors.Is(skipNULs(a.src.Reader), io.EOF)
}

// skipNULs returns nil if something else follows them.
func skipNULs(src *bufio.Reader) error {
	for {
		c, err := src.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return src.UnreadByte()
		}
	}
}

// A source remembers the last sixteen bytes that a decoder has taken.
type source struct {
	*bufio.Reader
	last [2]uint64 // as one big-endian number
}

func (s *source) note(c byte) {
	s.last = [2]uint64{s.last[0]<<8 | s.last[1]>>56, s.last[1]<<8 | uint64(c)}
}

func (s *source) ReadByte() (byte, error) {
	c, err := s.Reader.ReadByte()
	if err == nil {
		s.note(c)
	}
	return c, err
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	for _, c := range p[max(n-16, 0):n] {
		s.note(c)
	}
	return n, err
}

// followsBzip2 reports whether the last bytes are some NULs after the end of
// a bzip2 stream: a mark of 48 bits, a checksum of 32, and up to 7 that fill a byte.
func (s *source) followsBzip2(nuls int) bool {
	const mark = 0x177245385090
	for filler := range 8 {
		shift := 8*nuls + filler + 32
		if (s.last[0]<<(64-shift)|s.last[1]>>shift)&(1<<48-1) == mark {
			return s.last[1]<<(64-8*nuls) == 0
		}
	}
	return false
}

// pull makes a decoder's pieces the text.
func (a *archive) pull(pieces iter.Seq2[[]byte, error]) {
	r := new(pieceReader)
	r.next, a.stop = iter.Pull2(pieces)
	a.text = r
}

type pieceReader struct {
	next  func() ([]byte, error, bool)
	piece []byte
}

func (r *pieceReader) Read(p []byte) (int, error) {
	if len(r.piece) == 0 {
		piece, err, more := r.next()
		if !more {
			return 0, io.EOF
		}
		if err != nil {
			return 0, err
		}
		r.piece = piece
	}
	n := copy(p, r.piece)
	r.piece = r.piece[n:]
	return n, nil
}
