package input

import (
	"io"
	"io/fs"
	"os"
)

// A file is an open input.
type file interface {
	io.ReadSeekCloser
	io.ReaderAt
	// describe also tells whether the file is the same as output, which may be nil.
	describe(output fs.FileInfo) (fileInfo, error)
	descriptor() int
}

type fileInfo struct {
	regular  bool
	isOutput bool
	size     int64
}

type osFile struct{ *os.File }

func openOS(path string) (file, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return osFile{f}, nil
}

func (f osFile) describe(output fs.FileInfo) (fileInfo, error) {
	info, err := f.Stat()
	if err != nil {
		return fileInfo{}, err
	}
	return fileInfo{info.Mode().IsRegular(), output != nil && os.SameFile(info, output), info.Size()}, nil
}

func (f osFile) descriptor() int {
	fd := -1
	if conn, err := f.SyscallConn(); err == nil { // unlike Fd, this leaves the file's mode alone
		_ = conn.Control(func(raw uintptr) { fd = int(raw) })
	}
	return fd
}

// A borrowedFile is standard input, which stays open.
type borrowedFile struct{ osFile }

func (borrowedFile) Close() error { return nil }
