package register

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// gives checks rows on segment 3 on 5 June. Each case is a header, a row and what it reads as,
// all without the date and the segment.
func (c clerk) gives(cases ...[3]string) {
	c.t.Helper()
	for _, one := range cases {
		got := c.tries("Date;Segment;"+one[0]+"\n5/6/26;3;"+one[1], Mapping{})
		line := strings.Replace(strings.TrimPrefix(got.String(), "2026-06-05|"), "|3", "", 1)
		if got.NilRows == 1 {
			line += "nil"
		}
		if line != one[2] && (!strings.HasPrefix(one[2], "row 2") || !strings.HasPrefix(got.String(), one[2])) {
			c.t.Errorf("%q with %q reads as %q, want %q", one[0], one[1], line, one[2])
		}
	}
}

func (tr trial) assumes(text string) bool {
	return strings.Contains(strings.Join(tr.Assumed(time.FixedZone("", 19800)), "\n"), text)
}

func TestYesAndNoIsAFlagAndNeverACrop(t *testing.T) {
	newClerk(t).gives([][3]string{
		{"Crop Damage", "1", "raid"},
		{"Crop Damage", "0", "sighting"},
		{"Crop damaged?", "Yes", "raid"},
		{"Crop damaged?", "No", "sighting"},
		{"Crop", "TRUE", "raid"},
		{"Damage (Y/N)", "N", "sighting"},
		{"Any damage?", "no", "sighting"},
		{"Damage", "1", "raid"},
		{"फसल नुकसान", "नहीं", "sighting"},
		{"Crop damage;Crop", "yes;Paddy", "raid||Paddy"},
		{"Crop damage;Crop", "no;Paddy", "sighting||Paddy"},
		{"Paddy;Banana", "no;yes", "raid||Banana"},
		{"Crop damage (acres)", "1", "raid|||1|acre"},
		{"Crop damage", "40", "raid|||40"},
		{"Crop;Damage;Unit", "Paddy;1;acre", "raid||Paddy|1|acre"},
		{"Crop Damage;Grain Damage;House Damage", "0;1;0", "raid|||0||Grain Damage: 1 [houses=0]"},
		{"Crop damaged?;Stored grain", "No;Yes", "raid|||0||Stored grain: Yes"},
		{"Crop;House;Grain", "0;0;1", "raid|||0||Grain: 1 [houses=0]"},
		{"Crop;House;Grain", "No;Yes;No", "raid [houses=1]"},
		{"Crop Damage;Grain Damage;House Damage", "0;0;1", "raid [houses=1]"},
		{"Crop Damage;House Damage", "1;Yes", "raid [houses=1 crops=yes]"},
		{"House damaged", "No", "sighting [houses=0]"},
		{"No. of houses damaged", "2", "raid [houses=2]"},
		{"Elephant seen?", "Yes", "sighting"},
		{"Elephant seen?", "No", "nil"},
	}...)
}

func TestTheKindFollowsFromTheEvidence(t *testing.T) {
	newClerk(t).gives([][3]string{
		{"Sighting Type", "Direct", "sighting"},
		{"Sighting Type", "Indirect", "sighting [signs=yes]"},
		{"Type", "Indirect sighting", "sighting [signs=yes]"},
		{"Type", "Fresh dung", "sighting [signs=yes]"},
		{"Type", "अप्रत्यक्ष", "sighting [signs=yes]"},
		{"Sighting Type;Crop Damage", "Direct;1", "raid"},
		{"Sighting Type;Damage type", "Direct;Crop", "raid"},
		{"Sighting Type;Damage type", "Direct;None", "sighting"},
		{"Type;Crop;Qty;Unit", "Driven back;Paddy;5;kg", "raid||Paddy|5|kg"},
		{"kind;Crop;Qty;Unit", "interception;Paddy;5;kg", "interception||Paddy|5|kg"},
		{"Type of damage", "None", "sighting"},
		{"Damage", "Paddy", "raid||Paddy"},
		{"Crop damaged", "Not damaged", "sighting"},
		{"Crop damage;House damage", "0;Wall broken", "raid|||0||House damage: Wall broken"},
		{"Crop damage;House damage", "0;Not damaged", "sighting"},
		{"Type", "House damage", "raid [houses=1]"},
		{"Type", "Property damage", "raid|||0"},
		{"Type", "Seen near crop field", "sighting"},
		{"Type", "Seen near a house", "sighting"},
		{"Type;Injured", "Human injury;2", "sighting [injured=2]"},
		{"Type;Injured", "Crop raid;1", "raid [injured=1 crops=yes]"},
		{"Type;Crop damage", "HEC;no", "sighting"},
		{"Elephants;Crop;Quantity", "2;Nil;Nil", "sighting|2||0"},
		{"Elephants;Remarks", "2;No damage", "sighting|2||||No damage"},
		{"Crop;Remarks", "Paddy;No damage to the house", "raid||Paddy|||No damage to the house"},
		{"Crop;Remarks", "Paddy;Damage not assessed", "raid||Paddy|||Damage not assessed"},
		{"Crop;Compensation (Rs)", ";0", "raid|||0|rupees"},
		{"Killed;Compensation (Rs)", "1;500000", "raid|||||500000 rupees [killed=1]"},
		{"No. of elephants sighted", "2", "sighting|2"},
	}...)
}

