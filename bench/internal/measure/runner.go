// Starting a runner for one turn, and naming the ways in which that fails.

package measure

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/protocol"
	"github.com/glush/glush/bench/internal/results"
)

const (
	refusalStatus  = 1 // a runner's exit status; a Go panic's is 2
	versionTimeout = 5 * time.Second
	weighingTime   = 4 * time.Second // on top of a turn that measures memory, which takes three more runs of under a second
)

// A Runner is an engine and the way to start it.
type Runner struct {
	Name    string
	Command []string
	Builtin bool // the command is "glushbench runner", which can measure memory

	// InProcess runs a built-in engine here, where a profiler sees it and no
	// time-out can stop it.
	InProcess bool
}

type failure struct {
	status results.Status
	detail string
}

func (f *failure) Error() string { return f.detail }

func (r *Runner) run(ctx context.Context, t *protocol.Task, weigh bool, timeout time.Duration) (protocol.Output, error) {
	var stdin, stdout, stderr bytes.Buffer
	task := *t
	task.LikeRegexp = t.LikeRegexp && (r.Builtin || r.InProcess)
	if err := task.Encode(&stdin); err != nil {
		return protocol.Output{}, err
	}
	if r.InProcess {
		if err := engines.Serve(&stdin, &stdout, r.Name, false); err != nil {
			return protocol.Output{}, &failure{results.Refused, err.Error()}
		}
		return protocol.ParseOutput(stdout.String())
	}

	args, limit := slices.Clone(r.Command[1:]), timeout
	if weigh && r.Builtin {
		args = append(args, "--memory")
		limit += weighingTime
	}
	ctx, cancel := context.WithTimeout(ctx, t.Warmup.Time+t.Timed.Time+limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, r.Command[0], args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = &stdin, &stdout, &stderr
	cmd.WaitDelay = time.Second // a wrapper script's child may keep the pipes open
	err := cmd.Run()
	if err == nil {
		return protocol.ParseOutput(stdout.String())
	}
	if ctx.Err() != nil {
		return protocol.Output{}, &failure{results.TimedOut, "no answer within " + limit.String()}
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == refusalStatus {
		return protocol.Output{}, &failure{results.Refused, strings.TrimPrefix(firstLine(stderr.String()), "glushbench: ")}
	}
	return protocol.Output{}, fmt.Errorf("%w: %s", err, firstLine(stderr.String()))
}

func (r *Runner) version(ctx context.Context) string {
	switch {
	case r.Name == engines.Regexp:
		return runtime.Version()
	case r.Builtin:
		return Version()
	}
	ctx, cancel := context.WithTimeout(ctx, versionTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, r.Command[0], append(slices.Clone(r.Command[1:]), "--version")...)
	cmd.WaitDelay = time.Second
	out, err := cmd.Output()
	if err != nil {
		return "unknown"
	}
	return firstLine(string(out))
}

// Version is that of the glush in this program, as far as the build recorded it.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "development"
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return fmt.Sprintf("%.160s", line)
}
