//go:build linux || darwin || windows || freebsd || netbsd || openbsd

package picture

import (
	"context"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/goccy/go-graphviz"
	"github.com/goccy/go-graphviz/gvc"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"

	"github.com/glush/glush/cmd/kleene/internal/picture/wasmcache"
)

func init() { wasmcache.Restore() }

const (
	pngDPI    = 144
	maxInches = 40 // a larger picture is scaled down, which bounds a PNG's memory
)

func render(w io.Writer, dot []byte, kind string) (err error) {
	if kind == "png" {
		dot, err = useGoFont(dot)
		if err != nil {
			return err
		}
	}
	ctx := context.Background()
	g, err := newGraphviz(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, g.Close()) }()
	graph, err := graphviz.ParseBytes(dot)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, graph.Close()) }()
	if kind == "png" {
		graph.SetDPI(pngDPI).SetSize(maxInches, maxInches)
	}
	return g.Render(ctx, graph, graphviz.Format(kind), w)
}

func newGraphviz(ctx context.Context) (*graphviz.Graphviz, error) {
	stock, err := gvc.PNGRenderPlugin(ctx)
	if err != nil {
		return nil, err
	}
	renderer, err := gvc.NewRenderPlugin(ctx, "png", outlines{stock.RenderEngine()})
	if err != nil {
		return nil, err
	}
	device, err := gvc.PNGDevicePlugin(ctx)
	if err != nil {
		return nil, err
	}
	return graphviz.NewWithPlugins(ctx, renderer, device)
}

// outlines draws circles and curves unfilled. Version 0.2.10 of go-graphviz tells
// its PNG renderer to fill every shape, which turns edges into blots.
type outlines struct{ gvc.RenderEngine }

func (o outlines) Ellipse(ctx context.Context, job *gvc.Job, points []*gvc.PointFloat, _ bool) error {
	return o.RenderEngine.Ellipse(ctx, job, points, false)
}

func (o outlines) BezierCurve(ctx context.Context, job *gvc.Job, points []*gvc.PointFloat, _ bool) error {
	return o.RenderEngine.BezierCurve(ctx, job, points, false)
}

// useGoFont sets the built-in font, so that a PNG is the same on every machine.
// It returns dot with the characters that the font lacks given by their codes.
func useGoFont(dot []byte) ([]byte, error) {
	f, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	graphviz.SetFontLoader(func(_ context.Context, job *gvc.Job, wanted *gvc.TextFont) (font.Face, error) {
		return opentype.NewFace(f, &opentype.FaceOptions{Size: wanted.Size() * job.Zoom(), DPI: pngDPI})
	})
	var drawable []byte
	for _, r := range string(dot) {
		if glyph, err := f.GlyphIndex(nil, r); r >= utf8.RuneSelf && (err != nil || glyph == 0) {
			drawable = fmt.Appendf(drawable, `\\x{%X}`, r)
		} else {
			drawable = utf8.AppendRune(drawable, r)
		}
	}
	return drawable, nil
}
