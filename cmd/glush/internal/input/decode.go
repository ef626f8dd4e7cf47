package input

// This file looks at the first bytes of an input and puts a decompressor, a
// decoder or both in front of it.

import (
	"bytes"
	"cmp"
	"io"
	"path/filepath"

	"golang.org/x/text/encoding"
)

// A signature is how a format begins, with ? for any byte.
type signature struct{ start, name string }

// allows reports whether byte i of the format may be c.
func (s signature) allows(i int, c byte) bool { return s.start[i] == c || s.start[i] == '?' }

var byteOrderMarks = []signature{
	{"\xef\xbb\xbf", "utf-8"},
	{"\xff\xfe\x00\x00", "utf-32le"},
	{"\x00\x00\xfe\xff", "utf-32be"},
	{"\xff\xfe", "utf-16le"},
	{"\xfe\xff", "utf-16be"},
}

// sniff reads the start of the text into b.Data.
func (r *Reader) sniff(b *Block) error {
	if format := r.compression(b); format != "" {
		a, err := openArchive(format, r.unread(b))
		if err != nil {
			return err
		}
		r.src, r.archive, r.transformed = a, a, true
	}
	enc := r.opt.Encoding
	if r.opt.BOM {
		if mark := r.identify(b, byteOrderMarks); mark.name != "" {
			enc = r.takeMark(b, mark)
		}
	}
	if enc != nil {
		if r.raw == nil {
			r.raw = make([]byte, transcodeSize)
		}
		r.src, r.transformed = &transcoder{src: r.unread(b), decoder: decoderOf(enc), buf: r.raw}, true
	}
	return nil
}

// compression returns the format from which the input is to be decompressed, or "".
func (r *Reader) compression(b *Block) string {
	if !r.opt.Decompress {
		return ""
	}
	named := endings[filepath.Ext(r.path)]
	if r.opt.OnlyByName && named == "" {
		return ""
	}
	if !r.opt.OnlyByName && !lacksSignature(named) {
		named = ""
	}
	format := r.identify(b, archives).name
	if isBundle(format) {
		return ""
	}
	return cmp.Or(format, named)
}

// takeMark drops a byte-order mark from b, and returns the encoding that it names; nil for UTF-8.
func (r *Reader) takeMark(b *Block, mark signature) encoding.Encoding {
	size := len(mark.start)
	if r.opt.KeepBOM {
		size = 0
	}
	b.Data, r.marked = b.Data[:copy(b.Data, b.Data[size:])], true
	switch {
	case mark.name != "utf-8":
		return encodingByAlias(encodingKey(mark.name))
	case r.opt.HideBOM:
		r.base += int64(size)
	default:
		r.offset = int64(size)
	}
	return nil
}

// identify returns the first signature with which the text begins. It reads
// no more than it must to tell, as a pipe may be slow.
func (r *Reader) identify(b *Block, signatures []signature) signature {
next:
	for _, s := range signatures {
		for i := range len(s.start) {
			for i == len(b.Data) && r.err == nil {
				r.read(b)
			}
			if i == len(b.Data) || !s.allows(i, b.Data[i]) {
				continue next
			}
		}
		return s
	}
	return signature{}
}

// unread empties b, and returns a reader of its bytes and all that follow.
func (r *Reader) unread(b *Block) io.Reader {
	rest := r.src
	if r.err != nil {
		rest = failedReader{r.err}
	}
	head := bytes.NewReader(bytes.Clone(b.Data))
	b.Data, r.err = b.Data[:0], nil
	return io.MultiReader(head, rest)
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
