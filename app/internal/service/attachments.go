package service

import (
	"herds/app/internal/patrol"
	"herds/app/internal/print/export"
	"herds/app/internal/words"
)

// attachmentsSetAside is the notice of photos and claimants that wait for an officer. They
// may wait alone: an older version accepts a device's reports without them.
func attachmentsSetAside(v *View) []string {
	return patrol.AsideWarnings(v.Sync.AttachmentsAside.All)
}

// exportWarnings tells of the photos and claimants that an export's reports have, and this device cannot show.
func exportWarnings(state patrol.SyncState, request export.Request) (warnings []string) {
	if state.Awaited.All.Total()+state.AttachmentsAside.All.Total() == 0 {
		return nil
	}
	reports := request.Reports()
	awaited := state.Awaited.For(reports)
	withClaimants := request.Claimants != nil
	if withClaimants && request.Survey.IsOfficer() {
		warnings = patrol.AsideWarnings(state.AttachmentsAside.For(reports))
	}
	if withClaimants && awaited.Claimants > 0 {
		warnings = append(warnings, words.N(awaited.Claimants,
			"{n} claimant has not got here yet, and is missing from the file", "{n} claimants have not got here yet, and are missing from the file"))
	}
	return append(warnings, patrol.AwaitedWarnings(awaited)...)
}