func TestANegatedPhraseIsNeverReadAsItsOpposite(t *testing.T) {
	c := newClerk(t)
	for _, phrase := range []string{
		"Could not be driven back", "Couldn't drive back", "Unable to turn back", "not_driven_back", "NotDrivenBack", "Drive failed", "Driving unsuccessful",
		"Driven back: no", "Driven back (no)", "Never chased", "Attempted raid", "Raid prevented", "Tried to chase", "No house, grain or crop damage",
		"खदेड़ा नहीं जा सका", "തുരത്താൻ കഴിഞ്ഞില്ല", "ಓಡಿಸಲು ಆಗಲಿಲ್ಲ", "விரட்ட முடியவில்லை",
	} {
		c.gives([3]string{"Type", phrase, "row 2: column “Type”"})
	}
	for _, phrase := range []string{"No crop damage", "Crop not damaged", "Crop damage: nil", "Sighted, no damage", "Seen without damage", "फसल नुकसान नहीं"} {
		c.gives([3]string{"Type", phrase, "sighting"})
	}
	c.gives([][3]string{
		{"Type", "Driven back without damage", "interception"},
		{"Type", "Crop raid, no injuries", "raid"},
		{"Type", "Crop raid no. 3", "raid"},
		{"Type;Crop damage", "Could not be driven back;yes", "raid"},
		{"Type;Elephants", "Not sighted;3", "row 2: column “Type”"},
		{"Type", "Not seen, but dung found", "sighting [signs=yes]"},
		{"No damage", "Yes", "raid"},
	}...)
}

func TestNilReportsAreCountedAndLeftOut(t *testing.T) {
	c := newClerk(t)
	c.gives([][3]string{
		{"Type", "Nil", "nil"},
		{"Type", "Elephant not sighted", "nil"},
		{"Type", "No incident", "nil"},
		{"Type", "हाथी नहीं दिखा", "nil"},
		{"Remarks", "No elephant movement today", "nil"},
		{"Elephants", "0", "nil"},
		{"Elephants", "No elephants", "nil"},
		{"Males;Females", "0;0", "nil"},
		{"Animal", "None", "nil"},
		{"Crop", "Nil report", "nil"},
		{"Remarks", "Nil", "raid|||||Nil"},
		{"Elephants;Crop", "0;Paddy", "raid|0|Paddy"},
		{"Type;Elephants", "Indirect;0", "sighting|0 [signs=yes]"},
		{"Type;Elephants", "No raid;4", "sighting|4"},
	}...)
	c.reads("2026-06-05|raid||2", map[string]string{"a nil row shows the order of dates": "Date,Elephants\n06/05/2026,2\n06/25/2026,0"})
	got := c.tries("Date,Village,Crop,Qty\n5/6/26,Kottamon,Paddy,4\n6/6/26,Nil,Nil,Nil\n7/6/26,NIL,,\n8/6/26,No incident,,\n", Mapping{})
	if len(got.lines) != 1 || got.NilRows != 3 || !got.assumes("nil reports: 3 rows") {
		t.Errorf("got %s, and %d nil rows", got, got.NilRows)
	}
}

