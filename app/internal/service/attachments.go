package service

import (
	"herds/app/internal/patrol"
	"herds/app/internal/words"
)

// attachmentsSetAside is the notice of photos and claimants that wait for an officer. They
// may wait alone: an older version accepts a device's reports without them.
func attachmentsSetAside(v *View) []string {
	aside := v.Sync.AttachmentsAside.All
	return when(aside.Total() > 0, words.T("set aside until you accept them: {attachments}", aside.String()))
}

// exportWarnings tells of what is awaited for the reports in an export.
func exportWarnings(awaited patrol.AttachmentCount, withClaimants bool) (warnings []string) {
	if withClaimants && awaited.Claimants > 0 {
		warnings = append(warnings, words.N(awaited.Claimants,
			"{n} claimant has not got here yet, and is missing from the file", "{n} claimants have not got here yet, and are missing from the file"))
	}
	return append(warnings, patrol.AwaitedWarnings(awaited)...)
}
