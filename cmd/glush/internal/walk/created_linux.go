package walk

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"
)

func creationTime(path string) (time.Time, error) {
	var st unix.Statx_t
	err := unix.Statx(unix.AT_FDCWD, path, 0, unix.STATX_BTIME, &st)
	if err == nil && st.Mask&unix.STATX_BTIME == 0 {
		err = errors.New("its file system keeps no time of creation")
	}
	return time.Unix(st.Btime.Sec, int64(st.Btime.Nsec)), err
}
