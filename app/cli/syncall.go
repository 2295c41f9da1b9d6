package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"herds/app/internal/folders"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
)

// A syncedRange is a range in the JSON of `sync --all`.
type syncedRange struct {
	Name     string `json:"name"`
	Folder   string `json:"folder"`
	Sent     int    `json:"sent"`
	Received int    `json:"received"`
	// Failure is empty if the sync worked.
	Failure string `json:"failure"`
}

// syncAll fails if any range does. One that lives by bundles alone is named, but is
// no failure beside others that sync, or a nightly job would fail for ever.
func (p *program) syncAll(ctx context.Context, folder folders.Device) error {
	results := p.ranges.Sync(ctx)
	if len(results) == 0 {
		return patrol.Explain(patrol.ErrNoRange, folder.OwnRange())
	}
	var total patrol.Synced
	var list []syncedRange
	var failed, lines []string
	for _, one := range results {
		p.warnAfterSync(ctx, one)
		total.Sent += one.Synced.Sent
		total.Received += one.Synced.Received
		entry := syncedRange{Name: one.Held.Name, Folder: one.Held.Folder.Absolute(), Sent: one.Synced.Sent, Received: one.Synced.Received}
		if one.Failure == nil {
			lines = append(lines, one.Held.Label+": "+one.Synced.Summary())
		} else {
			entry.Failure = one.Failure.Error()
		}
		if one.Failure != nil && !errors.Is(one.Failure, patrol.ErrNoServer) {
			failed = append(failed, one.Held.Label)
		}
		list = append(list, entry)
	}
	result(p.out, struct {
		Sent     int           `json:"sent"`
		Received int           `json:"received"`
		Ranges   []syncedRange `json:"ranges"`
	}{total.Sent, total.Received, list}, func() {
		for _, line := range lines {
			p.out.line(line)
		}
	})
	switch {
	case len(failed) > 0:
		return fmt.Errorf("not synced: %s", strings.Join(failed, ", "))
	case len(lines) == 0:
		return patrol.ErrNoServer
	}
	return nil
}

// warnAfterSync says what `sync` would of one range, with its name before each line.
func (p *program) warnAfterSync(ctx context.Context, one service.RangeSynced) {
	p.out.about = one.Held.Label
	defer func() { p.out.about = "" }()
	p.out.warn(one.Synced.Warnings...)
	if one.Failure != nil {
		p.out.warn(one.Failure.Error())
	}
	if r := one.Held.Range; r != nil {
		p.warnOfDamage(ctx, r, one.Failure)
		p.lookForCasualties(ctx, r)
	}
}
