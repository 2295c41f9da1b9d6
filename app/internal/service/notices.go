package service

import (
	"slices"

	"herds/app/internal/advice"
	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// A Subject is what a notice is about. The window and the commands go by it
// to choose where a notice shows, and where it leads.
type Subject int

// The subjects.
const (
	// Fault is something wrong with this device, such as its disk or its clock.
	Fault Subject = iota
	// Damaged is damage to this device's data, mended or not.
	Damaged
	// Incomplete is that this device does not hold the whole range yet.
	Incomplete
	// SetAside is reports that wait for an officer to accept them.
	SetAside
	// OtherDevices is anything else that sync has brought to look into.
	OtherDevices
	// TeamsMoved is moves of teams that an officer has not yet looked at.
	TeamsMoved
	// NewRoster is a roster that the user has not seen.
	NewRoster
	// Casualty is a death or an injury that no officer has acknowledged.
	Casualty
	// PlansMet is that officers decided tonight's moves while apart.
	PlansMet
	// OlderPhones is a team that is moved or on call, and whose phone may not show that.
	OlderPhones
)

// noticeRules holds every kind of notice, in the order in which they show. A rule
// gives a text for each thing that it finds. To add a notice, add a rule.
var noticeRules = []struct {
	subject Subject
	find    func(*View) []string
}{
	{Casualty, casualtiesWaiting},
	{Damaged, damageFound},
	{Fault, troubleInBackground},
	{Fault, wrongClock},
	{Incomplete, historyArriving},
	{OtherDevices, thisDeviceRevoked},
	{SetAside, forOfficers(reportsSetAside)},
	{SetAside, forOfficers(attachmentsSetAside)},
	{OtherDevices, forOfficers(changesSetAside)},
	{OtherDevices, forOfficers(rivalCorrections)},
	{OtherDevices, forOfficers(copiedDevices)},
	{OtherDevices, forOfficers(strayKeys)},
	{OtherDevices, forOfficers(handoverUnderWay)},
	{TeamsMoved, teamsMoved},
	{PlansMet, forOfficers(plansMet)},
	{OlderPhones, forOfficers(olderPhones)},
	{NewRoster, unseenRoster},
}

// Notices words what the user should know about some subjects, without having asked.
func (v *View) Notices(subjects ...Subject) (texts []string) {
	for _, rule := range noticeRules {
		if slices.Contains(subjects, rule.subject) {
			texts = append(texts, rule.find(v)...)
		}
	}
	return texts
}

func forOfficers(find func(*View) []string) func(*View) []string {
	return func(v *View) []string {
		if !v.IsOfficer() {
			return nil
		}
		return find(v)
	}
}

func when(holds bool, text string) []string {
	if !holds {
		return nil
	}
	return []string{text}
}

func troubleInBackground(v *View) []string {
	trouble := v.Trouble()
	return when(trouble != nil, words.T("The roster or its backup could not be saved. HERDS tries again every minute. {why}", words.Explanation(trouble)))
}

func wrongClock(v *View) []string {
	warning := advice.ClockWarning(v.Book, v.Now)
	return when(warning != "", warning)
}

func historyArriving(v *View) []string { return patrol.ArrivingWarnings(v.Sync.HistoryArriving) }

func thisDeviceRevoked(v *View) []string {
	return when(v.Self.Revoked, words.T("this device has been revoked: what it files now waits for an officer to accept it, and a new invitation lets it back in"))
}

func reportsSetAside(v *View) []string {
	reports := len(v.Aside)
	return when(reports > 0, words.N(reports, "{n} report is set aside until you accept it", "{n} reports are set aside until you accept them"))
}

func changesSetAside(v *View) []string {
	devices := len(v.ChangesAside)
	return when(devices > 0, words.N(devices, "moves, rosters or settings from {n} device are set aside", "moves, rosters or settings from {n} devices are set aside"))
}

func rivalCorrections(v *View) []string {
	contested := 0
	for _, list := range [][]*report.Report{v.Reports, v.Withdrawn} {
		for _, filed := range list {
			if filed.Contested {
				contested++
			}
		}
	}
	return when(contested > 0, words.N(contested, "{n} report was corrected in two ways: see its history, and correct it to settle the matter", "{n} reports were corrected in two ways: see their histories, and correct them to settle the matter"))
}

// copiedDevices finds those that have used a record's number twice.
func copiedDevices(v *View) (texts []string) {
	for _, author := range v.Authors {
		if device := v.Roll.Device(author.Author); author.Count > author.Highest && device.Belongs() {
			texts = append(texts, words.T("{device} was restored from a backup or copied; nothing was lost, but if two copies are in use, revoke it and invite each", naming.Device(device)))
		}
	}
	return texts
}

func plansMet(v *View) []string {
	text := daily.Disagreement(v.Survey)
	return when(text != "", text)
}

func unseenRoster(v *View) []string {
	text := rosterNews(v.Book, v.Roster, v.seenRoster)
	return when(text != "", text)
}
