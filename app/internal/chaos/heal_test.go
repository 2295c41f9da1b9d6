package chaos

import (
	"fmt"
	"slices"

	"herds/sync/member"
)

// heal ends the faults, and checks the promises twice. First the devices only sync, and
// all that the members hold must meet. Then the head officer lets in the devices that are
// out, and accepts their reports, and all that any device holds must meet.
func (w *world) heal() {
	w.fixKeys()
	w.note("the network heals")
	w.weather.set(0)
	survivors := map[*device]holdings{}
	for _, d := range w.devices {
		d.now = startOfRun.AddDate(0, 0, 14)
		survivors[d] = d.survivors()
	}
	onServers := newHoldings()
	for _, h := range w.hosts {
		h.start()
		onServers.add(h.survivors())
	}
	members := w.settle()
	w.check(members, survivors, onServers)

	w.fixKeys()
	if w.letEveryoneIn() {
		members = w.settle()
		for _, d := range w.devices {
			if !slices.Contains(members, d) && !w.isThiefs(d) {
				w.breaks(nobodyIsStranded, "%s is still out", d)
			}
		}
		w.check(members, survivors, onServers)
	}
	w.checkMended(members)
	w.checkBackups()
}

// settle syncs until nothing moves, and returns the members. An invitation may have
// to travel before its phone can, and the word on a claim after.
func (w *world) settle() (members []*device) {
	const passes = 10
	failures := map[*device]error{}
	for pass, moved := 0, true; pass < passes && moved; pass++ {
		before := w.bytesOnServers()
		moved = false
		for _, d := range w.devices {
			synced, err := d.Server.Sync(w.ctx)
			w.note("  %s sent %d and received %d", d, synced.Sent, synced.Received)
			if err != nil {
				w.note("  failed: %s", w.withoutPaths(err))
			}
			isNewFailure := err != nil && failures[d] == nil
			failures[d] = err
			moved = moved || synced.Sent+synced.Received > 0 || isNewFailure
		}
		moved = moved || w.bytesOnServers() != before
	}
	for _, d := range w.devices {
		if !w.belongs(d) {
			continue
		}
		members = append(members, d)
		if failures[d] != nil {
			w.breaks(membersSync, "%s: %v", d, failures[d])
		}
	}
	if !slices.Contains(members, w.head()) {
		w.breaks(membersSync, "the head officer's %s does not belong", w.head())
	}
	return members
}

func (w *world) bytesOnServers() (size int) {
	for _, h := range w.hosts {
		size += h.read().size
	}
	return size
}

// letEveryoneIn reports whether there was anything to do.
func (w *world) letEveryoneIn() bool {
	out := slices.DeleteFunc(slices.Clone(w.devices), func(d *device) bool { return w.belongs(d) || w.isThiefs(d) })
	for _, d := range out {
		if err := w.readmit(d); err != nil {
			w.breaks(nobodyIsStranded, "%s: %v", d, err)
		}
	}
	if len(out) > 0 {
		w.settle()
	}
	before := len(w.head().read().records)
	if err := w.acceptAll(); err != nil {
		w.note("  failed: %s", w.withoutPaths(err))
	}
	survey, err := w.head().Survey(w.ctx)
	w.must(err)
	for _, aside := range survey.Aside {
		w.breaks(reportsCount, "report %.8s of %.6s is still set aside", aside.ID, aside.By)
	}
	return len(out) > 0 || len(w.head().read().records) > before
}

func (w *world) check(members []*device, survivors map[*device]holdings, onServers holdings) {
	due := newHoldings()
	due.add(onServers)
	for _, d := range members {
		due.add(survivors[d])
	}
	head := w.head()
	held := head.read()
	for _, id := range held.lacking(due) {
		w.breaks(recordsMeet, "%s lacks %s", head, describe(due.records[id]))
	}
	want := w.shownBy(head)
	w.note("%s shows %s", head, want[0])
	for _, d := range members {
		if got := w.shownBy(d); !slices.Equal(got, want) {
			w.breaks(membersAgree, "only %s shows %q, and only %s shows %q", d, without(got, want), head, without(want, got))
		}
		w.checkAttachments(d, held, due)
	}
	if own := w.hostOf(head); own != nil {
		w.checkServer(own, held, due)
	}
}

// checkServer judges the range's own server by the head officer's records.
func (w *world) checkServer(h *host, records, due holdings) {
	roll := w.head().book().Roll
	held := h.read()
	for _, a := range w.attachments {
		isHeld := held.files[a.hash] != nil
		switch {
		case !a.counts(records, roll):
		case a.isErased(records, roll):
			if isHeld {
				w.breaks(erasuresHold, "%s holds %s", h, a)
			}
		case due.files[a.hash] != nil && !isHeld:
			w.breaks(attachmentsArrive, "%s lacks %s", h, a)
		}
	}
}

// checkAttachments judges a member by the head officer's records.
func (w *world) checkAttachments(d *device, records, due holdings) {
	roll := w.head().book().Roll
	isOfficer := roll.Device(d.key()).Role == member.Officer
	held := d.read()
	for _, a := range w.attachments {
		isHeld := held.files[a.hash] != nil
		switch {
		case !a.counts(records, roll):
		case a.isErased(records, roll):
			if isHeld {
				w.breaks(erasuresHold, "%s holds %s", d, a)
			}
		case isOfficer && due.files[a.hash] != nil && (!isHeld || !a.isShownBy(d)):
			w.breaks(attachmentsArrive, "%s lacks %s (is it on the disk? %t)", d, a, isHeld)
		}
	}
}

// checkMended has each store that was damaged, and has got all of it back, check itself.
func (w *world) checkMended(members []*device) {
	for _, d := range members {
		if !d.isMended() {
			continue
		}
		if _, err := d.Check(w.ctx); err != nil {
			w.breaks(storesMend, "%s: %v", d, err)
		}
	}
	if h := w.hostOf(w.head()); h != nil && h.isMended() {
		if _, err := h.Check(w.ctx); err != nil {
			w.breaks(storesMend, "%s: %v", h, err)
		}
	}
}

// shownBy gives what every member must show alike, a line for each thing. The first is the digest.
func (w *world) shownBy(d *device) []string {
	s, err := d.Survey(w.ctx)
	if err != nil {
		w.breaks(storesMend, "%s cannot be read: %v", d, err)
		return []string{"nothing"}
	}
	lines := []string{fmt.Sprintf("%x", s.Digest), fmt.Sprint(s.Settings(), len(s.Segments), len(s.Aside), len(s.Withdrawn))}
	for _, device := range s.Roll.Devices() {
		lines = append(lines, fmt.Sprint(device))
	}
	for _, filed := range s.Reports {
		lines = append(lines, fmt.Sprint(filed.ID, filed.Report))
	}
	for _, roster := range s.Rosters() {
		lines = append(lines, fmt.Sprint(roster.ID, s.Stands(roster, roster.Value.Cycle)))
	}
	return lines
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
