// Package input reads files, pipes and archives as blocks of whole lines of UTF-8.
//
// A stream is read in order, each block handing its unfinished line to the
// next. In a large plain file [Reader.Next] only finds where a block ends, so
// that many goroutines can [Block.Load] at once, or share a mapping of it.
package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"golang.org/x/text/encoding"
)

const (
	// BlockSize is the usual size of a block in bytes. It stays in the
	// second-level cache between being read and being searched.
	BlockSize = 256 << 10

	// MaxLine is the longest line in bytes: 2 GiB, or 512 MiB on 32-bit systems.
	MaxLine = min(2<<30, math.MaxInt/4+1)

	// probeSize is how much is read at first to find the end of a line.
	probeSize = 512

	cacheLine = 64 // bytes
)

// ErrIsOutput is the error for a file that would grow as it is searched.
var ErrIsOutput = errors.New("input file is also the output")

var errShrank = errors.New("file shrank while it was being read")

// Options say how inputs are read.
type Options struct {
	NullData   bool              // lines end in NUL, not in newline
	SplitAtNUL bool              // a NUL ends a line too
	BOM        bool              // a byte-order mark is dropped and names the encoding
	HideBOM    bool              // and offsets do not count it
	KeepBOM    bool              // it names the encoding, but stays in the text
	Whole      bool              // each input is one block
	Encoding   encoding.Encoding // of text without a mark; nil leaves it as it is
	Decompress bool
	OnlyByName bool        // a file is decompressed if, and only if, its name says that it is compressed
	Output     fs.FileInfo // if set, the file that must not be read
	BlockSize  int         // 0 means BlockSize
	MaxLine    int         // 0 means MaxLine
}

// A Block is a run of whole lines. Only the last line of an input may lack its terminator.
type Block struct {
	Data   []byte
	Offset int64  // of Data in the text
	Last   bool   // set if no block is known to follow
	Ahead  []byte // what was read beyond Data, valid until the next call of Next

	// Unbroken is how many bytes at the start of Data are known to hold nothing
	// that ends a line. If it is not 0, only the block's end has a line's terminator.
	Unbroken int

	from io.ReaderAt // if set, Data is yet to be read from there
	at   int64

	mapped bool   // Data is part of a mapping
	own    []byte // the block's buffer, if Data is not, or begins later
}

// empty readies the block for reuse.
func (b *Block) empty() {
	if b.mapped || cap(b.own) > cap(b.Data) {
		b.Data = b.own
	}
	*b = Block{Data: b.Data[:0]}
}

// Load completes a block that [Reader.Next] has set up. Blocks may be loaded concurrently.
func (b *Block) Load() error {
	if b.from == nil {
		return nil
	}
	_, err := b.from.ReadAt(b.Data, b.at)
	b.from = nil
	if errors.Is(err, io.EOF) {
		return errShrank
	}
	return err
}

// A Reader reads one input after another.
type Reader struct {
	opt *Options
	state
	rest []byte // the unfinished line
	raw  []byte // for what is yet to be transcoded
	slab []byte // what is left of a huge page, for buffers
}

// state is what a Reader knows of the present input.
type state struct {
	file        file
	mapped      mapping
	path        string
	archive     *archive  // nil if the file is not decompressed
	src         io.Reader // the text: file, or what decodes it
	err         error     // that src has returned
	regular     bool
	size        int64 // of a regular file; -1 until it is asked for
	base        int64 // where in the file the text began
	offset      int64 // of the next block in the text
	started     bool
	transformed bool // src is not file
	marked      bool // the text began with a byte-order mark
	widened     bool // the pipe has been asked to hold more
	seeking     bool // blocks are being cut out by offset, and the file's own is stale
}

// NewReader returns a reader with no input open.
func NewReader(opt *Options) *Reader { return &Reader{opt: opt} }

// Open begins on the file at path. Knowing that it is regular saves system calls.
func (r *Reader) Open(path string, regular bool) error {
	open := openOS
	if regular {
		open = openRegular
	}
	f, err := open(path)
	if err != nil {
		return err
	}
	err = r.begin(f, regular)
	r.path = path
	return err
}

