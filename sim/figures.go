package sim

// Every figure of the model stands here. Unless marked †, it is from the
// authors' model (Purathekandy, Oommen, Wikelski and Subramani, Ecological
// Modelling 496, 110843, 2024) as set in their public programs. A figure marked †
// is ours, and was not fitted to anything.

// Space and time.
const (
	cellMetres     = 30.0
	tickMinutes    = 5
	ticksPerHour   = 60 / tickMinutes
	TicksPerDay    = 24 * ticksPerHour // a round's ticks count from noon
	DaysPerRound   = 10
	TicksPerRound  = DaysPerRound * TicksPerDay
	bullsInHerd    = 12
	paperSegments  = 57
	paperMonth     = 2  // March, counted from 0
	historyRounds  = 20 // the unguarded rounds from which static takes its posts
	peopleFromHour = 6  // people are about from 06:00
	peopleToHour   = 19 // until 18:59
)

// Food and water. Food is dry matter, drawn evenly from 0 up to the figure.
const (
	forestFoodShare = 0.10 // of forest cells
	forestFoodKg    = 25.0
	plotShare       = 0.11 // of farm cells
	plotFewestCells = 3
	plotMostCells   = 13
	cropKg          = 100.0
	targetShare     = 0.375 // of known food, which he will walk to
	puddleShare     = 0.05  // of all cells
	nearWaterMetres = 60.0  // †
	thirstDays      = 3
)

// Temperature in °C, from January on. It follows half a cosine between the
// day's low and its high.†
var (
	monthlyLow  = [12]float64{22.5, 23.6, 25.5, 25.7, 25.5, 24.1, 23.1, 23.5, 23.7, 23.9, 23.0, 21.8}
	monthlyHigh = [12]float64{31.9, 32.6, 33.8, 33.8, 33.1, 30.8, 29.6, 30.1, 30.5, 30.8, 30.4, 30.5}
)

const (
	coolestHour = 5.5  // †
	warmestHour = 14.0 // †
	hotCelsius  = 28.0
)

// A bull's body. His mass is adultKg × (1 − e^(−growthRate × (age + growthYears)))³.
const (
	youngestYears, oldestYears    = 15.0, 59.0
	adultKg                       = 4000.0
	growthRate                    = 0.149 // a year
	growthYears                   = 3.16
	leastNeedShare, mostNeedShare = 0.015, 0.019 // of his mass, a day
	dailyFitness                  = 0.1          // lost each day, and the most that each gain gives back
	hungryFitness                 = 0.4
)

// A bull's walks, fitted to collared elephants in Indonesia. Steps are gamma
// distributed, in metres a tick; a wanderer's turn is von Mises, in radians.
const (
	keepsWandering, keepsForaging = 0.8775, 0.9096 // chances, a tick
	wanderMean, wanderDeviation   = 4.031, 3.407
	turnMean, turnKappa           = -3.0232, 0.3337
	marchMean, marchDeviation     = 39.889, 37.844
	marchSpreadDegrees            = 30.0 // each side of the target's bearing
)

// A bull's choices.
const (
	sightMetres     = 750.0
	sectors         = 8
	bestSectors     = 4
	steepDegrees    = 20.0
	aggression      = 0.8    // the chance, at each choice of food, that he makes for the farms†
	knownCropMetres = 1500.0 // he knows the crops up to an even draw from 0 to this, from the forest
	refugeMetres    = 1500.0
)

// Guards, and a bull's memory of them.
const (
	guardMetres    = 90.0
	defaultFade    = 0.95 // what is left of a lasting memory after a round†
	forgottenBelow = 0.1  // †
)

// Where bulls start. In the paper's map the edge lies 2 to 4.5 km from there.
const homeNearMetres, homeFarMetres = 2000.0, 4500.0

// The season scenario, all of which is ours.†
const (
	homeAreas       = 4
	homeRangeMetres = 5000.0 // beyond this he turns for home
	ripeMonths      = 6      // of each plot's year
	regrowthDays    = 60
	lateShare       = 0.3 // of reports, by an even draw of up to lateDays
	lateDays        = 14
	misplacedShare  = 0.1 // of raids, by up to misplacedMetres along each axis
	misplacedMetres = 700.0
	unreportedShare = 0.15 // of raids
)

// What the tactics give a range. These are our assumptions, not measurements.†
const (
	sightingTick        = (15 - 12) * ticksPerHour // 15:00
	movingTick          = (18 - 12) * ticksPerHour // 18:00
	sightingMetres      = 1500.0                   // from the edge
	sightingChance      = 0.45
	sightingErrorMetres = 200.0 // the deviation along each axis

	soonestCallTicks = 20 / tickMinutes // until the team on call arrives
	latestCallTicks  = 60 / tickMinutes
	busyTicks        = 30 / tickMinutes // after it has
	poorlyHeardShare = 0.5              // of raids, when calls are poor
	poorChaseChance  = 0.8

	fieldMetres     = 900.0 // the crop behind a segment lies within this
	fieldFadeMetres = 300.0 // and counts e times less with each of these
	fieldNoise      = 0.3
)

// Limits on what is played.
const (
	// MaxSquareKm is the area of the largest landscape.
	MaxSquareKm = 3600
	// MaxRounds is the length of the longest game.
	MaxRounds = 10_000
)
