package register

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestAFileReadsTheSameInAnyBytes(t *testing.T) {
	const clean = "date,kind,segment,note\n2026-06-01,raid,3,café\n2026-06-02,sighting,4,\"two\nlines\"\n"
	c := newClerk(t)
	encoded := func(as encoding.Encoding) string {
		text, err := as.NewEncoder().String(clean)
		c.Must(err)
		return text
	}
	c.reads("2026-06-01|raid|3|||||café\n2026-06-02|sighting|4|||||two\nlines", map[string]string{
		"clean":        clean,
		"marked":       "\uFEFF" + clean,
		"UTF-16":       encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252": encoded(charmap.Windows1252),
		"CRLF":         strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"semicolons":   strings.ReplaceAll(clean, ",", ";"),
		"declared":     "sep=;\n" + strings.ReplaceAll(clean, ",", ";"),
		"tabs":         strings.ReplaceAll(clean, ",", "\t"),
		"spaced":       strings.ReplaceAll(clean, ",", " , "),
		"no last end":  strings.TrimSpace(clean),
	})
	if !c.tries(encoded(charmap.Windows1252), Mapping{}).warnsOf("not wholly Unicode") || len(c.tries(clean, Mapping{}).Warnings) > 0 {
		t.Error("only a guessed encoding should be warned of")
	}
}

const (
	titles = "Date,Time,Type,Lat,Long,Elephants,Crop,Qty,Unit\n"
	first  = "05/06/2026,21:30,Raid,9.31,77.001,3,banana,20,plants\n"
	second = "14/07/2026,02:00,Sighting,9.32,77.002,1,,,\n"
	both   = "2026-06-05 21:30|raid|9.3100,77.0010|3|banana|20|plants\n2026-07-14 02:00|sighting|9.3200,77.0020|1"
)

var layouts = map[string]string{
	"clean":           titles + first + second,
	"title rows":      "KERALA FOREST DEPARTMENT,,,\nRegister of crop raids,,Range:,Konni\nDate:,01/08/2026\n\n" + titles + first + "\n,,,\n" + second,
	"serial numbers":  "Sl. No.," + titles + "1," + first + "2," + second + "3,\n4,\n",
	"column numbers":  titles + "(1),(2),(3),(4),(5),(6),(7),(8),(9)\n" + first + second,
	"totals":          titles + first + "June total,,,,,3,,20,\n" + second + "GRAND TOTAL,,,,,4,,20,\n",
	"a bare total":    titles + first + second + ",,,,,4,,20,\n",
	"a counted total": "No," + titles + "1," + first + "2," + second + ",Total,,,,,4,,20\n",
	"repeated header": titles + first + "Page 2\n" + titles + second,
	"months":          titles + "June 2026\n" + first + "JULY\n" + second,
	"signatures":      titles + first + second + "\n\nPrepared by,,,,Range Forest Officer\n",
	"two-row header":  "Date,Time,Type,GPS,,Elephants,Damage,,\n,,,Lat,Long,,Crop,Qty,Unit\n" + first + second,
	"a left margin":   ",,\n," + titles + "," + first + "," + second,
	"columns moved":   titles + first + "\nType,Date,Time,Lat,Long,Elephants\nSighting,14/07/2026,02:00,9.32,77.002,1\n",
}

func TestALayoutForTheEyeReadsLikeTheCleanFile(t *testing.T) {
	c := newClerk(t)
	c.reads(both, layouts)
	c.reads("2026-06-05|raid|Kottamon||paddy\n2026-06-05|raid|Kottamon||banana", map[string]string{
		"dittos": "Date,Village,Crop\n5.6.26,Kottamon,paddy\n-do-,\"\"\"\",banana\n",
		"parts":  "Day,Month,Year,Village,Crop\n5,6,2026,Kottamon,paddy\n5,June,2026,Kottamon,banana\n",
	})
}

