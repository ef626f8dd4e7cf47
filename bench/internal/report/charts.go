// Charts, all on log scales. An engine has the same colour and shape in each.

package report

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/glush/glush/bench/internal/engines"
	"github.com/glush/glush/bench/internal/results"
)

const (
	chartWidth = 620 // points
	margin     = 12
	rowHeight  = 14
	legendRows = 1.5 // kept free above the first workload
)

// A chart has no plot if there was nothing to draw.
type chart struct {
	plot   *plot.Plot
	height float64
}

// save writes the chart as SVG, on white so that it reads on a dark page.
func (c chart) save(path string) error {
	svg := vgsvg.New(chartWidth, vg.Length(c.height)+2*margin)
	canvas := draw.New(svg)
	canvas.SetColor(color.White)
	canvas.Fill(canvas.Path())
	c.plot.Draw(draw.Crop(canvas, margin, -margin, margin, -margin))
	var b bytes.Buffer
	if _, err := svg.WriteTo(&b); err != nil {
		return err
	}
	// The layout is for Liberation Sans. Readers without it get a font of the same widths.
	const face = "font-family:Liberation Sans"
	return os.WriteFile(path, bytes.ReplaceAll(b.Bytes(), []byte(face), []byte(face+",Arial,Helvetica,sans-serif")), 0o644)
}

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var glyphs = map[string]draw.GlyphStyle{
	engines.Glush:       {Color: color.RGBA{213, 94, 0, 255}, Radius: 4, Shape: draw.CircleGlyph{}},
	engines.Regexp:      {Color: color.Black, Radius: 3, Shape: draw.CrossGlyph{}},
	engines.Coregex:     {Color: color.RGBA{204, 121, 167, 255}, Radius: 2.5, Shape: draw.CircleGlyph{}},
	engines.GoRE2:       {Color: color.RGBA{86, 180, 233, 255}, Radius: 3, Shape: draw.SquareGlyph{}},
	engines.RE2:         {Color: color.RGBA{0, 114, 178, 255}, Radius: 3, Shape: draw.BoxGlyph{}},
	engines.PCRE2:       {Color: color.RGBA{0, 158, 115, 255}, Radius: 3.5, Shape: draw.PyramidGlyph{}},
	engines.Hyperscan:   {Color: color.Gray{70}, Radius: 3, Shape: draw.RingGlyph{}},
	engines.NFA:         {Color: color.RGBA{0, 158, 115, 255}, Radius: 3.5, Shape: draw.PyramidGlyph{}},
	engines.DFA:         {Color: color.RGBA{0, 114, 178, 255}, Radius: 3, Shape: draw.BoxGlyph{}},
	engines.NoPrefilter: {Color: color.Gray{70}, Radius: 4.5, Shape: draw.RingGlyph{}},
}

func glyph(engine string) draw.GlyphStyle {
	if g, ok := glyphs[engine]; ok {
		return g
	}
	return draw.GlyphStyle{Color: color.RGBA{230, 159, 0, 255}, Radius: 3, Shape: draw.TriangleGlyph{}}
}

func sans(points vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: points}
}

func textStyle(points vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: sans(points), YAlign: draw.YCenter, Handler: plot.DefaultTextHandler}
}

func newPlot(title string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = title, sans(13), 8
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		a.Label.TextStyle.Font, a.Tick.Label.Font = sans(10), sans(9)
	}
	p.Y.Tick.Width, p.Y.Width = 0, 0
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{200}, color.Gray{215}
	p.Add(grid)
	return p
}

// logAxis puts an axis on a log scale, with a tick at each power of ten. It
// comes after the data, whose range it widens by the given factors.
func logAxis(a *plot.Axis, below, above float64, format func(float64) string) {
	a.Scale, a.Min, a.Max = plot.LogScale{}, a.Min/below, a.Max*above
	var ticks plot.ConstantTicks
	for e := math.Ceil(math.Log10(a.Min)); e <= math.Log10(a.Max); e++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow(10, e), Label: format(math.Pow(10, e))})
	}
	a.Tick.Marker = ticks
}

func timesTick(v float64) string {
	if v >= 1 {
		return whole(v) + "×"
	}
	return fmt.Sprintf("%.1g×", v)
}

func speedTick(v float64) string { return roundSize(v) + "/s" }

func line(points plotter.XYs, c color.Color, width vg.Length) *plotter.Line {
	return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: c, Width: width}}
}

// A legend is one row of engines along the top of the plot.
type legend []string

