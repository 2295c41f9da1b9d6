package register

import (
	"strings"
	"testing"
)

func TestTheOrderOfDatesFollowsTheTitleUnlessADateForbidsIt(t *testing.T) {
	c := newClerk(t)
	c.reads("2026-06-05|raid\n2026-06-14|raid", map[string]string{
		"the year first":        "Date (YY-MM-DD)\n26-06-05\n26-06-14",
		"the month first":       "Date (MM/DD/YYYY)\n06/05/2026\n2026-06-14",
		"a title that is wrong": "Date (MM/DD/YYYY)\n05/06/2026\n14/06/2026",
		"four digits asked for": "Date (YYYY-MM-DD)\n05-06-26\n2026-06-14",
	})
	const untitled = "Date\n26-06-05\n26-06-07\n26-06-14"
	if got := c.tries(untitled, Mapping{}); !got.warnsOf("closer together with the year first") {
		t.Errorf("got %q", got.Warnings)
	}
	if got := c.tries(untitled, Mapping{Dates: YearFirst}); !strings.HasSuffix(got.String(), "2026-06-14|raid") || len(got.Warnings) > 0 {
		t.Errorf("got %s, %q", got, got.Warnings)
	}
}

func TestATimeMayTakeSeveralColumns(t *testing.T) {
	newClerk(t).reads("2026-06-05 22:05|raid\n2026-06-06 02:30|raid", map[string]string{
		"AM and PM":            "Date,Time,AM/PM\n5/6/26,10:05,PM\n6/6/26,2.30,a.m.",
		"under a merged title": "Date,Time,\n5/6/26,10:05,PM\n6/6/26,2:30 am,AM",
		"hours and minutes":    "Date,Hour,Minute\n5/6/26,22,5\n6/6/26,2,30",
		"all three":            "Date,Time,,\n,Hr,Min,\n5/6/26,10,05,PM\n6/6/26,2,30,AM",
		"from and to":          "Date,Time from,Time to\n5/6/26,22:05,23:00\n6/6/26,02:30,04:00",
		"start and end":        "Date,Start time,End time\n5/6/26,22:05,23:00\n6/6/26,02:30,04:00",
		"other minutes":        "Date,Time,Minutes\n5/6/26,22:05,40\n6/6/26,02:30,15",
	})
}

func TestEachCropMayHaveItsColumn(t *testing.T) {
	c := newClerk(t)
	c.reads("2026-06-05|raid|||Banana|40|plants\n2026-06-06|raid|||Paddy|1.5|acre", map[string]string{
		"units in the titles":  "Date,Paddy (acre),Banana (nos)\n5/6/26,-,40\n6/6/26,1.5,nil",
		"units in the cells":   "Date,Paddy,Banana\n5/6/26,,40 plants\n6/6/26,1.5 acre,",
		"a header of two rows": "Date,Crops damaged,\n,Paddy (acre),Banana (nos)\n5/6/26,0,40\n6/6/26,1.5,0",
	})
	const header = "Date,Banana (nos),Coconut (nos),Remarks\n"
	if got := c.tries(header+"5/6/26,10,3,fence down", Mapping{}); got.String() != "2026-06-05|raid|||Coconut|3|plants|fence down [also=Banana 10 plants]" {
		t.Errorf("got %s, %q", got, got.Warnings)
	}
	if got := c.tries(header+"5/6/26,10,3\n6/6/26,9,2\n7/6/26,10,many", Mapping{}); !strings.Contains(got.String(), "row 4: ") || !strings.Contains(got.String(), "“many”") {
		t.Errorf("a lesser loss that cannot be read: got %s", got)
	}
	if got := c.tries("Date,crop,crop/banana,crop/paddy,Extent,Unit\n5/6/26,banana,1,0,,acre", Mapping{}); !strings.HasPrefix(got.String(), "2026-06-05|raid|||banana") || strings.Contains(got.String(), "|1|") {
		t.Errorf("a survey app's ticks are no quantities: got %s", got)
	}
}

func TestAQuantityTakesItsUnitAndMultipleFromItsTitle(t *testing.T) {
	c := newClerk(t)
	for content, want := range map[string]string{
		"Date,Loss (Rs. in lakhs)\n5/6/26,0.5":                          "50000|rupees",
		"Date,Loss (Rs '000)\n5/6/26,5":                                 "5000|rupees",
		"Date,Quantity (q)\n5/6/26,5":                                   "5|q",
		"Date,Quantity in bags\n5/6/26,5":                               "5|bags",
		"Date,Area damaged (sq.m)\n5/6/26,500":                          "500|sq.m",
		"Date,Quantity (if known)\n5/6/26,5":                            "5",
		"Date,Area damaged (acres),Area damaged (cents)\n5/6/26,1,20":   "1.2|acre",
		"Date,Extent,\n,Acre,Gunta\n5/6/26,1,20":                        "1.5|acre",
		"Date,Extent,\n,Acre,Gunta\n5/6/26,0,20":                        "20|guntha",
		"Date,Area damaged (acres),Compensation (Rs)\n5/6/26,0.5,10000": "0.5|acre",
	} {
		if got := c.tries(content, Mapping{}); got.String() != "2026-06-05|raid||||"+want || got.warnsOf("several quantities") {
			t.Errorf("%q reads as %s, want %s; warnings: %q", content, got, want, got.Warnings)
		}
	}
	for _, content := range []string{"Date,Extent,\n,Acre,Gunta\n5/6/26,1,40", "Date,No. of plants damaged,Area damaged (acre)\n5/6/26,1,0.5"} {
		if got := c.tries(content, Mapping{}); !strings.Contains(got.String(), "||1|") || !got.warnsOf("several quantities") {
			t.Errorf("%q reads as %s; warnings: %q", content, got, got.Warnings)
		}
	}
}