func TestHeadersAreKnownInAnySpellingAndLanguage(t *testing.T) {
	files := map[string]string{}
	for _, header := range []string{
		" DATE , TIME ,KIND,LATITUDE,LONGITUDE,ELEPHANTS,CROP,QUANTITY,UNIT",
		"Date of Incident,Time (hrs),Nature of incident,Latitude (N),Longitude (E),No. of Elephants,Crop Damaged,Qty.,Units",
		"incident_date,incident_time,event_type,gps_lat,gps_lon,herd_size,crop_type,damage_qty,uom",
		"Dt.,Tm,Category,Lat.,Lng,# Elephants,Name of crop,Extent of damage,Unit",
		"Date (dd/mm/yyyy),Time of occurrence,Incident Type,Y,X,Number of elephants involved,Crops,Quantity lost,Unit of measure",
		"തീയതി,സമയം,തരം,അക്ഷാംശം,രേഖാംശം,ആനകളുടെ എണ്ണം,വിള,അളവ്,യൂണിറ്റ്",
		"ದಿನಾಂಕ,ಸಮಯ,ಪ್ರಕಾರ,ಅಕ್ಷಾಂಶ,ರೇಖಾಂಶ,ಆನೆಗಳ ಸಂಖ್ಯೆ,ಬೆಳೆ,ಪ್ರಮಾಣ,ಘಟಕ",
		"தேதி,நேரம்,வகை,அட்சரேகை,தீர்க்கரேகை,யானைகளின் எண்ணிக்கை,பயிர்,அளவு,அலகு",
		"दिनांक,समय,प्रकार,अक्षांश,देशांतर,हाथियों की संख्या,फ़सल,मात्रा,इकाई",
		"दिनांक / Date,समय (Time),Type / प्रकार,Lat,Long,हाथी,Crop / फसल,Qty,Unit",
	} {
		files[header] = header + "\n" + first + second
	}
	newClerk(t).reads(both, files)
}

// cellsRead checks that each row of cells, under its header, reads as one line.
func cellsRead(t *testing.T, want string, headersAndRows ...string) {
	t.Helper()
	files := map[string]string{}
	for i := 0; i < len(headersAndRows); i += 2 {
		for row := range strings.SplitSeq(headersAndRows[i+1], " or ") {
			files[row] = headersAndRows[i] + "\n" + row
		}
	}
	newClerk(t).reads(want, files)
}

func TestDatesAndTimesReadInAnyForm(t *testing.T) {
	cellsRead(t, "2026-06-05 22:30|raid",
		"Date;Time", "5/6/26;22.30 hrs or 05-06-2026;10:30 PM or 5th June 2026;10.30pm or Jun 5, 2026;2230 or 46178;0.9375 or ൦൫.൦൬.൨൦൨൬;२२:३० or 05-Jun-26;22:30:00",
		"Date and time;Note", "46178.9375; or 2026-06-05T17:00:00Z; or 2026-06-05T22:30:00.000+05:30; or 5/6/2026 10:30 p.m.; or 22:30 05/06/2026; or 10.30 pm on 5 June 2026;")
	newClerk(t).reads("2026-06-05|raid\n2026-06-25|raid", map[string]string{
		"day first": "date\n05/06/2026\n25/06/2026", "month first": "date\n06/05/2026\n06/25/2026", "a mix": "date\n5.6.26\n25 June 2026",
		"midnights": "date\n2026-06-05 00:00:00\n2026-06-25 00:00:00",
	})
}

func TestPositionsReadInAnyForm(t *testing.T) {
	cellsRead(t, "2026-06-05|raid|9.3100,77.0010",
		"Date;Lat;Long", `5/6/26;9,31;77,001 or 5/6/26;9°18'36"N;77°00'03.6"E or 5/6/26;N 9 18.6;E 77 0.06 or 5/6/26;9.31 N;77.001° E or 5/6/26;9 18 36;77 00 03.6`,
		"Date;GPS", `5/6/26;9.31, 77.001 or 5/6/26;N9°18.6' E77°0.06' or 5/6/26;77.001E 9.31N or 5/6/26;43P 719790 1029746 or 5/6/26;POINT (77.001 9.31)`,
		"Date;Location", "5/6/26;9.31 77.001 120.5 4.0",
		"Date;Easting;Northing;Zone", "5/6/26;719790;1029746;43N or 5/6/26;7,19,790;10,29,746;43",
		"Date;UTM X (43N);UTM Y (43N)", "5/6/26;719790;1029746",
		"Date;Lat deg;Lat min;Lat sec;Long deg;Long min;Long sec", "5/6/26;9;18;36;77;0;3.6")
}

