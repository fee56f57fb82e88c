// Package ui is ruinlab's commands, interactive app, reports and SSH server.
package ui

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"ruinlab/ui/internal/cli"
	"ruinlab/ui/internal/quiet"
)

// Main runs the process's command line, and returns its exit status.
func Main() int {
	quiet.Restore()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	// The first signal asks for a clean stop. A second one is left to end the process.
	context.AfterFunc(ctx, stop)
	return cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}
