//go:build !linux && !darwin && !freebsd && !windows

package walk

import (
	"errors"
	"time"
)

func creationTime(string) (time.Time, error) {
	return time.Time{}, errors.New("sorting by the time of creation is not supported on this system")
}
