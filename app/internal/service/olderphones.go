package service

import (
	"slices"
	"strings"

	"herds/app/internal/daily"
	"herds/app/internal/naming"
	"herds/app/internal/words"
	"herds/storage/record"
	"herds/sync/member"
)

// olderPhones finds each team that is moved tonight or is on call, and may have a phone
// which cannot show that.
func olderPhones(v *View) (texts []string) {
	if v.Roster == nil {
		return nil
	}
	teams := daily.TeamsOfDevices(v.Book, v.Now)
	for _, post := range v.Roster.Posts {
		if post.Evening == nil && !post.Waits() {
			continue
		}
		phones := strings.Join(olderPhonesOf(v, teams, post.Team), ", ")
		switch {
		case phones == "":
		case post.OnCall:
			texts = append(texts, words.T("{team} may have an older HERDS ({devices}), which cannot show that it is on call. Tell the team, and telephone it when there is a raid.", post.TeamName(), phones))
		default:
			texts = append(texts, words.T("{team} may have an older HERDS ({devices}), which cannot show tonight's move. Send it the text, or telephone it.", post.TeamName(), phones))
		}
	}
	return texts
}

// olderPhonesOf names the devices with an older edition that may be with a team: those that
// last spoke for it and, if no field phone has, the field phones that have spoken for no
// team. An officer's device may only have passed on what it heard by radio.
func olderPhonesOf(v *View, teams map[record.Author]int, team int) (names []string) {
	var own, unplaced []member.Device
	for _, device := range v.Roll.Devices() {
		switch {
		case !device.Belongs():
		case teams[device.Key] == team:
			own = append(own, device)
		case teams[device.Key] == 0 && device.Role == member.Field:
			unplaced = append(unplaced, device)
		}
	}
	if !slices.ContainsFunc(own, func(d member.Device) bool { return d.Role == member.Field }) {
		own = append(own, unplaced...)
	}
	for _, device := range own {
		if v.Sync.RunsOlder(device.Key) {
			names = append(names, naming.Device(device))
		}
	}
	return names
}
