package advice

import (
	"slices"

	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// Attention lists what sync has brought that an officer should look into.
func (s *Survey) Attention() (notes []string) {
	if s.Self.Revoked {
		notes = append(notes, words.T("this device has been revoked: what it files now waits for an officer to accept it"))
	}
	if !s.IsOfficer() {
		return notes
	}
	if len(s.Aside) > 0 {
		notes = append(notes, words.N(len(s.Aside), "{n} report is set aside until you accept it", "{n} reports are set aside until you accept them"))
	}
	if devices := len(s.ChangesAside); devices > 0 {
		notes = append(notes, words.N(devices, "moves, rosters or settings from {n} device are set aside", "moves, rosters or settings from {n} devices are set aside"))
	}
	if contested := len(slices.DeleteFunc(slices.Concat(s.Reports, s.Withdrawn), func(i *report.Report) bool { return !i.Contested })); contested > 0 {
		notes = append(notes, words.N(contested, "{n} report was corrected in two ways: see its history, and correct it to settle the matter", "{n} reports were corrected in two ways: see their histories, and correct them to settle the matter"))
	}
	for _, line := range s.Authors {
		if device := s.Roll.Device(line.Author); line.Count > line.Highest && device.Belongs() {
			notes = append(notes, words.T("{device} was restored from a backup or copied; nothing was lost, but if two copies are in use, revoke it and invite each", naming.Device(device)))
		}
	}
	return notes
}
