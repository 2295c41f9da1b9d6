package ui

import (
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func TestPlacesAreLabelledByVillageAndNamesakesAreToldOf(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	r.File(typed.Form{Date: "2026-05-30", PlaceName: "Thenkara"})
	u := launchOn(t, r)
	path := u.hasFile("homes.csv", "Name,Mobile,Village,Lat,Lon\nAsha,9000000001,Thenkara,9.301,76.999\nBabu,9000000002,Thenkara,9.344,76.999\n")
	u.taps("Settings", "Place names")
	u.fills("Places file", path)
	u.taps("Read the file")
	u.sees("The labels come from “Village”", "2 places have the name “Thenkara”")
	u.taps("OK", "Reports")
	u.sees("1 report cannot be placed, because 2 places have the name “Thenkara”")
	u.doesNotSee("not on the map")
}

func TestFindingANameThatFarApartFeaturesShareWarns(t *testing.T) {
	beat := func(west, east string) string {
		return `{"type":"Feature","properties":{"Beat":"Tala"},"geometry":{"type":"Polygon","coordinates":[[[` +
			west + `,9.3],[` + east + `,9.3],[` + east + `,9.31],[` + west + `,9.3]]]}}`
	}
	path := user{t: t}.hasFile("beats.geojson", `{"type":"FeatureCollection","features":[`+beat("77", "77.01")+","+beat("77.2", "77.21")+"]}")
	u := setUpWith(t, path)
	u.taps("Pick features", "Find by name", "Tala")
	u.sees("The features with “Tala” lie far apart")
}
