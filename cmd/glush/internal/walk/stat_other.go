//go:build !unix && !windows

package walk

import (
	"errors"
	"time"
)

func deviceOf(string) (uint64, error) {
	return 0, errors.New("--one-file-system is not supported on this system")
}

func accessTime(string) (time.Time, error) {
	return time.Time{}, errors.New("sorting by the time of access is not supported on this system")
}
