package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// maxZstdWindow is the most history, in bytes, that a zstd stream may ask for.
const maxZstdWindow = 1 << 30

// archives are known by their first bytes, whatever the file is called.
var archives = []signature{
	{"\x1f\x8b\x08", "gzip"},
	{"\x28\xb5\x2f\xfd", "zstd"},
	{"\x50\x2a\x4d\x18", "zstd"}, // a skippable frame, with which pzstd begins
	{"\xfd7zXZ\x00", "xz"},
	{"BZh?1AY&SY", "bzip2"},
	{"BZh?\x17rE8P\x90", "bzip2"}, // of an empty file
}

// An archive reads a compressed stream, and names the format in its errors.
type archive struct {
	format string
	r      io.Reader
	tail   *tailReader // of an xz stream
}

// A tailReader remembers the last two bytes before any padding of NULs. The xz
// decoder takes a stream that is cut between blocks for a whole one, so we look for the footer.
type tailReader struct {
	io.Reader
	last [2]byte
}

func (t *tailReader) Read(p []byte) (int, error) {
	n, err := t.Reader.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	for _, c := range data[max(len(data)-2, 0):] {
		t.last = [2]byte{t.last[1], c}
	}
	return n, err
}

// gzipMembers reads one member of a gzip stream after another. Left to itself,
// package gzip would hold back the end of each until the next has begun, and
// would refuse the NULs with which tapes and tar pad a stream.
type gzipMembers struct {
	src    *bufio.Reader
	member gzip.Reader
	open   bool
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	for {
		if !g.open {
			if err := g.nextMember(); err != nil {
				return 0, err
			}
		}
		n, err := g.member.Read(p)
		if g.open = !errors.Is(err, io.EOF); g.open {
			return n, err
		}
		if n > 0 {
			return n, nil
		}
	}
}

func (g *gzipMembers) nextMember() error {
	for {
		next, err := g.src.Peek(1)
		if err != nil {
			return err
		}
		if next[0] != 0 {
			break
		}
		_, _ = g.src.Discard(1) // it has been peeked at
	}
	err := g.member.Reset(g.src)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	g.member.Multistream(false)
	return err
}

func openArchive(format string, r io.Reader) (*archive, error) {
	a := &archive{format: format}
	if format == "xz" {
		a.tail = &tailReader{Reader: r}
		r = a.tail
	}
	src := bufio.NewReaderSize(r, 64<<10)
	var err error
	switch format {
	case "gzip":
		a.r = &gzipMembers{src: src}
	case "zstd":
		// With no concurrency the decoder starts no goroutine, and needs no closing.
		a.r, err = zstd.NewReader(src, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	case "xz":
		a.r, err = xz.NewReader(src)
	case "bzip2":
		a.r = bzip2.NewReader(src)
	}
	if err != nil {
		return nil, a.damaged(err)
	}
	return a, nil
}

func (a *archive) Read(p []byte) (int, error) {
	n, err := a.r.Read(p)
	if err != nil && (!errors.Is(err, io.EOF) || a.tail != nil && string(a.tail.last[:]) != "YZ") {
		err = a.damaged(err)
	}
	return n, err
}

func (a *archive) damaged(err error) error {
	if errors.Is(err, zstd.ErrWindowSizeExceeded) {
		return fmt.Errorf("the zstd data is damaged or needs a window above the limit of %d bytes", maxZstdWindow)
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("damaged %s data: %w", a.format, err)
}
