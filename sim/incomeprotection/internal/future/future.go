// Package future draws a run's paths, the economy first and then the lives in it, and keeps them.
// So a change of premium, assets, management or test of ruin only replays them.
package future

import (
	"ruinlab/sim/incomeprotection/internal/flow"
	"ruinlab/sim/incomeprotection/internal/fund"
	"ruinlab/sim/incomeprotection/internal/portfolio"
	"ruinlab/sim/internal/batch"
	"ruinlab/sim/internal/random"
	"ruinlab/sim/internal/reuse"
)

// Paths past this much memory are drawn again when needed.
const mostBytesKept = 96e6

// A Plan is all that the paths depend on.
type Plan struct {
	Portfolio *reuse.Made[*portfolio.Portfolio]
	Economy   Economy
	// Review is by experience.
	Review flow.Review
	Seed   uint64
	IsKept bool
}

// Paths are those of a plan.
type Paths struct {
	plan           Plan
	years, classes int
	store          *reuse.Store[fund.Path]
}

// Compute makes room for the paths, which are drawn as they are needed.
func (plan Plan) Compute(batch.Runner) (*Paths, error) {
	const bytesPerYear, bytesPerClass = 48, 8
	lives := plan.Portfolio.Value()
	p := &Paths{plan: plan, years: lives.Years, classes: lives.Floor.Classes()}
	if plan.IsKept {
		p.store = reuse.NewStore(mostBytesKept/(bytesPerYear*p.years+bytesPerClass*p.classes), p.newPaths)
	}
	return p, nil
}

// Paths is the number that a later run can reuse.
func (p *Paths) Paths() int { return p.store.Count() }

func (p *Paths) newPaths(n int) []fund.Path {
	paths := make([]fund.Path, n)
	returns := make([]fund.Returns, n*p.years)
	indices := make([]flow.Index, n*(p.years+1))
	years := make([]flow.Year[float32], n*p.years)
	counts := make([]float64, n*p.classes)
	for i := range paths {
		paths[i].Returns = returns[i*p.years:][:p.years]
		paths[i].Indices = indices[i*(p.years+1):][:p.years+1]
		paths[i].Years = years[i*p.years:][:p.years]
		paths[i].Counts = counts[i*p.classes:][:p.classes]
	}
	return paths
}

// A Reader gives one worker any of the paths.
type Reader struct {
	Lives   *portfolio.Sampler
	paths   *Paths
	runner  batch.Runner
	markets *Markets
	shocks  random.Shocks
	// spare holds a path that is not kept.
	spare fund.Path
}

// NewReader returns one that stops drawing when the runner is cancelled.
func (p *Paths) NewReader(runner batch.Runner) *Reader {
	return &Reader{
		Lives: p.plan.Portfolio.Value().NewSampler(runner, p.plan.Review),
		paths: p, runner: runner, markets: NewMarkets(p.plan.Economy, p.years), spare: p.newPaths(1)[0],
	}
}

// Load turns to a path, which must not be written to.
func (r *Reader) Load(number int) *fund.Path {
	r.begin(random.Shocks{Path: number})
	return r.paths.store.Load(number, &r.spare, func(path *fund.Path) bool {
		r.draw(path, flow.OfLives)
		return !r.runner.Cancelled()
	})
}

// LoadAimed turns to a path with its shocks shifted. It also returns the sum of each plain shock times its shift.
func (r *Reader) LoadAimed(number int, aim *random.Aim) (path *fund.Path, along float64) {
	r.begin(random.Shocks{Path: number, Aim: aim})
	r.draw(&r.spare, flow.OfLives)
	return &r.spare, r.shocks.Along
}

// Probe turns to the path whose shocks are an aim's shift, and whose lives otherwise do as expected.
func (r *Reader) Probe(aim *random.Aim) *fund.Path {
	r.begin(random.Shocks{Aim: aim, IsProbe: true})
	r.draw(&r.spare, flow.OfShocks)
	return &r.spare
}

func (r *Reader) begin(shocks random.Shocks) {
	r.shocks = shocks
	r.shocks.Seed = r.paths.plan.Seed
	r.Lives.Begin(&r.shocks)
}

func (r *Reader) draw(path *fund.Path, luck flow.Luck) {
	r.markets.draw(&r.shocks, path)
	r.Lives.Draw(&path.Path, luck)
}
