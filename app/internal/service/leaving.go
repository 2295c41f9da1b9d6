package service

import (
	"context"
	"errors"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/words"
	"herds/storage"
	"herds/storage/record"
)

// A Left is a range that this device has left. All of it is kept until it is erased, but it
// neither syncs nor issues rosters.
type Left struct {
	Place folders.Left
	ID    record.Range
	Name  string
}

// Left lists the ranges that the device has left, the latest first.
func (all *Ranges) Left() (list []Left) {
	for _, place := range all.service.config.Folder.LeftRanges() {
		known := lastKnown(place.Folder, place.From.Number())
		list = append(list, Left{Place: place, ID: known.ID, Name: known.Name})
	}
	return list
}

// LeavingWarnings says what is only on this device, of a range that it has or has left.
func (all *Ranges) LeavingWarnings(ctx context.Context, folder folders.Range) []string {
	r, err := all.service.Open(ctx, folder)
	var warnings []string
	if err == nil {
		warnings, err = r.Devices.LeavingWarnings(ctx)
	}
	if err != nil {
		warnings = []string{words.T("the range cannot be read, so it may hold reports that are nowhere else")}
	}
	return warnings
}

// Leave stops a range, and sets it aside whole. It fails while another program has the range open.
func (all *Ranges) Leave(ctx context.Context, folder folders.Range) (Left, error) {
	s := all.service
	defer all.List(ctx)
	if r, err := s.Open(ctx, folder); err == nil { // the list of left ranges opens none
		if book, err := r.Book(ctx); err == nil {
			noteAbout(folder, book)
		}
	}
	known := lastKnown(folder, folder.Number())
	left := Left{Place: s.config.Folder.PlaceToLeave(folder, s.config.Clock()), ID: known.ID, Name: known.Name}
	err := all.alone(ctx, folder, func() error { return s.config.Folder.Move(folder, left.Place.Folder) })
	if err == nil {
		s.planner.forget(folder)
	}
	return left, err
}

// BringBack undoes leaving, and gives the range's folder. That is the one it had, unless another range has it now.
func (all *Ranges) BringBack(ctx context.Context, left Left) (folders.Range, error) {
	device := all.service.config.Folder
	if held, isHeld := all.WithID(ctx, left.ID); isHeld && left.ID != (record.Range{}) {
		return "", words.Error("this device has {range} already: leave it first, to bring this copy back", held.Label)
	}
	defer all.List(ctx)
	folder := left.Place.From
	if folder.IsTaken() {
		folder = device.NextRange()
	}
	err := all.alone(ctx, left.Place.Folder, func() error {
		return all.service.whileClosed(folder, func() error { return device.Move(left.Place.Folder, folder) })
	})
	if err == nil {
		left.Place.Tidy()
	}
	return folder, err
}

// Erase removes for good all that this device holds of a range that it has left.
func (all *Ranges) Erase(ctx context.Context, left Left) error {
	err := all.alone(ctx, left.Place.Folder, left.Place.Erase)
	if err == nil {
		left.Place.Tidy()
	}
	return err
}

// alone calls do while no program, not even this one, has any of a range's files open.
func (all *Ranges) alone(ctx context.Context, folder folders.Range, do func() error) error {
	s := all.service
	if !folder.IsTaken() {
		return patrol.Explain(patrol.ErrNoRange, folder)
	}
	err := s.whileClosed(folder, func() error {
		s.BaseMapIn(folder).close()
		return storage.WhileClosed(ctx, folder.Database(), do)
	})
	if errors.Is(err, context.Canceled) {
		return err
	}
	return patrol.Explain(err, folder)
}
