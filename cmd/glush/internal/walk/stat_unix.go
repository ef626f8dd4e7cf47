//go:build unix

package walk

import (
	"time"

	"golang.org/x/sys/unix"
)

func deviceOf(path string) (uint64, error) {
	var st unix.Stat_t
	err := unix.Stat(path, &st)
	return uint64(st.Dev), err //nolint:unconvert // its type depends on the system
}

func accessTime(path string) (time.Time, error) {
	var st unix.Stat_t
	err := unix.Stat(path, &st)
	return time.Unix(st.Atim.Unix()), err
}