// OpenStdin begins on a file that is already open, at its present offset, and will leave it open.
func (r *Reader) OpenStdin(f *os.File) error {
	if err := r.begin(borrowedFile{osFile{f}}, false); err != nil {
		return err
	}
	if r.regular {
		r.base, _ = f.Seek(0, io.SeekCurrent) // a file that cannot seek is at its start
	}
	return nil
}

func (r *Reader) begin(f file, regular bool) error {
	r.state = state{file: f, src: f, regular: regular, size: -1}
	r.rest = r.rest[:0]
	if regular && r.opt.Output == nil {
		return nil
	}
	info, err := f.describe(r.opt.Output)
	if info.isOutput {
		err = ErrIsOutput
	}
	if err != nil {
		r.Close()
		return err
	}
	r.regular = info.regular
	if r.regular {
		r.size = info.size
	}
	return nil
}

// Close ends the present input.
func (r *Reader) Close() {
	if r.archive != nil && r.archive.stop != nil {
		r.archive.stop()
	}
	if r.mapped.bytes != nil {
		unmap(r.mapped.bytes)
	}
	_ = r.file.Close() // nothing was written, so nothing can be lost
	r.state = state{}
}

// Slow reports whether the input is a pipe or the like, where a read may wait.
func (r *Reader) Slow() bool { return !r.regular }

// Decoded reports whether the text differs from the bytes of the file. It is known after the first block.
func (r *Reader) Decoded() bool { return r.transformed || r.marked }

// Size returns the length of the text, or -1 if that cannot be known.
func (r *Reader) Size() int64 {
	if !r.regular || r.transformed {
		return -1
	}
	if r.size < 0 {
		if info, err := r.file.describe(nil); err == nil {
			r.size = info.size
		}
	}
	return r.size
}

// LeaveAt sets the offset of a plain file, for the process that reads it next.
func (r *Reader) LeaveAt(offset int64) error {
	if !r.regular || r.transformed {
		return nil
	}
	_, err := r.file.Seek(r.base+offset, io.SeekStart)
	return err
}

func (r *Reader) blockSize() int { return cmp.Or(r.opt.BlockSize, BlockSize) }

func (r *Reader) maxLine() int { return cmp.Or(r.opt.MaxLine, MaxLine) }

func (r *Reader) errTooLong() error {
	if r.opt.Whole {
		return fmt.Errorf("the text is longer than the limit of %d bytes for a match that spans lines", r.maxLine())
	}
	return fmt.Errorf("the line at byte %d is longer than the limit of %d bytes", r.offset, r.maxLine())
}

// Next sets up the next block, reusing b's buffer, or returns io.EOF.
func (r *Reader) Next(b *Block) error {
	b.empty()
	if r.Slow() && r.offset >= BlockSize && !r.widened {
		widenPipe(r.file.descriptor())
		r.widened = true
	}
	if r.started && r.err == nil {
		if r.large() {
			return r.cutOut(b)
		}
		if r.seeking {
			// The end of the file is read in order, with whatever has been added to it.
			r.seeking = false
			if err := r.LeaveAt(r.offset); err != nil {
				return err
			}
		}
	}
	// The read is to begin a cache line: on some processors the kernel copies far more slowly if it does not.
	skip := -len(r.rest) & (cacheLine - 1)
	r.reserve(b, skip+len(r.rest)+r.blockSize())
	b.own = b.Data
	b.Data, r.rest = append(b.Data[skip:skip], r.rest...), r.rest[:0]
	if !r.started {
		r.started = true
		if err := r.sniff(b); err != nil {
			return err
		}
	}
	return r.fill(b)
}

// ReadAll returns the text that is left.
func (r *Reader) ReadAll() (string, error) {
	var text strings.Builder
	var b Block
	for {
		var err error
		fault := r.Guard(func() {
			err = r.Next(&b)
			if err == nil {
				err = b.Load()
			}
			if err == nil {
				text.Write(b.Data)
			}
		})
		err = cmp.Or(fault, err)
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		}
		if err != nil {
			return "", err
		}
	}
}