func TestNumbersReadInAnyForm(t *testing.T) {
	cellsRead(t, "2026-06-05|raid||3|paddy|2.5|acre",
		"Date;Elephants;Crop;Damage", "5/6/26;3;paddy;2.5 acre or 5/6/26;൩;paddy;2½ acre or 5/6/26;3 nos;paddy;२.५acre or 5/6/26;03;paddy;2 1/2 acre")
	cellsRead(t, "2026-06-05|raid||3|paddy|2.5|acre [bulls=1 cows=2 calves=0]", "Date;Males;Females;Calves;Crop;Area (acres)", "5/6/26;1;2;nil;paddy;2,5")
	cellsRead(t, "2026-06-05|raid||||2|acres", "Date;Extent", "5/6/26;Two acres")
	cellsRead(t, "2026-06-05|raid||||120000|kg", "Date;Qty;Unit", "5/6/26;1,20,000;kg or 5/6/26;120,000 kg;")
	newClerk(t).reads("2026-06-05|raid||||5000|rupees\n2026-06-06|sighting||2||0\n2026-06-07|raid", map[string]string{
		"money, none and unknown": "Date,Elephants,Loss\n5/6/26,,Rs. 5000/-\n6/6/26,2,NIL\n7/6/26,,\n",
	})
}

var surveyApps = map[string]string{
	"ODK Central": "SubmissionDate,start,end,event-date,event-time,event-type,place-Latitude,place-Longitude,place-Altitude,place-Accuracy,herd_size,damage-crop,damage-quantity,damage-unit,meta-instanceID,KEY,SubmitterID,SubmitterName,AttachmentsPresent,AttachmentsExpected,Status,ReviewState,DeviceID,Edits,FormVersion\n" +
		"2026-07-20T04:00:00.000Z,2026-07-19T08:00:00.000+05:30,2026-07-19T08:05:00.000+05:30,2026-06-05,21:30:00.000+05:30,crop_raid,9.31,77.001,120,4.5,3,banana,20,plants,uuid:a,uuid:a,5,North,0,0,,approved,collect:x,0,1\n" +
		"2026-07-20T04:00:00.000Z,2026-07-19T09:00:00.000+05:30,2026-07-19T09:05:00.000+05:30,2026-06-05,21:30:00.000+05:30,crop_raid,9.31,77.001,120,4.5,3,banana,20,plants,uuid:b,uuid:b,5,North,0,0,,rejected,collect:x,0,1\n" +
		"2026-07-20T04:00:01.000Z,2026-07-19T10:00:00.000+05:30,2026-07-19T10:05:00.000+05:30,2026-07-14,02:00:00.000+05:30,sighting,9.32,77.002,130,5,1,,,,uuid:c,uuid:c,5,North,0,0,,,collect:x,0,1\n",
	"KoboToolbox": `"start";"end";"When did it happen?";"What happened?";"Record your location";"_Record your location_latitude";"_Record your location_longitude";"_Record your location_altitude";"_Record your location_precision";"How many elephants?";"Damage/Crop";"Damage/Quantity";"Damage/Unit";"_id";"_uuid";"_submission_time";"_validation_status";"_notes";"_status";"_submitted_by";"__version__";"_tags";"_index"` + "\n" +
		`"2026-07-19 08:00:00.000+05:30";"2026-07-19 08:05:00.000+05:30";"2026-06-05 21:30:00.000+05:30";"Crop raid";"9.31 77.001 120 4.5";"9.31";"77.001";"120";"4.5";"3";"banana";"20";"plants";"71";"a";"2026-07-20 04:00:00";"";"";"submitted_via_web";"";"v1";"";"1"` + "\n" +
		`"2026-07-19 09:00:00.000+05:30";"2026-07-19 09:05:00.000+05:30";"2026-07-14 02:00:00.000+05:30";"Elephant sighted";"9.32 77.002 130 5";"9.32";"77.002";"130";"5";"1";"";"";"";"72";"b";"2026-07-20 04:00:01";"Approved";"";"submitted_via_web";"";"v1";"";"2"` + "\n",
	"SMART": "Patrol ID,Type,Patrol Start Date,Patrol End Date,Station,Team,Patrol Transport Type,Waypoint ID,Waypoint Date,Waypoint Time,X,Y,Observation Category 0,Observation Category 1,Species,Number of Adult Males,Number of Adult Females,Crop,Quantity,Unit\n" +
		`K_01,Ground,"Jun 1, 2026","Jul 20, 2026",North,A,Foot,1,"Jun 5, 2026",9:30:00 PM,77.001,9.31,Human-wildlife conflict,Crop damage,Asian Elephant,1.0,2.0,banana,20.0,plants` + "\n" +
		`K_01,Ground,"Jun 1, 2026","Jul 20, 2026",North,A,Foot,2,"Jun 6, 2026",9:30:00 AM,77.001,9.31,Wildlife,Direct Observation,Gaur,1.0,,,,` + "\n" +
		`K_01,Ground,"Jun 1, 2026","Jul 20, 2026",North,A,Foot,3,"Jul 14, 2026",2:00:00 AM,77.002,9.32,Wildlife,Direct Observation,Asian Elephant,1.0,,,,` + "\n",
	"EarthRanger": "Report_Type,Report_Type_Internal_Value,Report_Id,Title,Priority,Priority_Internal_Value,Report_Status,Reported_By,Reported_At_(GMT+2:0),Latitude,Longitude,Number_of_Notes,Notes,Number_of_Related_Subjects,Collection_Report_IDs,Area,Perimeter,Attachments,CUSTOM_FIELDS_BEGIN_HERE,Species,Number_of_Animals,Crop,Quantity,Unit\n" +
		"Crop Raiding,crop_raid_rep,41,,Amber,200,Active,North,2026-06-05 18:00,9.31,77.001,0,,0,,,,,,Elephant,3,banana,20,plants\n" +
		"Wildlife Sighting,wildlife_sighting_rep,42,,Gray,0,Resolved,North,2026-07-13 22:30,9.32,77.002,0,,0,,,,,,Elephant,1,,,\n",
}