func (l legend) Plot(c draw.Canvas, _ *plot.Plot) {
	at, style := vg.Point{X: c.Min.X + 8, Y: c.Max.Y - 6}, textStyle(10)
	c.FillPolygon(color.White, []vg.Point{c.Max, {X: c.Min.X, Y: c.Max.Y}, {X: c.Min.X, Y: at.Y - 8}, {X: c.Max.X, Y: at.Y - 8}})
	for _, name := range l {
		c.DrawGlyphNoClip(glyph(name), at)
		c.FillText(style, at.Add(vg.Point{X: 8}), name)
		at.X += style.Width(name) + 28
	}
}

// dotChart draws a row for each workload, with a dot for each engine's speed-up.
func dotChart(title string, rows []*results.Row, names []string) chart {
	p := newPlot(title)
	p.Add(line(plotter.XYs{{X: 1, Y: 0.5 - float64(len(rows))}, {X: 1, Y: 0.5}}, color.Black, 0.75))
	drawn := false
	for _, name := range slices.Backward(names) { // the first engine on top
		var points plotter.XYs
		for i, r := range rows {
			if v := r.Speedup(name, engines.Regexp); v > 0 {
				points, drawn = append(points, plotter.XY{X: v, Y: -float64(i)}), true
			}
		}
		p.Add(&plotter.Scatter{XYs: points, GlyphStyle: glyph(name)})
	}
	if !drawn {
		return chart{}
	}
	var ticks plot.ConstantTicks
	for i, r := range rows {
		ticks = append(ticks, plot.Tick{Value: -float64(i), Label: plain(label(r))})
	}
	p.Add(legend(names))
	p.Y.Tick.Marker, p.Y.Max = ticks, 0.5+legendRows
	p.X.Label.Text = "Times faster than regexp"
	logAxis(&p.X, 1.3, 1.3, timesTick)
	return chart{p, rowHeight*(float64(len(rows))+legendRows) + 70}
}

// A bar compares glush with one engine on some workloads.
type bar struct {
	label, engine string
	rows          []*results.Row
}

// meansChart draws each bar from 1 to glush's mean speed-up.
func meansChart(bars []bar) chart {
	p := newPlot("How many times faster glush searches than each engine")
	var ticks plot.ConstantTicks
	labels := &plotter.Labels{Offset: vg.Point{X: 5}}
	for _, b := range bars {
		v, n := results.MeanSpeedup(b.rows, engines.Glush, b.engine)
		if n == 0 {
			continue
		}
		y, caption := -float64(len(ticks)), mean(v, n)
		ticks = append(ticks, plot.Tick{Value: y, Label: plain(b.label)})
		p.Add(line(plotter.XYs{{X: 1, Y: y}, {X: v, Y: y}}, glyph(engines.Glush).Color, 16))
		labels.XYs = append(labels.XYs, plotter.XY{X: max(v, 1), Y: y})
		labels.Labels, labels.TextStyle = append(labels.Labels, caption), append(labels.TextStyle, textStyle(10))
	}
	if ticks == nil {
		return chart{}
	}
	p.Add(labels)
	p.Y.Tick.Marker, p.Y.Tick.Label.Font = ticks, sans(11)
	p.Y.Min, p.Y.Max = p.Y.Min-0.6, 0.6
	p.X.Label.Text = "Geometric mean over the workloads that both answer rightly (their number)"
	logAxis(&p.X, 1.1, 2.5, timesTick)
	return chart{p, 26*float64(len(ticks)) + 70}
}

// lineChart draws each engine's throughput along a series of workloads.
func lineChart(title, axis string, format func(float64) string, rows []*results.Row, names []string) chart {
	p := newPlot(title)
	rows = results.Where(rows, func(r *results.Row) bool { return number(r) > 0 })
	var drawn legend
	for _, name := range names {
		var points plotter.XYs
		for _, r := range rows {
			if v := speed(r, name); v > 0 {
				points = append(points, plotter.XY{X: number(r), Y: v})
			}
		}
		if points != nil {
			drawn = append(drawn, name)
			p.Add(line(points, glyph(name).Color, 1.25), &plotter.Scatter{XYs: points, GlyphStyle: glyph(name)})
		}
	}
	if drawn == nil {
		return chart{}
	}
	var ticks plot.ConstantTicks
	for _, r := range rows {
		ticks = append(ticks, plot.Tick{Value: number(r), Label: format(number(r))})
	}
	p.Add(drawn)
	logAxis(&p.X, 1.2, 1.2, format)
	logAxis(&p.Y, 2, 1.5*math.Pow(p.Y.Max/p.Y.Min, 0.12), speedTick) // leaves the legend its strip
	p.X.Tick.Marker, p.X.Label.Text = ticks, axis
	return chart{p, 280}
}
