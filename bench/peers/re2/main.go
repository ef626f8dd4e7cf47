// This command is a rebar runner for RE2.
package main

// #cgo CXXFLAGS: -std=c++17 -O2 -I${SRCDIR}/../internal/native
// #cgo CFLAGS: -I${SRCDIR}/../internal/native
// #cgo pkg-config: re2
// #include "native.h"
// void *compile(peer_request);
import "C"

import (
	"os/exec"
	"strings"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/peers/internal/native"
)

func main() {
	protocol.Main(version, native.Engine(C.compile, false))
}

// version asks Debian's package manager, since RE2 does not know its own.
func version() string {
	out, err := exec.Command("dpkg-query", "--show", "--showformat=${Version}", "libre2-dev").Output()
	if err != nil {
		return "unknown"
	}
	release, _, _ := strings.Cut(string(out), "+")
	return release
}