func TestSurveyAppsExportsReadLikeTheCleanFile(t *testing.T) {
	c := newClerk(t)
	for name, content := range surveyApps {
		want := both
		if name == "SMART" { // it counts the sexes apart
			want = strings.Replace(both, "\n", " [bulls=1 cows=2]\n", 1) + " [bulls=1]"
		}
		c.reads(want, map[string]string{name: content})
	}
}

func TestAWorkbookWithASheetAMonthReadsLikeTheCleanFile(t *testing.T) {
	c := newClerk(t)
	book := excelize.NewFile()
	add := func(name string, rows ...[]any) {
		_, err := book.NewSheet(name)
		c.Must(err)
		for i, row := range rows {
			c.Must(book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	upper := []any{"Sl", "Date", "Village", "Damage"}
	lower := []any{nil, nil, nil, "Crop", "Area (acres)"}
	add("Abstract", []any{"Month", "Raids"}, []any{"June", 2})
	add("June 2026", []any{"Crop raids in Konni"}, upper, lower,
		[]any{1, time.Date(2026, 6, 5, 0, 0, 0, 0, time.UTC), "Kottamon", "paddy", 0.5}, []any{2, nil, nil, "banana", "1½"}, []any{nil, "Total", nil, nil, 2})
	for _, span := range [][2]string{{"A1", "E1"}, {"A2", "A3"}, {"B2", "B3"}, {"C2", "C3"}, {"D2", "E2"}, {"B4", "B5"}, {"C4", "C5"}} {
		c.Must(book.MergeCell("June 2026", span[0], span[1]))
	}
	add("Jul-26", upper, lower, []any{1, 14, "Gurunathanmannu", "paddy", 1}, []any{2, "32/7/26", "Kottamon"})
	add("August", upper, lower, []any{"Nil"})
	add("Old", upper, lower, []any{1, "1/1/20", "Kottamon"})
	c.Must(book.SetSheetVisible("Old", false))
	content, err := book.WriteToBuffer()
	c.Must(err)

	const july = "2026-07-14|raid|Gurunathanmannu||paddy|1|acre\nrow 4: sheet “Jul-26”, column “Date”: there is no such date as “32/7/26”"
	got := c.tries(content.String(), Mapping{})
	if want := "2026-06-05|raid|Kottamon||paddy|0.5|acre\n2026-06-05|raid|Kottamon||banana|1.5|acre\n" + july; got.String() != want || !got.warnsOf("not read: Abstract, Old") {
		t.Errorf("got\n%s\nwith %q", got, got.Warnings)
	}
	if got := c.tries(content.String(), Mapping{Sheets: []string{"jul 26"}}); got.String() != july {
		t.Errorf("one sheet reads as\n%s", got)
	}

	c.Must(book.MergeCell("June 2026", "E4", "E5"))
	merged, err := book.WriteToBuffer()
	c.Must(err)
	if got.warnsOf("merged") || !c.tries(merged.String(), Mapping{}).warnsOf("has merged cells, as in row 5") {
		t.Error("a merged amount, and no other merged cell, should be warned of")
	}

	locked, err := func() (string, error) {
		var file strings.Builder
		err := book.Write(&file, excelize.Options{Password: "secret"})
		return file.String(), err
	}()
	if got := c.tries(locked, Mapping{}); err != nil || !strings.Contains(got.String(), "password") {
		t.Errorf("a locked workbook: %s, %v", got, err)
	}
}
