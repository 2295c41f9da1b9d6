package places

import (
	"fmt"
	"strings"
	"testing"
)

// points makes a layer with a point for each set of properties, 11 km apart.
func points(properties ...string) string {
	var features []string
	for i, text := range properties {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":"Point","coordinates":[76.%d,11.6]}}`, text, i))
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

// table puts each row 11 km from the last.
func table(titles string, rows ...string) string {
	text := titles + ",Lat,Lon\n"
	for i, row := range rows {
		text += fmt.Sprintf("%s,11.6,76.%d\n", row, i)
	}
	return text
}

func TestLabelsComeFromTheColumnThatNamesPlaces(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{table("Name,Village", "Asha,Thenkara", "Babu,Kallur"), "Thenkara|Kallur"},
		{table("Name,Place", "Asha,Thenkara", "Babu,Kallur"), "Thenkara|Kallur"},
		{table("नाम,ग्राम", "आशा,ताला", "बाबू,मगधी"), "ताला|मगधी"},
		{table("Name,Father's name,Beat", "Asha,Raman,North", "Babu,Kannan,South"), "North|South"},
		{table("Name,No,Location", "Asha,9000000001,Thenkara", "Babu,9000000002,Kallur"), "Thenkara|Kallur"},
		{table("Name,Beat,Surveyor's phone", "Thenkara,North,9000000001", "Kallur,South,9000000001"), "Thenkara|Kallur"},
		{table("Name,Village", "Temple gate,Thenkara", "Old school,Kallur"), "Temple gate|Old school"},
		{table("Village,Hamlet", "Thenkara,Upper", "Thenkara,Lower"), "Upper|Lower"},
		{table("Place,Name", "village,Thenkara", "hamlet,Kallur"), "Thenkara|Kallur"},
		{table("Village,Name", "628101,Thenkara", "628102,Kallur"), "Thenkara|Kallur"},
		{table("Name,Location", "Konni,Thenkara", "Konni,Kallur"), "Thenkara|Kallur"},
		{table("Name,Mobile", "Asha,9000000001", "Babu,9000000002"), "“Name” seems to hold people's names"},
		{table("Name", "Smt. Asha", "Babu S/o Raman"), "“Name” seems to hold people's names"},
		{table("Name", "Konni", "Konni", "Konni"), "the same in every row"},
		{points(`"Name":"Asha","Village":"Thenkara"`, `"Name":"Babu","Village":"Kallur"`), "Thenkara|Kallur"},
		{points(`"OWNER_NAME":"Asha","VILL_NAME":"Thenkara"`, `"OWNER_NAME":"Babu"`), "Thenkara"},
		{points(`"name":"Asha","phone":"9000000001"`), "seems to hold people's names"},
		{points(`"name":"Thenkara","source":"survey"`, `"source":"imagery"`, `"name:ml":"കല്ലൂർ"`), "Thenkara|കല്ലൂർ"},
		{points(`"NAME_1":"Kerala","NAME_4":"Thenkara"`, `"NAME_1":"Kerala","NAME_4":"Kallur"`), "Thenkara|Kallur"},
		{points(`"a":"Thenkara","b":"South"`, `"a":"Kallur","b":"South"`), "Thenkara|Kallur"},
		{points(`"division":"South"`, `"division":"South"`), "no points or polygons with names"},
		{points(`"place":"village"`, `"place":"hamlet"`), "no points or polygons with names"},
	} {
		list, err := read(t, "places", c.content)
		var names []string
		for _, place := range list.Places {
			names = append(names, place.Name)
		}
		if got := strings.Join(names, "|"); got != c.want && (err == nil || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s\ngot %q, %v; want %q", c.content, got, err, c.want)
		}
	}
}

func TestTheHomesOfOneVillageGiveOneLabelBetweenThem(t *testing.T) {
	list, err := read(t, "homes.csv", "Name,Mobile,Village,Lat,Lon\n"+
		"Asha,9000000001,Thenkara,11.60,76.15\nBabu,9000000002,Thenkara,11.61,76.15\nChitra,9000000003,Thenkara,11.60,76.32\n")
	if got := fmt.Sprintf("%.8v", list.Places); err != nil || got != "[{Thenkara [76.15 11.605]} {Thenkara [76.32 11.6]}]" {
		t.Errorf("got %s, %v", got, err)
	}
}
