package plan

// A backoff pauses a prefilter while it does not pay, for longer each time.
type backoff struct {
	gain   int32 // time saved lately, which may be negative
	pause  int32 // the length of the last pause
	resume int   // the offset at which the prefilter is tried again
}

// record adds a gain or loss at an offset.
func (b *backoff) record(gain, at int) {
	b.gain = int32(min(max(int(b.gain)+min(gain, 2*maxGain), -2*maxLoss), maxGain))
	if b.gain < -maxLoss {
		b.start(at)
	}
}

// start begins a pause at an offset.
func (b *backoff) start(at int) {
	b.pause = min(max(2*b.pause, firstPause), maxPause)
	b.gain, b.resume = 0, max(at, at+int(b.pause))
}