func TestAHerdIsReadByItsPartsAndPeopleAreNotElephants(t *testing.T) {
	c := newClerk(t)
	c.gives([][3]string{
		{"Tusker;Makhna;Female;Calf;Unknown", "1;1;2;1;3", "raid|8 [bulls=2 cows=2 calves=1]"},
		{"Male Count;Female Count;Unknown Count;Total Count", "1;2;0;5", "raid|5 [bulls=1 cows=2]"},
		{"Male;Female;Total", "1;2;7", "raid|7 [bulls=1 cows=2]"},
		{"Male;Female;Total", "1;2;", "raid|3 [bulls=1 cows=2]"},
		{"Male;Female;Total", "2;2;3", "row 2: column “Total, Male, Female”"},
		{"Male;Female", "-1;2", "row 2: column “Male”"},
		{"Elephants (male);Elephants (female)", "1;2", "raid|3 [bulls=1 cows=2]"},
		{"M;F;C", "1;2;1", "raid|4 [bulls=1 cows=2 calves=1]"},
		{"Elephants;Total elephants", "2;9", "raid|9"},
		{"Total;Crop", "500;Paddy", "raid||Paddy"},
		{"Elephants", "25-30", "raid|25"},
		{"Elephants", "25 to 30", "raid|25"},
		{"Elephants;Cows", "25–30;27", "raid|27 [cows=27]"},
		{"Count", "2+1", "raid|3"},
		{"Elephants", "2 adults + 1 calf", "raid|3"},
		{"Male Death Count;Female Death Count;Death;Injury", "1;1;1;0", "raid [injured=0 killed=2]"},
		{"Persons injured;Persons killed by elephants", "2;nil", "raid [injured=2 killed=0]"},
		{"Human injury", "Yes", "raid [injured=1]"},
		{"Elephants killed;Cattle killed;Age of injured", "1;2;40", "raid"},
		{"Staff / Male;Staff / Female", "3;1", "raid"},
		{"Direction;Elephant name", "North-East;Padayappa", "raid [heading=ne animal=Padayappa]"},
		{"Compass bearing", "265", "raid [heading=w]"},
		{"Heading", "uphill", "row 2: column “Heading”"},
	}...)
	c.reads("2026-06-05|raid|||Paddy [injured=1 killed=0]", map[string]string{
		"two rows": "Date,Crop,Human death,,Human injury,\n,,Male,Female,Male,Female\n5/6/26,Paddy,0,0,1,0",
		"totals":   "Date,Crop,Deaths,,,Injured,,\n,,M,F,Total,M,F,Total\n5/6/26,Paddy,0,0,0,1,0,1",
	})
	c.reads("2026-06-05|raid [injured=3]", map[string]string{"a heading": "People injured by elephants\nDate,Male,Female\n5/6/26,1,2"})
}

func TestSeveralCropsKeepTheirQuantities(t *testing.T) {
	const want = "raid||Paddy|1|acre [also=Banana 20 plants]"
	newClerk(t).gives([][3]string{
		{"Crop 1;Quantity 1;Unit 1;Crop 2;Quantity 2;Unit 2;Crop 3;Quantity 3;Unit 3", "Paddy;1;acre;Banana;20;plants;;;", want},
		{"Crop;Qty;Crop;Qty", "Paddy;1 acre;Banana;20 plants", want},
		{"Crops;Extent", "Paddy, Banana;1 acre, 20 plants", want},
		{"Paddy (acre);Banana (nos)", "1;20", want},
		{"Crop 1;Qty 1;Crop 2;Qty 2", "Paddy;1;Banana;many", "row 2: column “Crop 2, Qty 2”"},
	}...)
}

