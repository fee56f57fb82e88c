package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"time"

	"ruinlab/sim"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/lesson"
	"ruinlab/ui/internal/roll"
	"ruinlab/ui/internal/serve"
)

type serveCommand struct {
	startArgument `embed:""`
	scenarioFlags `embed:""`
	Lesson        string `placeholder:"LESSON" help:"Start each visitor on this lesson: a name or a TOML file."`
	Lead          bool   `help:"Set the lesson's pace from this terminal, which becomes the projector's screen."`
	Record        string `placeholder:"FILE" help:"Add each answer to this CSV file as it is given."`

	Listen         string `default:"127.0.0.1:2222" placeholder:"HOST:PORT" help:"Where to listen (127.0.0.1:2222). Use :2222 to be reached from other machines."` //nolint:lll // A tag cannot be broken.
	AuthorizedKeys string `placeholder:"FILE" help:"Admit the holders of these public keys."`
	Password       string `env:"RUINLAB_PASSWORD" placeholder:"TEXT" help:"Admit those who give this class password."`
	Open           bool   `help:"Admit anyone, even from other machines."`
	HostKey        string `placeholder:"FILE" help:"Where the host key is kept. By default, in your configuration folder."`

	MaxVisitors int           `default:"60" help:"The most visitors at once."`
	MaxPaths    int           `default:"4000" help:"The most paths in a visitor's run."`
	Idle        time.Duration `default:"30m" help:"How long a visitor may press no key."`
	mouseFlag   `embed:""`
}

func (c *serveCommand) Run(env *environment) (err error) {
	config, err := c.config(env)
	if err != nil {
		return err
	}
	var record *roll.Record
	if c.Record != "" {
		if record, err = roll.OpenRecord(export.ExpandHome(c.Record), filepath.Base(c.Lesson), config.Log); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, record.Close()) }()
	}
	if c.Lead || c.Record != "" {
		config.Roll = roll.New(c.Lead, record)
	}
	server, err := serve.Listen(config)
	if err != nil {
		return err
	}
	host, port, _ := net.SplitHostPort(server.Address().String())
	if net.ParseIP(host).IsUnspecified() {
		host, _ = os.Hostname()
	}
	if config.Roll != nil {
		host = "YOUR-NAME@" + host
	}
	join := fmt.Sprintf("ssh -p %s %s", port, host)
	err = env.print(fmt.Sprintf("Listening on %s. Ctrl-C stops.\nVisitors connect with: %s\nHost key fingerprint: %s\n"+
		"Limits: %d visitors, %s paths, %s idle.",
		server.Address(), join, server.Fingerprint, c.MaxVisitors, format.Count(c.MaxPaths), c.Idle))
	if err != nil {
		return err
	}
	if c.Lead {
		config.App.Seat, config.App.Join = config.Roll.Lead(), join
		return env.lead(server, config.App)
	}
	env.holdsTerminals.Store(true)
	return server.Serve(env.context)
}

// lead serves the class for as long as the projector's screen is open.
func (env *environment) lead(server *serve.Server, projector app.Config) error {
	ctx, stop := context.WithCancel(env.context)
	served := make(chan error, 1)
	go func() { served <- server.Serve(ctx) }()
	err := env.openApp(projector)
	env.holdsTerminals.Store(true)
	stop()
	return errors.Join(err, <-served)
}

func (c *serveCommand) config(env *environment) (config serve.Config, err error) {
	config = serve.Config{
		Address: c.Listen, HostKeyPath: c.HostKey, Password: c.Password, Open: c.Open, MaxVisitors: c.MaxVisitors, Idle: c.Idle,
		App: app.Config{Theme: env.theme(), Mouse: !c.NoMouse, MaxPaths: c.MaxPaths},
		Log: func(message string) { _, _ = fmt.Fprintln(env.stderr, format.Clean(message)) },
	}
	_, hasKeyboard := terminalOf(env.stdin)
	_, hasScreen := terminalOf(env.stdout)
	switch {
	case c.Lesson == "" && (c.Lead || c.Record != ""):
		return config, sim.Invalid("--lesson", "--lead and --record need one; ruinlab learn --list names them")
	case c.Lead && (!hasKeyboard || !hasScreen):
		return config, sim.Invalid("--lead", "it needs a terminal, for the projector's screen; run it in one")
	case c.MaxVisitors < 1 || c.MaxVisitors > 1000:
		return config, sim.Invalid("--max-visitors", "%d is out of range; use 1 to 1000", c.MaxVisitors)
	case c.MaxPaths < 100 || c.MaxPaths > sim.MaxPaths:
		return config, sim.Invalid("--max-paths", "%d is out of range; use 100 to 1000000", c.MaxPaths)
	case c.Idle <= 0:
		return config, sim.Invalid("--idle", "use a time above zero, such as 30m")
	case c.Open && (c.Password != "" || c.AuthorizedKeys != ""):
		return config, sim.Invalid("--open", "it admits anyone, so it cannot go with --password or --authorized-keys; keep one")
	}
	if config.App.Start, err = c.load(c.Scenario); err != nil {
		return config, err
	}
	if c.Lesson != "" {
		if config.App.Lesson, err = lesson.Load(c.Lesson); err != nil {
			return config, err
		}
	}
	if c.AuthorizedKeys != "" {
		if config.Keys, err = serve.ReadAuthorizedKeys(c.AuthorizedKeys); err != nil {
			return config, err
		}
	}
	if c.HostKey == "" {
		folder, err := os.UserConfigDir()
		if err != nil {
			return config, sim.Invalid("--host-key", "%v; name a file to keep the key in", err)
		}
		config.HostKeyPath = filepath.Join(folder, "ruinlab", "host_key")
	}
	return config, nil
}
