package input

// A file may hold one compressed stream after another. Left to itself, package
// gzip would hold back the end of each until the next has begun, and would refuse padding.

import (
	"bufio"
	"errors"
	"io"
)

type members struct {
	src    *bufio.Reader
	start  func(*bufio.Reader) (io.Reader, error) // returns a reader of one member
	member io.Reader                              // nil between two
}

func (m *members) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if m.member == nil {
			if err := skipNULs(m.src); err != nil {
				return 0, err
			}
			m.member, err = m.start(m.src)
			if errors.Is(err, io.EOF) {
				err = io.ErrUnexpectedEOF
			}
			continue
		}
		n, err = m.member.Read(p)
		if errors.Is(err, io.EOF) {
			m.member, err = nil, nil
		}
	}
	return n, err
}