func TestTheSpeciesIsFoundUnderAnyTitleAndInAnyName(t *testing.T) {
	c := newClerk(t)
	for _, title := range []string{"Animal", "scientific_name", "Common name", "Taxon", "Damage caused by", "Sp.", "What"} {
		for _, name := range []string{"E. maximus", "Kattana", "Éléphant d'Asie", "Hati", "ହାତୀ", "Elephas maximus indicus"} {
			got := c.tries("Date,"+title+"\n1/6/26,Elephant\n2/6/26,"+name+"\n3/6/26,Sus scrofa\n4/6/26,Wild pig", Mapping{})
			if len(got.lines) != 2 || got.OtherAnimals != 2 || len(got.Strangers) > 0 {
				t.Errorf("%s under %s reads as\n%s", name, title, got)
			}
		}
	}
	if got := c.tries("Date,Scientific name,Common name\n1/6/26,,Wild pig\n2/6/26,Proboscidea,Elephant", Mapping{}); got.String() != "2026-06-02|raid" {
		t.Errorf("where the better column does not say, the other should: %s", got)
	}
	const content = "Date,Animal\n1/6/26,Periyavar\n2/6/26,Elephant hawk-moth\n"
	if got := c.tries(content, Mapping{}); len(got.lines) != 0 || !slices.Equal(got.Strangers, []Stranger{{"Periyavar", 1, false}}) || !got.warnsOf("mean an elephant: Periyavar") {
		t.Errorf("got %s, %v, %q", got, got.Strangers, got.Warnings)
	}
	if got := c.tries(content, Mapping{Elephants: map[string]bool{"periyavar": true}}); got.String() != "2026-06-01|raid" {
		t.Errorf("taken for an elephant, it reads as %s", got)
	}
}

func TestTheDateOfTheEventIsPreferred(t *testing.T) {
	c := newClerk(t)
	c.reads("2026-06-03|raid", map[string]string{
		"to a plain date":    "Date,Date of occurrence\n20/06/2026,03/06/2026",
		"with its format":    "Date,Incident date (dd/mm/yyyy)\n20/06/2026,03/06/2026",
		"to the report's":    "Date of report,Date elephants came\n20/06/2026,03/06/2026",
		"to the entry's":     "Date of entry,Date\n20/06/2026,03/06/2026",
		"to the form's":      "start,end,It was on\n2026-06-20T08:00:00+05:30,2026-06-20T08:05:00+05:30,2026-06-03",
		"unless it is empty": "Date,Date of occurrence\n03/06/2026,",
	})
	c.reads("2026-06-03 22:29|raid", map[string]string{
		"ODK":             "SubmissionDate,start,end,today\n2026-06-04T03:30:32.331Z,2026-06-03T22:29:12.762+05:30,2026-06-03T22:31:31.866+05:30,2026-06-03",
		"Kobo":            "_id,_submission_time\n7,2026-06-03 16:59:00",
		"the next day":    "start,Time\n2026-06-04T07:00:00+05:30,22:29",
		"the event's own": "Date,Time,Date of raid,Time of raid\n20/06/2026,10:00,03/06/2026,22:29",
	})
	c.reads("2026-06-03 02:00|raid", map[string]string{"an hour": "Date,Hour\n3/6/26,2", "beside an empty time": "Date,Time,Hour\n3/6/26,,2"})
}

func TestAPositionMayBeSpreadOverColumns(t *testing.T) {
	cellsRead(t, "2026-06-05|raid|9.3100,77.0010",
		"Date;GPS (N);GPS (E)", "5/6/26;9.31;77.001",
		"Date;GPS reading (E);GPS reading (N)", "5/6/26;77.001;9.31",
		"Date;GPS;", "5/6/26;9.310;77.001",
		"Date;Lat_D;Lat_M;Lat_S;Long_D;Long_M;Long_S", "5/6/26;9;18;36;77;0;3.6",
		"Date;Latitude (deg);Latitude (min);Latitude (sec);Longitude (deg);Longitude (min);Longitude (sec)", "5/6/26;09;18;36;77;0;3.6",
		"Date;Deg;Min;Sec;Deg;Min;Sec", "5/6/26;9;18;36;77;00;3.6",
		"Date;Latitude;;;Longitude;;\n;D;M;S;D;M;S", "5/6/26;9;18;36.0;77;0;3.6",
		"Date;Latitude;Min;Longitude;Min", "5/6/26;9;18.6;77;0.06",
		`Date;N°;N';N";E°;E';E"`, "5/6/26;9;18;36;77;0;3.60")
}

