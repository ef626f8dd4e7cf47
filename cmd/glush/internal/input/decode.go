package input

// This file looks at the first bytes of an input and puts a decompressor, a
// decoder or both in front of it.

import (
	"bytes"
	"io"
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
	if r.opt.Decompress {
		if format := r.identify(b, archives).name; format != "" {
			a, err := openArchive(format, r.unread(b))
			if err != nil {
				return err
			}
			r.src, r.transformed = a, true
		}
	}
	enc := r.opt.Encoding
	if r.opt.BOM {
		if mark := r.identify(b, byteOrderMarks); mark.name != "" {
			b.Data = b.Data[:copy(b.Data, b.Data[len(mark.start):])]
			r.marked = true
			if mark.name == "utf-8" {
				if r.opt.HideBOM {
					r.base += int64(len(mark.start))
				} else {
					r.offset = int64(len(mark.start))
				}
				return nil
			}
			enc, _ = LookupEncoding(mark.name) // all the marks' names are known
		}
	}
	if enc != nil {
		r.src, r.transformed = enc.NewDecoder().Reader(r.unread(b)), true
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
