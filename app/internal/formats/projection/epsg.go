package projection

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"herds/app/internal/words"
)

// EPSG is the system with a code.
func EPSG(code int) (System, error) {
	const stateOrigin = 1_000_000
	if s, ok := stateCones[code]; ok {
		return grid{wgs84, s.meridian, s.parallel, 1, stateOrigin, stateOrigin}.lambert(s.first, s.second), nil
	}
	if s, ok := stateCylinders[code]; ok {
		return grid{wgs84, s.meridian, s.parallel, s.scale, stateOrigin, stateOrigin}.transverseMercator(), nil
	}
	if z, ok := indiaZones[code]; ok {
		return onKalianpur(grid{everest, z.meridian, z.parallel, 0.99878641, 2_743_195.5, 914_398.5}.lambert(z.parallel, z.parallel)), nil
	}
	switch zone := code % 100; {
	case code == 4326 || code == 4979:
		return Degrees, nil
	case code == 3857 || code == 900913:
		return project.Mercator.ToWGS84, nil
	case (code/100 == 326 || code/100 == 327) && zone >= 1 && zone <= 60:
		return UTM(zone, code/100 == 327), nil
	case code == 7755: // India's national grid
		return grid{wgs84, 80, 24, 1, 4e6, 4e6}.lambert(12.472955, 35.17280444), nil
	case code == 4146:
		return onKalianpur(Degrees), nil
	case code >= 24342 && code <= 24347:
		return onKalianpur(utmGrid(everest, zone).transverseMercator()), nil
	}
	return nil, ErrUnknown("EPSG:" + words.ID(code))
}

// IsGridCode is [IsGrid] for a code that [EPSG] knows.
func IsGridCode(code int) bool { return code != 4326 && code != 4979 && code != 4146 }

func onKalianpur(unproject System) System {
	toWGS84 := kalianpur1975.from(everest)
	return func(p orb.Point) orb.Point { return toWGS84(unproject(p)) }
}

// indiaZones are the Survey of India's zones I, IIa, IIb, IIIa and IVa.
var indiaZones = map[int]struct{ meridian, parallel float64 }{
	24378: {68, 32.5}, 24379: {74, 26}, 24380: {90, 26}, 24381: {80, 19}, 24383: {80, 12},
}

// Each state has a grid on WGS 84: a cone if it is wide, and a cylinder if it is tall.
var stateCones = map[int]struct{ meridian, parallel, first, second float64 }{
	7756: {80.875, 16.25543298, 13.75, 18.75},             // Andhra Pradesh
	7757: {94.5, 28.00157897, 27, 29},                     // Arunachal Pradesh
	7758: {92.75, 26.00257703, 24.66666667, 27.33333333},  // Assam
	7759: {85.875, 25.87725247, 24.625, 27.125},           // Bihar
	7760: {77, 28.62510126, 28.375, 28.875},               // Delhi
	7761: {71.375, 22.37807121, 20.79166667, 23.95833333}, // Gujarat
	7762: {76, 29.25226266, 28.08333333, 30.41666667},     // Haryana
	7763: {77.375, 31.75183497, 30.75, 32.75},             // Himachal Pradesh
	7764: {76.5, 34.75570874, 33.08333333, 36.41666667},   // Jammu and Kashmir
	7765: {85.625, 23.62652682, 22.54166667, 24.70833333}, // Jharkhand
	7766: {78.375, 24.00529821, 22, 26},                   // Madhya Pradesh
	7767: {76.75, 18.88015774, 16.625, 21.125},            // Maharashtra
	7768: {94, 24.75060911, 24.08333333, 25.41666667},     // Manipur
	7769: {91.375, 25.62524747, 25.20833333, 26.04166667}, // Meghalaya
	7770: {94.375, 26.12581974, 25.375, 26.875},           // Nagaland
	7771: {93.5, 25.63452135, 23.04166667, 28.20833333},   // India Northeast
	7772: {84.375, 20.25305174, 18.58333333, 21.91666667}, // Orissa
	7773: {75.375, 31.00178226, 30, 32},                   // Punjab
	7774: {73.875, 26.88505546, 24.29166667, 29.45833333}, // Rajasthan
	7775: {80.875, 27.13270823, 24.875, 29.375},           // Uttar Pradesh
	7776: {79.375, 30.0017132, 29, 31},                    // Uttaranchal
}

var stateCylinders = map[int]struct{ meridian, parallel, scale float64 }{
	7777: {93.25, 10.25, 0.9999428},   // Andaman and Nicobar
	7778: {82.25, 21, 0.9998332},      // Chhattisgarh
	7779: {74, 15.375, 0.9999913},     // Goa
	7780: {76.375, 15.125, 0.9998012}, // Karnataka
	7781: {76, 10.5, 0.9999177},       // Kerala
	7782: {73.125, 10, 0.9999536},     // Lakshadweep
	7783: {92.75, 23.125, 0.9999821},  // Mizoram
	7784: {88.5, 27.625, 0.9999926},   // Sikkim
	7785: {78.375, 10.875, 0.9997942}, // Tamil Nadu
	7786: {91.75, 23.75, 0.9999822},   // Tripura
	7787: {87.875, 24.375, 0.9998584}, // West Bengal
}
