package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"herds/app/internal/advice"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/typed"
	"herds/sync/server"
)

// A program holds what every command shares.
type program struct {
	data string
	now  moment
	out  *printer
	// phone opens the window at a phone's size.
	phone bool
	// server holds the flags of a server's commands.
	server server.Config
	// ranges is all those of the device, while a command runs on its service.
	ranges *service.Ranges
	// started holds once a command's flags and arguments have been accepted. An error
	// before that is one of usage, which has an exit code of its own.
	started bool
}

type runner = func(*cobra.Command, []string) error

func (p *program) run(do func(ctx context.Context, args []string) error) runner {
	return func(command *cobra.Command, args []string) error {
		p.started = true
		return do(command.Context(), args)
	}
}

// onService runs a command with the device's service. The folder that it hands on is the one
// that the user named, which may be that of an added range.
func (p *program) onService(do func(ctx context.Context, ranges *service.Service, folder folders.Device, args []string) error) runner {
	return p.run(func(ctx context.Context, args []string) error {
		folder, err := p.folder()
		if err != nil {
			return err
		}
		device := folder.OwnRange().Device()
		ranges := service.New(service.Config{Folder: device, Clock: p.now.clock})
		p.ranges = ranges.Ranges
		err = do(ctx, ranges, folder, args)
		if errors.Is(err, patrol.ErrNoRange) && !folder.OwnRange().IsTaken() && len(device.Ranges()) > 0 {
			err = errChooseRange(folder, p.ranges.List(ctx))
		}
		return errors.Join(err, ranges.Close())
	})
}

// onRange runs a command on the range in the folder that the user named.
func (p *program) onRange(do func(ctx context.Context, r *service.Range, args []string) error) runner {
	return p.onService(func(ctx context.Context, ranges *service.Service, folder folders.Device, args []string) error {
		r, err := ranges.Open(ctx, folder.OwnRange())
		if err != nil {
			return err
		}
		err = do(ctx, r, args)
		p.warnOfDamage(ctx, r, err)
		return err
	})
}

func (p *program) chosenFolder() string { return cmp.Or(p.data, os.Getenv("HERDS_DATA")) }

func (p *program) folder() (folders.Device, error) {
	if chosen := p.chosenFolder(); chosen != "" {
		named := folders.Range(chosen)
		return folders.Device(named.Device().Numbered(named.Number())), nil // as the service spells it
	}
	base, err := userDataFolder()
	if err != nil {
		return "", errors.Join(errors.New("there is no data folder: name one with --data"), err)
	}
	return folders.Device(filepath.Join(base, "herds")), nil
}

func userDataFolder() (string, error) {
	if runtime.GOOS == "android" { // Fyne's activity names the app's private folder
		return os.Getenv("FILESDIR"), nil
	}
	if runtime.GOOS != "linux" {
		return os.UserConfigDir()
	}
	if folder := os.Getenv("XDG_DATA_HOME"); folder != "" {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// A moment is the value of --now.
type moment struct {
	time.Time
	set bool
}

func (m *moment) Set(text string) error {
	parsed, err := time.Parse(time.RFC3339, text)
	if err != nil {
		return errors.New("write it like 2026-08-01T13:00:00+05:30")
	}
	m.Time = parsed
	m.set = true
	return nil
}

func (m *moment) Type() string   { return "time" }
func (m *moment) String() string { return "" }

func (m *moment) clock() time.Time {
	if m.set {
		return m.Time
	}
	return time.Now()
}

// numbers lets a command take count whole numbers as its first arguments, and
// more arguments after them.
func numbers(count, more int) cobra.PositionalArgs {
	return cobra.MatchAll(cobra.ExactArgs(count+more), func(_ *cobra.Command, args []string) error {
		for _, arg := range args[:count] {
			if _, err := typed.Whole(arg); err != nil {
				return err
			}
		}
		return nil
	})
}

// number reads an argument that [numbers] has passed.
func number(arg string) int {
	n, _ := typed.Whole(arg)
	return n
}

// onSurvey runs a command that only reads the range.
func (p *program) onSurvey(do func(s *advice.Survey, args []string) error) runner {
	return p.onRange(func(ctx context.Context, r *service.Range, args []string) error {
		s, err := p.survey(ctx, r)
		if err != nil {
			return err
		}
		return do(s, args)
	})
}
