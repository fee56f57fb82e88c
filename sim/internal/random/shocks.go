package random

// Shocks gives the standard normal numbers of one path, which an Aim may move.
type Shocks struct {
	Seed uint64
	Path int
	// Aim is nil for a plain path.
	Aim *Aim
	// IsProbe leaves out chance, so that the shocks are the aim's shift alone.
	IsProbe bool
	// Along sums each shock, as it was drawn, times its shift.
	Along float64
}

// An Aim is a shift for some of a path's shocks.
type Aim struct {
	// Shift has one stream's after another.
	Shift []float64
	parts []part
	// Room is how many more shocks it will take in, as a probe meets them.
	Room int
}

// A part is where a stream's shocks lie in a shift.
type part struct {
	stream     Stream
	start, end int
}

// Shifted returns an aim at the same shocks, with another shift.
func (a *Aim) Shifted(shift []float64) *Aim { return &Aim{Shift: shift, parts: a.parts} }

func (a *Aim) takeIn(stream Stream, shocks int) {
	if a.Room == 0 {
		return
	}
	shocks = min(shocks, a.Room)
	a.Room -= shocks
	if last := len(a.parts) - 1; last < 0 || a.parts[last].stream != stream {
		a.parts = append(a.parts, part{stream, len(a.Shift), len(a.Shift)})
	}
	a.Shift = append(a.Shift, make([]float64, shocks)...)
	a.parts[len(a.parts)-1].end = len(a.Shift)
}

// Normals is one stream of a path's shocks.
type Normals struct {
	source Source
	stream Stream
	of     *Shocks
	// shift is for those yet to be drawn.
	shift []float64
}

// Stream starts one. A path must not start the same one twice.
func (s *Shocks) Stream(stream Stream) Normals {
	n := Normals{source: New(s.Seed, s.Path, stream), stream: stream, of: s}
	for i := 0; s.Aim != nil && i < len(s.Aim.parts); i++ {
		if p := s.Aim.parts[i]; p.stream == stream {
			n.shift = s.Aim.Shift[p.start:p.end]
		}
	}
	return n
}

// Fill draws the next shocks.
func (n *Normals) Fill(z []float64) {
	if !n.of.IsProbe {
		n.source.Normals(z)
	} else {
		clear(z)
		n.of.Aim.takeIn(n.stream, len(z))
	}
	shifted := min(len(z), len(n.shift))
	along := n.of.Along
	for i, by := range n.shift[:shifted] {
		along += by * z[i]
		z[i] += by
	}
	n.of.Along = along
	n.shift = n.shift[shifted:]
}
