package input

// This file looks at the first bytes of an input and puts a decompressor, a
// decoder or both in front of it.

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// A signature is how a format begins, with ? for any byte.
type signature struct{ start, name string }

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
			if mark.name == "utf-8" {
				r.offset = int64(len(mark.start))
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
			if i == len(b.Data) || s.start[i] != b.Data[i] && s.start[i] != '?' {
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

// GuessUTF16 returns "utf-16le" or "utf-16be" if the start of a text looks like
// that encoding without a byte-order mark, and "" if not. The sign is that NULs
// are common, nearly all at odd or nearly all at even offsets, among no other controls.
func GuessUTF16(text []byte) string {
	text = text[:min(len(text), 512)]
	var nuls [2]int
	for i := 0; i+1 < len(text); i += 2 {
		for half, c := range text[i : i+2] {
			if other := text[i+1-half]; c == 0 {
				nuls[half]++
				if other > 0 && other < '\t' {
					return ""
				}
			}
		}
	}
	switch least := max(len(text)/20, 2); {
	case nuls[1] >= least && nuls[0] <= nuls[1]/8:
		return "utf-16le"
	case nuls[0] >= least && nuls[1] <= nuls[0]/8:
		return "utf-16be"
	}
	return ""
}

// IsLegacy reports whether most of what a text has beyond ASCII is not UTF-8.
func IsLegacy(text []byte) bool {
	if utf8.Valid(text) {
		return false
	}
	excess := 0 // of invalid bytes over valid sequences
	for len(text) > 0 {
		r, n := utf8.DecodeRune(text)
		if text = text[n:]; n > 1 {
			excess--
		} else if r == utf8.RuneError {
			excess++
		}
	}
	return excess > 0
}

// HasBareCRs reports whether a text seems to end its lines in CR alone, as classic Mac OS did.
func HasBareCRs(text []byte) bool {
	return bytes.IndexByte(text, '\n') < 0 && bytes.IndexByte(bytes.Trim(text, "\r"), '\r') >= 0 && bytes.IndexByte(text, 0) < 0
}

// ReadAll returns the text that is left.
func (r *Reader) ReadAll() (string, error) {
	var text strings.Builder
	var b Block
	for {
		err := r.Next(&b)
		if err == nil {
			err = b.Load()
		}
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		}
		if err != nil {
			return "", err
		}
		text.Write(b.Data)
	}
}
