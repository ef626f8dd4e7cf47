// This command is a rebar runner for github.com/coregx/coregex.
package main

import (
	"github.com/coregx/coregex"

	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/peers/internal/version"
)

func main() {
	protocol.Main(func() string { return version.Of("github.com/coregx/coregex") }, protocol.LikeRegexp(coregex.Compile))
}
