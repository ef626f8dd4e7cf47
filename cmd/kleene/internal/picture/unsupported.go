//go:build !(linux || darwin || windows || freebsd || netbsd || openbsd)

package picture

import (
	"fmt"
	"io"
	"runtime"
)

func render(io.Writer, []byte, string) error {
	return fmt.Errorf("go-graphviz does not build for %s; use --format dot", runtime.GOOS)
}
