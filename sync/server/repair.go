package server

import (
	"context"
	"errors"
	"fmt"

	"herds/storage"
	"herds/sync/upkeep"
)

// Check verifies the database, every signature and every attachment, and counts the records.
// It sets aside what is damaged. It fails with [storage.ErrDamaged] if it finds any damage,
// and for as long as something that was set aside has not been replaced.
func (s *Server) Check(ctx context.Context) (records int, err error) {
	records, fault := upkeep.Check(ctx, s.store)
	if errors.Is(fault, storage.ErrDamaged) {
		_, err = upkeep.Mend(ctx, s.store, storage.Signatures)
		s.replicas.Clear()
	} else {
		err = fault
	}
	if err != nil {
		return records, err
	}
	lost, err := s.Lost(ctx)
	switch {
	case err != nil:
		return records, err
	case lost != upkeep.Lost{}:
		return records, fmt.Errorf("%w: %w", storage.ErrDamaged, LostError(lost))
	case fault != nil:
		return records, fmt.Errorf("%w: %w", fault, ErrMended)
	}
	return records, nil
}

// ErrMended marks damage that took nothing, and has been put right.
var ErrMended = errors.New("that has been put right, and nothing was lost")

// A LostError tells of what has been set aside, and how it comes back.
type LostError upkeep.Lost

func (e LostError) Error() string {
	return fmt.Sprintf("what was damaged is set aside (records: %d, photos or claimants: %d), and devices bring good copies when they sync; if none has one, run `herds repair`",
		e.Records, e.Attachments)
}

// Lost counts what has been set aside as damaged, and not yet replaced.
func (s *Server) Lost(ctx context.Context) (lost upkeep.Lost, err error) {
	err = s.store.View(ctx, func(tx *storage.Tx) error {
		losses, err := tx.Losses()
		lost = upkeep.Count(losses)
		return err
	})
	return lost, err
}

// Repaired says what a repair found.
type Repaired struct {
	// Rebuilt says that SQLite's file was made anew, and the damaged one kept beside it.
	Rebuilt bool
	// Lost is what could not be recovered from the server's own data.
	Lost upkeep.Lost
}

// Repair mends a server's database with no backup, and stops reporting what is still
// lost: devices that hold it bring it all the same. To rebuild an SQLite file whose
// pages are broken it needs the server to be stopped, or fails with [storage.ErrInUse].
func Repair(ctx context.Context, config Config) (repaired Repaired, err error) {
	repaired.Rebuilt, err = mendOrRebuild(ctx, config, storage.Signatures)
	if err != nil {
		return repaired, err
	}
	s, err := OpenExisting(ctx, config)
	if err != nil {
		return repaired, err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	if err := upkeep.Correct(ctx, s.store); err != nil {
		return repaired, err
	}
	repaired.Lost, err = s.Lost(ctx)
	if err != nil {
		return repaired, err
	}
	return repaired, s.store.Update(ctx, (*storage.Tx).AcceptLosses)
}

// MendBeforeStart mends the SQLite file of a server that is about to be opened, if there is
// one. Broken pages can be mended only then. The server logs what was found once it runs.
func MendBeforeStart(ctx context.Context, config Config) error {
	if config.Postgres != "" {
		return nil
	}
	_, err := mendOrRebuild(ctx, config, storage.Hashes)
	// A server that does not exist has nothing to mend, and one that is in use looks after itself.
	if errors.Is(err, ErrNoServer) || errors.Is(err, storage.ErrInUse) {
		return nil
	}
	return err
}

func mendOrRebuild(ctx context.Context, config Config, depth storage.Depth) (rebuilt bool, err error) {
	s, err := OpenExisting(ctx, config)
	if err == nil {
		_, err = upkeep.Mend(ctx, s.store, depth)
		if err == nil {
			err = s.store.Update(ctx, mendSecret)
		}
		err = errors.Join(err, s.Close())
	}
	if !errors.Is(err, storage.ErrDamaged) || config.Postgres != "" {
		return false, err
	}
	_, err = storage.Rebuild(ctx, DatabaseIn(config.Folder), nil, nil, func(tx *storage.Tx) error {
		secret, err := tx.Local(localSecret)
		if err != nil {
			return err
		}
		if secret == nil {
			return errKeysUnreadable
		}
		return errors.Join(upkeep.Tidy(tx), mendSecret(tx))
	})
	return err == nil, err
}

var errKeysUnreadable = fmt.Errorf("%w, and the server's keys cannot be read from it: restore a backup, or start a new server in an empty folder and move the ranges to it",
	storage.ErrDamaged)
