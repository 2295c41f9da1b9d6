package service

import (
	"context"
	"errors"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/storage"
)

// Repair mends the range in a folder. It first closes it, if it is open.
func (s *Service) Repair(ctx context.Context, folder folders.Range) (repaired patrol.Repaired, err error) {
	err = s.whileClosed(folder, func() (err error) {
		repaired, err = patrol.Repair(ctx, folder)
		return err
	})
	return repaired, err
}

// SyncMending syncs the range in a folder. If its file turns out to be broken, it rebuilds that
// and syncs again. That closes the range, so it is only for a program that shows no screen.
func (s *Service) SyncMending(ctx context.Context, folder folders.Range) (patrol.Synced, error) {
	first, broken, err := s.syncIn(ctx, folder)
	if !broken {
		return first, err
	}
	err = s.whileClosed(folder, func() error { return patrol.Rebuild(ctx, folder) })
	if err != nil {
		return first, err
	}
	synced, _, err := s.syncIn(ctx, folder)
	synced.Sent += first.Sent
	synced.Received += first.Received
	return synced, err
}

func (s *Service) syncIn(ctx context.Context, folder folders.Range) (synced patrol.Synced, broken bool, err error) {
	r, err := s.Open(ctx, folder)
	if err != nil {
		return synced, errors.Is(err, storage.ErrDamaged), err
	}
	synced, err = r.Server.Sync(ctx)
	damage, _ := r.Damage(ctx) // a store that cannot be read for another reason is not broken
	return synced, damage.Broken, err
}