func TestOtherSystemsLayoutsNeedNoFlag(t *testing.T) {
	c := newClerk(t)
	c.reads("2026-06-05 21:00|raid|9.3100,77.0010|3 [bulls=1 cows=0 calves=0 houses=0 injured=1 killed=0 crops=yes]\n"+
		"2026-06-06 06:00|sighting|9.3100,77.0010|0 [bulls=0 cows=0 calves=0 signs=yes houses=0 injured=0 killed=0]", map[string]string{
		"Gaj Rakshak": "ID,Date,Hour,Latitude,Longitude,Division,Range,Beat,Sighting Type,Male Count,Female Count,Calf Count,Unknown Count,Total Count,Crop Damage,Grain Damage,House Damage," +
			"Injury,Death,Male Injury Count,Female Injury Count,Children Injury Count,Male Death Count,Female Death Count,Children Death Count,Created By\n" +
			"1,05-06-2026,21,9.31,77.001,S,K,B,Direct,1,0,0,2,3,1,0,0,1,0,0,1,0,0,0,0,A\n2,06-06-2026,6,9.31,77.001,S,K,B,Indirect,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,A\n",
	})
	c.reads("2026-06-05 21:30|sighting|North|3\n2026-06-05 21:30|sighting|North|||||Dung, Sound [signs=yes]\n2026-06-05 21:30|raid|North|||||crop\n"+
		"2026-06-05 21:30|raid|North|2||0||property\n2026-06-05 21:30|sighting|North|||||No loss", map[string]string{
		"Eravat": "ID,Timestamp,Division,Range,Beat,Type,Elephants,Details,Status\n" + strings.ReplaceAll(
			"@direct_sighting,3,,synced\n@indirect_sign,0,\"Dung, Sound\",synced\n@conflict_loss,0,crop,synced\n@direct,2,property,synced\n@loss,0,No loss,pending\n",
			"@", "a1,2026-06-05T16:00:00+00:00,S,K,North,"),
	})
	c.reads("2026-06-05 21:10|raid|9.3100,77.0010|3|Paddy", map[string]string{
		"Epicollect5": "ec5_uuid,created_at,uploaded_at,title,1_Date_of_incident,2_Time,lat_3_Where,long_3_Where,accuracy_3_Where,UTM_Northing_3_Where,UTM_Easting_3_Where,UTM_Zone_3_Where,4_How_many_elephants,5_Crop\n" +
			"a,2026-06-15T04:30:21.265Z,2026-06-16T12:38:33.000Z,one,05/06/2026,21:10,9.31,77.001,4,1029746,719790,43P,3,Paddy",
	})
	c.reads("2026-06-05 18:00|raid|9.3100,77.0010|3|Paddy [bulls=1 cows=2]", map[string]string{
		"EarthRanger": "Report_Type,Report_Type_Internal_Value,Reported_At_(GMT+5:30),Latitude,Longitude,CUSTOM_FIELDS_BEGIN_HERE,males,Number_of_Males,number_of_females,Number_of_Females,crop,Crop\n" +
			"Crop Raiding,raid_rep,2026-06-05 18:00,9.31,77.001,,1,1,2,2,paddy,Paddy",
	})
	got := c.tries("id,observed_on_string,observed_on,time_observed_at,time_zone,user_login,created_at,quality_grade,description,captive_cultivated,place_guess,latitude,longitude,"+
		"private_latitude,private_longitude,coordinates_obscured,species_guess,scientific_name,common_name,iconic_taxon_name,taxon_id\n"+
		"1,x,2026-06-06,2026-06-05 20:00:00 UTC,Chennai,a,2026-07-01 04:00:00 UTC,research,,false,Kerala,9.4,77.1,9.31,77.001,true,,Elephas maximus,Asian Elephant,Mammalia,4\n"+
		"2,x,2026-06-07,,Chennai,a,2026-07-01 04:00:00 UTC,research,,false,Kerala,9.32,77.002,,,true,,Elephas maximus indicus,,Mammalia,4\n"+
		"3,x,2026-06-08,,Chennai,a,2026-07-01 04:00:00 UTC,casual,,true,Kerala,9.32,77.002,,,false,,Elephas maximus,,Mammalia,4\n"+
		"4,x,2026-06-09,,Chennai,a,2026-07-01 04:00:00 UTC,research,,false,Kerala,9.32,77.002,,,false,elephant,Bos gaurus,Gaur,Mammalia,5\n", Mapping{})
	if got.String() != "2026-06-06 01:30|sighting|9.3100,77.0010\n2026-06-07|sighting|9.3200,77.0020" || !got.warnsOf("20 km out: 1 row") || got.OtherAnimals != 1 {
		t.Errorf("iNaturalist's reads as\n%s\nwith %q", got, got.Warnings)
	}
}
