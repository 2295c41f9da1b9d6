// Package cli is the herds program: its commands, and the way into the window.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"herds/app/internal/device/desktop"
	"herds/app/internal/release"
	"herds/app/internal/words"
)

// The program's exit codes.
const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

// Main runs the command in [os.Args], and returns its exit code.
func Main() int {
	desktop.JoinConsole()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	cobra.MousetrapHelpText = "" // on Windows, a double click should open the app

	p := &program{out: newPrinter(os.Stdout, os.Stderr)}
	command, err := p.root().ExecuteContextC(ctx)
	err = errors.Join(err, p.out.flush())
	if err == nil {
		return exitSuccess
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("stopped; whatever was unfinished was not saved")
	}
	fmt.Fprintln(os.Stderr, "herds:", words.OneLine(err.Error()))
	if !p.started {
		fmt.Fprintf(os.Stderr, "See `%s --help`.\n", command.CommandPath())
		return exitUsage
	}
	return exitFailure
}

func (p *program) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "herds",
		Short: "Where to post a forest range's guard teams against crop-raiding elephants",
		Long: "HERDS tells a forest range where to post its guard teams against crop-raiding elephants.\n" +
			"With no command it opens the app.",
		Example: "  herds demo\n" +
			"  herds init --name Konni --boundary edge.geojson --teams 6\n" +
			"  herds import register.csv\n" +
			"  herds cycle",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          p.run(func(ctx context.Context, _ []string) error { return p.openWindow(ctx) }),
	}
	root.CompletionOptions.HiddenDefaultCmd = true
	root.Flags().BoolVar(&p.phone, "phone", false, "open the app at a phone's size, with its layout")
	flags := root.PersistentFlags()
	flags.StringVar(&p.data, "data", "", "the range's `folder` (default: $HERDS_DATA, else your data folder)")
	flags.Var(&p.now, "now", "act as if the clock read this `time`, such as 2026-08-01T13:00:00+05:30")
	flags.BoolVar(&p.out.json, "json", false, "print one JSON value, and nothing else")

	cobra.EnableCommandSorting = false
	addGroup(root, "Setting up",
		p.demoCommand(),
		p.featuresCommand(),
		p.initCommand(),
		p.segmentsCommand(),
		p.setCommand(),
		p.teamsCommand(),
		p.cropsCommand(),
		p.basemapCommand(),
		p.placesCommand(),
	)
	addGroup(root, "Reports",
		p.reportCommand(),
		p.amendCommand(),
		p.withdrawCommand(),
		p.reinstateCommand(),
		p.listReportsCommand(),
		p.historyCommand(),
		p.shareCommand(),
		p.casualtiesCommand(),
		p.photosCommand(),
		p.claimCommand(),
		p.importCommand(),
		p.importsCommand(),
		p.tieCommand(),
		p.exportCommand(),
	)
	addGroup(root, "Rosters",
		p.cycleCommand(),
		p.rosterCommand(),
		p.orderCommand(),
		p.whyCommand(),
		p.pinCommand(),
		p.unpinCommand(),
		p.fieldsCommand(),
		p.moveCommand(),
		p.statusCommand(),
		p.backtestCommand(),
	)
	addGroup(root, "The day",
		p.todayCommand(),
		p.allClearCommand(),
		p.warnCommand(),
		p.bulletinCommand(),
	)
	addGroup(root, "Keeping data safe",
		p.backupCommand(),
		p.restoreCommand(),
		p.checkCommand(),
		p.repairCommand(),
	)
	addGroup(root, "Sync",
		p.syncCommand(),
		p.bundleCommand(),
		p.connectCommand(),
		p.inviteCommand(),
		p.joinCommand(),
		p.rangesCommand(),
		p.recoverCommand(),
		p.devicesCommand(),
		p.revokeCommand(),
		p.acceptCommand(),
		p.takeOverCommand(),
		p.handoverCommand(),
		p.replaceRecoveryCodeCommand(),
	)
	addGroup(root, "Running a server",
		p.serveCommand(),
		p.admitCommand(),
		p.hostedCommand(),
		p.auditCommand(),
	)
	addGroup(root, "Research",
		p.simCommand(),
	)
	return root
}

const version = release.Version

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, command := range commands {
		command.GroupID = title
		root.AddCommand(command)
	}
}

// require marks flags that a command cannot do without.
func require(command *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(command.MarkFlagRequired(flag))
	}
}