func (r *Reader) read(b *Block) {
	have := len(b.Data)
	if have == cap(b.Data) {
		r.reserve(b, min(2*have, r.maxLine()+1))
	}
	n, err := r.src.Read(b.Data[have:min(cap(b.Data), have+r.blockSize())])
	b.Data, r.err = b.Data[:have+n], err
}

// fill reads until b has a whole line, and on to a full block if that takes no waiting.
func (r *Reader) fill(b *Block) error {
	var end, seen int
	for {
		if errors.Is(r.err, io.EOF) {
			if r.shrank(r.offset + int64(len(b.Data))) {
				return errShrank
			}
			end, b.Last = len(b.Data), true
			break
		}
		if r.Slow() || len(b.Data) >= r.blockSize() || r.err != nil {
			if i := r.lastEnd(b.Data[seen:]); i > 0 {
				end = seen + i
				r.Size() // from now on, shrinking is noticed
				break
			}
			seen = len(b.Data)
			if r.err != nil && r.opt.Whole && seen > 0 {
				end = seen // what could be read is searched before the error is told
				break
			}
			switch {
			case r.err != nil:
				return r.err
			case seen > r.maxLine():
				return r.errTooLong()
			case r.opt.Whole && !r.tryMapping():
				r.reserve(b, int(min(r.Size()+1, int64(r.maxLine()))))
			case r.large():
				b.Data = b.Data[:0]
				return r.cutOut(b)
			}
		}
		r.read(b)
	}
	if end == 0 {
		return io.EOF
	}
	r.rest = append(r.rest, b.Data[end:]...)
	b.Data, b.Ahead, b.Offset = b.Data[:end], b.Data[end:], r.offset
	r.offset += int64(end)
	return nil
}

// large reports whether more than a block of a plain file is left.
func (r *Reader) large() bool {
	return r.Size()-r.base-r.offset > int64(r.blockSize())
}

// cutOut sets b up to run to the end of the line that is a block's length ahead.
func (r *Reader) cutOut(b *Block) error {
	r.seeking, r.rest = true, r.rest[:0]
	if r.tryMapping() {
		if done, err := r.sliceOut(b); done || err != nil {
			return err
		}
	}
	start := r.base + r.offset
	length := r.blockSize() - 1
	r.reserve(b, r.blockSize())
	for size := probeSize; ; size *= 2 {
		size = min(size, cap(b.Data))
		n, err := r.file.ReadAt(b.Data[:size], start+int64(length))
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		end := r.firstEnd(b.Data[:n])
		length += cmp.Or(end, n)
		if length > r.maxLine()+r.blockSize() {
			return r.errTooLong()
		}
		if end > 0 || errors.Is(err, io.EOF) {
			break
		}
	}
	r.reserve(b, length)
	b.Data, b.Offset, b.from, b.at = b.Data[:length], r.offset, r.file, start
	r.offset += int64(length)
	return nil
}

// shrank reports whether a file that has ended after n bytes of text used to be longer.
func (r *Reader) shrank(n int64) bool {
	if r.transformed || r.base+n >= r.size {
		return false
	}
	info, err := r.file.describe(nil) // some of the kernel's files never are as long as they say
	return err == nil && info.size < r.size
}

// firstEnd returns the offset after a terminator early in text, or 0 if it has none.
func (r *Reader) firstEnd(text []byte) int {
	return r.findEnd(text, bytes.IndexByte)
}

// lastEnd returns the offset after a terminator late in text, or 0 if it has none.
func (r *Reader) lastEnd(text []byte) int {
	return r.findEnd(text, func(text []byte, c byte) int {
		if bytes.IndexByte(text, c) < 0 { // far faster than the backward search on a long line
			return -1
		}
		return bytes.LastIndexByte(text, c)
	})
}

func (r *Reader) findEnd(text []byte, index func([]byte, byte) int) int {
	if r.opt.Whole {
		return 0
	}
	i := -1
	if !r.opt.NullData {
		i = index(text, '\n')
	}
	if i < 0 && (r.opt.NullData || r.opt.SplitAtNUL) {
		i = index(text, 0)
	}
	return i + 1
}
