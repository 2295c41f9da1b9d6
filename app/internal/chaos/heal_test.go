package chaos

import (
	"errors"
	"fmt"
	"slices"

	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/storage/record"
	"herds/sync/client"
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
		d.now = startOfRun.AddDate(0, 0, 16)
		survivors[d] = d.survivors()
	}
	onServers := newHoldings()
	for _, h := range w.liveHosts() {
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

// settle syncs until all is quiet, and returns the members. Whoever is left with no server, or
// only a scrapped one, is given the code of one that runs, as the app advises.
func (w *world) settle() (members []*device) {
	failures := w.syncUntilQuiet()
	if !w.head().book().Arrived() {
		w.bringRangeBack()
		failures = w.syncUntilQuiet()
	}
	for _, h := range w.liveHosts() {
		if w.isForgotten(h) {
			err := w.head().Server.Connect(w.ctx, h.admit(), true)
			w.note("  %s connects to the forgotten %s: %v", w.head(), h, err)
			failures = w.syncUntilQuiet()
		}
	}
	for range len(w.hosts) - len(w.liveHosts()) + 1 {
		if !w.giveCodes(failures) {
			break
		}
		failures = w.syncUntilQuiet()
	}
	bequeathed := w.bequeathDestroyedKeys()
	if bequeathed {
		failures = w.syncUntilQuiet()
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

// bringRangeBack does what the app tells an officer who has been left without the founder's records.
// A bundle brings one that no server has, and an acceptance those that a revocation has set aside.
func (w *world) bringRangeBack() {
	head := w.head()
	for _, d := range w.devices[1:] {
		err := w.carryBundle(d, head)
		w.note("  %s hands a bundle to %s: %v", d, head, err)
	}
	book := head.book()
	for _, founder := range book.Roll.Devices() {
		if book.Arrived() || !founder.Founder {
			continue
		}
		_, err := head.Devices.AcceptChanges(w.ctx, naming.DeviceID(founder.Key))
		w.note("  %s accepts the founder's changes: %v", head, err)
	}
}

// isForgotten reports whether a server holds records, though none of the head officer's names it.
// The one that did was destroyed or never arrived, so only a person can know of the server.
func (w *world) isForgotten(h *host) bool {
	records, _ := h.size()
	return records > 0 && !h.isNamedIn(w.head().book().Roll)
}

// giveCodes reports whether any device needed one. The head officer is seen to first.
func (w *world) giveCodes(failures map[*device]error) (gave bool) {
	hasScrapped := len(w.liveHosts()) < len(w.hosts)
	for _, d := range w.devices {
		needsCode := errors.Is(failures[d], patrol.ErrNoServer) || hasScrapped && errors.Is(failures[d], client.ErrUnreachable)
		if !needsCode {
			continue
		}
		h := w.hostOf(w.head())
		if h == nil || h.scrapped {
			h = w.liveHosts()[0]
		}
		err := d.Server.Connect(w.ctx, h.admit(), true)
		w.note("  %s connects to %s: %v", d, h, err)
		gave = true
	}
	return gave
}

// syncUntilQuiet has each device sync again whenever a server has gained something since its
// last sync. One that fails tries again for as long as that gets it further.
func (w *world) syncUntilQuiet() map[*device]error {
	const passes = 10
	failures := map[*device]error{}
	upToDate := map[*device]bool{}
	synced := map[*device]bool{}
	onServers := w.bytesOnServers()
	for _, d := range slices.Repeat(w.devices, passes) {
		if upToDate[d] {
			continue
		}
		moved, err := d.Server.Sync(w.ctx)
		w.note("  %s sent %d and received %d", d, moved.Sent, moved.Received)
		if err != nil {
			w.note("  failed: %s", w.withoutPaths(err))
		}
		before := onServers
		onServers = w.bytesOnServers()
		upToDate[d] = err == nil || failures[d] != nil && moved.Sent+moved.Received == 0
		if !synced[d] && d.destroyed.count() > 0 {
			upToDate[d] = false // what a device corrects by itself after one sync leaves with the next
		}
		synced[d] = true
		failures[d] = err
		if onServers != before || moved.Sent > 0 {
			clear(upToDate) // this device's too, since a server witnesses a claim after its reply
		}
	}
	return failures
}

func (w *world) bytesOnServers() (size int) {
	for _, h := range w.liveHosts() {
		records, files := h.size()
		size += records + files
	}
	return size
}

// letEveryoneIn reports whether there was anything to do.
func (w *world) letEveryoneIn() bool {
	anyWasOut := w.readmitAll()
	if anyWasOut {
		w.readmitAll() // one that has come back may have brought its revocation of another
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
	held := w.head().read()
	for _, a := range w.attachments {
		isAllHere := !slices.ContainsFunc(a.records, func(id record.ID) bool { return held.records[id] == nil })
		if isAllHere && len(a.erasures) == 0 && !a.counts(held, survey.Roll) {
			w.breaks(reportsCount, "%s is still set aside", a)
		}
	}
	return anyWasOut || len(held.records) > before
}

// readmitAll reports whether any device was out.
func (w *world) readmitAll() bool {
	out := slices.DeleteFunc(slices.Clone(w.devices), func(d *device) bool { return w.belongs(d) || w.isThiefs(d) })
	for _, d := range out {
		if err := w.readmit(d); err != nil {
			w.breaks(nobodyIsStranded, "%s: %v", d, err)
		}
	}
	if len(out) > 0 {
		w.settle()
	}
	return len(out) > 0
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
			w.compareRecords(d, head)
			w.compareRecords(head, d)
			w.breaks(membersAgree, "only %s shows %q, and only %s shows %q", d, without(got, want), head, without(want, got))
		}
		w.checkAttachments(d, held, due)
	}
	if own := w.hostOf(head); own != nil {
		w.checkServer(own, held, due)
	}
}

// compareRecords notes those that only the first of two devices holds.
func (w *world) compareRecords(d, other *device) {
	held := d.read()
	for _, id := range other.read().lacking(held) {
		w.note("  %s has %s, and %s has not", d, describe(held.records[id]), other)
	}
}

// checkServer judges the range's own server by the head officer's records.
func (w *world) checkServer(h *host, records, due holdings) {
	held := h.read()
	for _, a := range w.dueAttachments(h, held, records, due) {
		if held.files[a.hash] == nil {
			w.breaks(attachmentsArrive, "%s lacks %s", h, a)
		}
	}
}

// checkAttachments judges a member by the head officer's records.
func (w *world) checkAttachments(d *device, records, due holdings) {
	isOfficer := w.head().book().Roll.Device(d.key()).Role == member.Officer
	held := d.read()
	for _, a := range w.dueAttachments(d, held, records, due) {
		isHeld := held.files[a.hash] != nil
		if isOfficer && (!isHeld || !a.isShownBy(d)) {
			w.breaks(attachmentsArrive, "%s lacks %s (is it on the disk? %t)", d, a, isHeld)
		}
	}
}

// dueAttachments lists those that count, stand and survive somewhere. It also checks that
// the holder has none that was erased.
func (w *world) dueAttachments(holder fmt.Stringer, held, records, due holdings) (standing []*attachment) {
	roll := w.head().book().Roll
	for _, a := range w.attachments {
		switch {
		case !a.counts(records, roll):
		case a.isErased(records, roll):
			if held.files[a.hash] != nil {
				w.breaks(erasuresHold, "%s holds %s", holder, a)
			}
		case due.files[a.hash] != nil:
			standing = append(standing, a)
		}
	}
	return standing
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
