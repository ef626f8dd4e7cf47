package engines

import (
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/engine"
)

func compileSet(j *protocol.Job, _ engine.Options, _ bool) (protocol.Matcher, error) {
	return nil, j.Unsupported()
}

type streamer struct{ *engine.Regexp }

func (streamer) Run(*protocol.Job) int64 { return -1 }
