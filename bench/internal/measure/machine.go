// Describing the processor.

package measure

import (
	"os"
	"strings"

	"golang.org/x/sys/cpu"
)

func cpuName() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // other systems go without a name
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "unknown"
}

// vectors names the processor's widest vector instructions, on which most
// engines' speed depends.
func vectors() string {
	switch {
	case cpu.X86.HasAVX512BW:
		return "AVX-512"
	case cpu.X86.HasAVX2:
		return "AVX2"
	case cpu.ARM64.HasASIMD:
		return "NEON"
	}
	return ""
}
