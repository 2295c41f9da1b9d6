package patrol_test

import (
	"bytes"
	"fmt"
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/sync/member"
)

func replaceCode(t *testing.T, d device, present string) string {
	next, err := d.Devices.NextRecoveryCode(t.Context(), present)
	d.Must(err)
	d.Must(d.Devices.ReplaceRecoveryCode(t.Context(), next))
	return next
}

func TestAReplacedRecoveryCodeGetsNothingFromTheServer(t *testing.T) {
	hub, laptop := connected(t)
	next := replaceCode(t, laptop, laptop.RecoveryCode)
	synced(t, laptop)
	for code, want := range map[string]bool{laptop.RecoveryCode: false, next: true} {
		fresh := laptop.Enrolled(code)
		fresh.Must(fresh.Server.Connect(t.Context(), hub.Code(), false))
		synced(t, fresh)
		equal(t, "whether it was sent the range, and has recovered", fmt.Sprint(fresh.Look().Arrived(), fresh.Look().Self.Recovered), fmt.Sprint(want, want))
	}
	refused(t, giveCode(t, laptop, laptop.RecoveryCode), "has been replaced")
}

func TestBundlesOpenWithTheNewRecoveryCodeWhetherOrNotTheirWriterHasHeardOfIt(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	phone := laptop.Enrolled(laptop.Code(member.Field, "North beat"))
	second := replaceCode(t, laptop, laptop.RecoveryCode)
	laptop.HandTo(phone)
	filed := fileClaimedRaid(t, phone, "Thankamma")
	unaware := phone.Bundle()
	third := replaceCode(t, laptop, second)
	laptop.HandTo(phone)

	for _, bundle := range [][]byte{unaware, phone.Bundle()} {
		fresh := laptop.Enrolled(third)
		_, err := fresh.Bundles.Read(t.Context(), bytes.NewReader(bundle))
		fresh.Must(err)
		holdsClaimedRaid(t, fresh, filed, "Thankamma")
		equal(t, "the cycle that it issues", fresh.CycleAt("2026-06-12 13:00").Cycle, 2)
	}
	for _, old := range []string{laptop.RecoveryCode, second} {
		_, err := laptop.Enrolled(old).Bundles.Read(t.Context(), bytes.NewReader(phone.Bundle()))
		refused(t, err, "not written for this device")
	}
}

func TestReplacingTheRecoveryCodeNeedsAnOfficerWhoHasThePresentOne(t *testing.T) {
	laptop := patroltest.New(t, patroltest.Plan())
	invitation := laptop.Code(member.Field, "North beat")
	phone := laptop.Enrolled(invitation)
	laptop.HandTo(phone)
	_, err := phone.Devices.NextRecoveryCode(t.Context(), laptop.RecoveryCode)
	refused(t, err, "only an officer")

	replaceCode(t, laptop, laptop.RecoveryCode)
	for code, cause := range map[string]string{
		"":                  "mistyped",
		invitation:          "that is an invitation",
		laptop.RecoveryCode: "has been replaced",
		patroltest.New(t, patroltest.Plan()).RecoveryCode: "another range",
	} {
		_, err := laptop.Devices.NextRecoveryCode(t.Context(), code)
		refused(t, err, cause)
	}
}
