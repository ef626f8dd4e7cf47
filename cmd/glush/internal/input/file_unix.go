//go:build unix

package input

import (
	"errors"
	"io"
	"io/fs"
	"syscall"
)

// A rawFile is a bare descriptor. Package os offers each file to the network
// poller, which doubles the system calls that a small file takes.
type rawFile int

func openRegular(path string) (file, error) {
	fd, err := retry(func() (int, error) { return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0) })
	if err != nil {
		return nil, err
	}
	return rawFile(fd), nil
}

func retry(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, syscall.EINTR) {
			return max(n, 0), err
		}
	}
}

func (f rawFile) Read(p []byte) (int, error) {
	n, err := retry(func() (int, error) { return syscall.Read(int(f), p) })
	if n == 0 && err == nil && len(p) > 0 {
		err = io.EOF
	}
	return n, err
}

func (f rawFile) ReadAt(p []byte, offset int64) (int, error) {
	done := 0
	for done < len(p) {
		n, err := retry(func() (int, error) { return syscall.Pread(int(f), p[done:], offset+int64(done)) })
		if err != nil {
			return done, err
		}
		if n == 0 {
			return done, io.EOF
		}
		done += n
	}
	return done, nil
}

func (f rawFile) Seek(offset int64, whence int) (int64, error) {
	return syscall.Seek(int(f), offset, whence)
}

func (f rawFile) descriptor() int { return int(f) }

func (f rawFile) Close() error { return syscall.Close(int(f)) }

func (f rawFile) describe(output fs.FileInfo) (fileInfo, error) {
	var st syscall.Stat_t
	if err := syscall.Fstat(int(f), &st); err != nil {
		return fileInfo{}, err
	}
	info := fileInfo{regular: st.Mode&syscall.S_IFMT == syscall.S_IFREG, size: st.Size}
	if output != nil {
		out, ok := output.Sys().(*syscall.Stat_t)
		info.isOutput = ok && out.Dev == st.Dev && out.Ino == st.Ino
	}
	return info, nil
}
