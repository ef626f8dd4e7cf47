package walk

import (
	"os"
	"syscall"
	"time"
)

func describe(path string) (info syscall.ByHandleFileInformation, err error) {
	f, err := os.Open(path)
	if err != nil {
		return info, err
	}
	err = syscall.GetFileInformationByHandle(syscall.Handle(f.Fd()), &info)
	_ = f.Close() // nothing was written, so nothing can be lost
	return info, err
}

func deviceOf(path string) (uint64, error) {
	info, err := describe(path)
	return uint64(info.VolumeSerialNumber), err
}

func accessTime(path string) (time.Time, error) {
	info, err := describe(path)
	return time.Unix(0, info.LastAccessTime.Nanoseconds()), err
}

func creationTime(path string) (time.Time, error) {
	info, err := describe(path)
	return time.Unix(0, info.CreationTime.Nanoseconds()), err
}
