//go:build !linux && !darwin

package paired

import "time"

// cpuTime falls back on the wall clock, as Windows counts processor time only
// in ticks of 15 ms.
func cpuTime() time.Duration { return wallTime() }
