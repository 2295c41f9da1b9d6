//go:build unix

package mixedversions

import "testing"

type fullReport struct {
	Elephants, Bulls, Cows, Killed int
	Crop, Heading, Note            string
	OtherCrops                     []struct{ Crop string } `json:"other_crops"`
}

func TestAReleasedDeviceShowsAFullReportAndCannotLoseItsDetails(t *testing.T) {
	laptop := newRange(t, released)
	deputy := laptop.invite(today, "officer", "Deputy")
	phone := laptop.invite(today, "field", "North beat")
	byBundle(laptop, deputy, phone)
	id := phone.fileRaid("by the well")
	phone.run("amend", id, "--bulls", "1", "--cows", "2", "--killed", "1", "--heading", "sw", "--crop", "banana", "--other-crops", "paddy: 1 acre")
	byBundle(laptop, deputy, phone)
	if seen := ask[[]fullReport](laptop, "incidents")[0]; seen.Elephants != 3 || seen.Crop != "banana" {
		t.Errorf("the released program shows %+v", seen)
	}

	laptop.run("amend", id, "--elephants", "2", "--crop", "coconut")
	laptop.run("withdraw", id)
	laptop.run("reinstate", id)
	byBundle(laptop, deputy, phone)
	deputy.run("amend", id, "--note", "the total is in doubt")
	deputy.fails("more than the total", "amend", id, "--cows", "3")
	deputy.run("casualties", "acknowledge", id)
	byBundle(laptop, deputy, phone)
	agree(1, laptop, deputy, phone)
	got := ask[[]fullReport](phone, "incidents")[0]
	if got.Elephants != 2 || got.Crop != "coconut" || got.Bulls != 1 || got.Cows != 2 || got.Killed != 1 || got.Heading != "sw" || len(got.OtherCrops) != 1 {
		t.Errorf("after the released program's corrections the phone shows %+v", got)
	}
	if waiting := ask[[]fullReport](phone, "casualties"); len(waiting) > 0 {
		t.Error("the acknowledgement did not pass through the released device")
	}
}
