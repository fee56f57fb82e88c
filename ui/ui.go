// Package ui is ruinlab's commands, interactive app, reports and SSH server.
package ui

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"ruinlab/ui/internal/cli"
	"ruinlab/ui/internal/quiet"
)

// Main runs the process's command line, and returns its exit status.
func Main() int {
	quiet.Restore()
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// Listening for a hang-up would undo nohup.
	if !signal.Ignored(syscall.SIGHUP) {
		endings = append(endings, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), endings...)
	defer stop()
	// A clean stop has a second, which a repeated signal must not cut short. After that, another ends the process.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	return cli.Main(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}
