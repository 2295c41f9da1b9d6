package learner

import (
	"math"
	"slices"
	"testing"
)

// prospectOf is a range with a ten-day cycle, whose forecasts are each good to 0.1.
func prospectOf(teams int, raids ...float64) Prospect {
	p := Prospect{CycleDays: 10, Teams: teams, HasEvidence: true}
	for _, expected := range raids {
		p.Forecasts = append(p.Forecasts, Forecast{Raids: expected, Deviation: 0.1})
	}
	return p
}

func TestATeamIsLentFromWhereItCoversLeastToWhereItWouldCoverMost(t *testing.T) {
	middling, busy, quiet := prospectOf(2, 9, 0.6, 0.5), prospectOf(2, 0.8, 3, 2), prospectOf(2, 0.1, 8, 0.5)
	loan, advised := Lend([]Prospect{middling, busy, quiet}, 30)
	// The difference is 2.12 deviations, below which lies 98.3% of a normal distribution.
	got, want := []float64{loan.Lost, loan.Gained, loan.Deviation, loan.Sureness}, []float64{1.5, 2.4, 0.424, 0.983}
	for i := range want {
		if !advised || loan.From != 2 || loan.To != 1 || math.Abs(got[i]-want[i]) > 0.001 {
			t.Fatalf("the loan is %+v", loan)
		}
	}
}

func TestWhenATeamIsLent(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(lender, borrower *Prospect)
		advised bool
	}{
		"the difference is clear":         {func(_, _ *Prospect) {}, true},
		"it is within the noise":          {func(_, b *Prospect) { b.Forecasts[2].Deviation = 1 }, false},
		"the lender's cycle is short":     {func(l, _ *Prospect) { l.CycleDays = 2 }, false},
		"the borrower's cycle is long":    {func(_, b *Prospect) { b.CycleDays = 50 }, false},
		"the lender has grown busy":       {func(l, _ *Prospect) { l.Forecasts[0].Pace, l.Forecasts[1].Pace = 5, 5 }, false},
		"the lender has one team":         {func(l, _ *Prospect) { l.Teams = 1 }, false},
		"the lender's teams are pinned":   {func(l, _ *Prospect) { l.Pinned = []int{0, 1} }, false},
		"the lender has idle teams":       {func(l, _ *Prospect) { *l = prospectOf(3, 9, 9) }, true},
		"the borrower has no team":        {func(_, b *Prospect) { b.Teams = 0 }, true},
		"the borrower has no free post":   {func(_, b *Prospect) { b.Retired = []int{0} }, false},
		"the lender has never reported":   {func(l, _ *Prospect) { l.HasEvidence = false }, false},
		"the lender reported this week":   {func(l, _ *Prospect) { l.SilentDays = 6 }, true},
		"the lender is silent":            {func(l, _ *Prospect) { l.SilentDays = 8 }, false},
		"the borrower is silent":          {func(_, b *Prospect) { b.SilentDays = 8 }, false},
		"a whole short cycle was silent":  {func(_, b *Prospect) { b.CycleDays, b.SilentDays = 3, 4 }, false},
		"the lender's cycle is not known": {func(l, _ *Prospect) { l.CycleDays = 0 }, false},
		"a forecast is not a number":      {func(l, _ *Prospect) { l.Forecasts[1].Deviation = math.NaN() }, false},
	} {
		lender, borrower := prospectOf(2, 0.3, 0.2, 0.1), prospectOf(2, 3, 2, 1)
		c.change(&lender, &borrower)
		loan, advised := Lend([]Prospect{lender, borrower}, 30)
		if advised != c.advised || advised && (loan.From != 0 || loan.To != 1) {
			t.Errorf("%s: the loan is %+v", name, loan)
		}
	}
}

func TestAmongManyRangesADifferenceMustBeSurer(t *testing.T) {
	pair := []Prospect{prospectOf(2, 9, 0.5, 0.4), prospectOf(2, 9, 9, 0.8)}
	if _, advised := Lend(pair, 30); !advised {
		t.Error("two ranges were given no advice")
	}
	many := append(slices.Repeat([]Prospect{prospectOf(2, 9, 0.7, 0.6)}, 18), pair...)
	if loan, advised := Lend(many, 30); advised {
		t.Errorf("twenty ranges gave %+v", loan)
	}
}

func TestARangeLendsNothingToItself(t *testing.T) {
	for _, prospects := range [][]Prospect{nil, {{}}, {prospectOf(2, 3, 2, 1)}} {
		if loan, advised := Lend(prospects, 30); advised {
			t.Errorf("%+v gave %+v", prospects, loan)
		}
	}
}

func TestARangeThatFallsSilentDoesNotPassForAPeacefulOne(t *testing.T) {
	busy, silent := plusOf(t, 30, ""), plusOf(t, 30, "")
	for _, policy := range []Policy{busy, silent} {
		repeat(policy, 20, Outcome{Raids: raidsAt(4, 4, 4, 12, 12, 12, 20, 20, 20)})
	}
	repeat(silent, 30, Outcome{})
	prospects := []Prospect{
		{Forecasts: busy.Forecasts(), CycleDays: 10, Teams: 2, HasEvidence: true},
		{Forecasts: silent.Forecasts(), CycleDays: 10, Teams: 2, HasEvidence: true, SilentDays: 300},
	}
	if loan, advised := Lend(prospects, 30); advised {
		t.Errorf("the silent range gave %+v", loan)
	}
	prospects[1].SilentDays = 1
	if loan, advised := Lend(prospects, 30); !advised || loan.From != 1 {
		t.Errorf("once it had said all clear, the range gave %+v", loan)
	}
}
