//go:build darwin || freebsd

package walk

import (
	"time"

	"golang.org/x/sys/unix"
)

func creationTime(path string) (time.Time, error) {
	var st unix.Stat_t
	err := unix.Stat(path, &st)
	return time.Unix(st.Btim.Unix()), err
}
