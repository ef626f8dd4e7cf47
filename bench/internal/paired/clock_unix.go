//go:build linux || darwin

package paired

import (
	"time"

	"golang.org/x/sys/unix"
)

// cpuTime is the processor time that all threads of this process have used.
func cpuTime() time.Duration {
	var t unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_PROCESS_CPUTIME_ID, &t); err != nil {
		return wallTime()
	}
	return time.Duration(t.Nano())
}
