package cli

import (
	"errors"
	"time"
)

// stopTime is how long interrupted work has to end by itself.
const stopTime = 300 * time.Millisecond

// await returns what the work returns, or gives it up soon after an interruption. Some steps cannot be
// cancelled, such as parsing a workbook or writing to a full pipe, and those end with the process.
func (env *environment) await(work func() error) error {
	ended := make(chan error, 1)
	go func() { ended <- work() }()
	select {
	case err := <-ended:
		return err
	case <-env.context.Done():
	}
	for {
		select {
		case err := <-ended:
			return err
		case <-time.After(stopTime):
			if !env.holdsTerminals.Load() {
				return env.context.Err()
			}
		}
	}
}

// interruption says what an interrupted command leaves behind.
func (env *environment) interruption() error {
	if env.hasPrinted.Load() {
		return errors.New("interrupted; the output is incomplete")
	}
	return errors.New("interrupted; nothing was written")
}

// A printer is standard output until an interruption.
type printer struct{ env *environment }

func (p printer) Write(data []byte) (int, error) {
	if err := p.env.context.Err(); err != nil {
		return 0, err
	}
	p.env.hasPrinted.Store(true)
	return p.env.stdout.Write(data)
}
