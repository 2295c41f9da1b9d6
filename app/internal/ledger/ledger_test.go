package ledger

import (
	"encoding/hex"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/fxamacker/cbor/v2"
	"github.com/paulmach/orb"

	"herds/app/internal/maybe"
	"herds/storage/record"
)

// These bytes are stored, and fingerprints are made of them: they must not change.
func TestAReportsBytesAreFixed(t *testing.T) {
	report := Report{
		Kind: Raid, At: 1780000000, DateOnly: true, Position: maybe.Of(orb.Point{77, 9.5}),
		Elephants: maybe.Of(0), Crop: "c", Quantity: maybe.Of(2.0), Unit: "u", Note: "n",
	}
	const want = "a105a9" + "016472616964" + "021a6a18a500" + "03f5" + "0482fb4053400000000000fb4023000000000000" +
		"0600" + "076163" + "08fb4000000000000000" + "096175" + "0a616e"
	body, err := cbor.Marshal(Entry[Report]{Value: report})
	if err != nil || hex.EncodeToString(body) != want {
		t.Errorf("got %x, %v", body, err)
	}
	var read Version[Report]
	if !read.read(body) || read.Value != report {
		t.Errorf("read back %+v", read.Value)
	}
}

func TestUnknownKeysArePassedOverAndOddBodiesCountForNothing(t *testing.T) {
	for body, counts := range map[string]bool{
		"a205a3016472616964020118630718640a": true,  // keys 99 and 100
		"a105a201657469676572" + "0201":      false, // a kind that does not exist
		"a105a3016472616964020108f97e00":     false, // a quantity that is not a number
		"a2022005a20164726169640201":         false, // a negative generation
		"ff":                                 false,
		"":                                   false,
	} {
		bytes, _ := hex.DecodeString(body)
		if got := new(Version[Report]).read(bytes); got != counts {
			t.Errorf("%s counts: %v", body, got)
		}
	}
}

func TestRivalVersionsSettleAlikeInAnyOrder(t *testing.T) {
	version := func(id byte, generation int, withdrawn bool, clock int64, replaces ...record.ID) Version[Report] {
		return Version[Report]{ID: record.ID{id}, Recorded: time.Unix(clock, 0), Entry: Entry[Report]{Generation: generation, Withdrawn: withdrawn, Replaces: replaces}}
	}
	first := record.ID{9}
	history := History[Report]{version(9, 0, false, 900), version(2, 1, false, 5, first), version(3, 1, false, 5, first), version(4, 1, true, 50, first)}
	for range 20 {
		rand.New(rand.NewPCG(uint64(history[0].ID[0]), uint64(history[1].ID[0]))).Shuffle(len(history), func(i, j int) { history[i], history[j] = history[j], history[i] })
		settled := slices.Clone(history).settle()
		if next := settled.Next(Report{}); settled.Current().ID[0] != 3 || next.Generation != 2 || len(next.Replaces) != 3 {
			t.Fatalf("version %d stands, and the next is %+v", settled.Current().ID[0], next)
		}
	}
}

func TestClashingSegmentNumbersGoToTheEnd(t *testing.T) {
	shape := func(id byte, number int) Version[Shape] {
		return Version[Shape]{ID: record.ID{id}, Entry: Entry[Shape]{Value: Shape{Number: number, Path: Path{{77, 9}, {77, 9.1}}}}}
	}
	edge := edgeOf(nil, []Version[Shape]{shape(7, 2), shape(1, 1), shape(8, 3), shape(5, 2)}, nil)
	for number, id := range map[int]byte{1: 1, 2: 5, 3: 8, 4: 7} {
		if got := edge.Numbered(number).ID[0]; got != id {
			t.Errorf("segment %d is record %d, want %d", number, got, id)
		}
	}
}

func TestAPathIsKeptToTheCentimetre(t *testing.T) {
	body, err := cbor.Marshal(Path{{-179.99999994, -9.1}, {179.12345678, 89}})
	var got Path
	if err != nil || cbor.Unmarshal(body, &got) != nil || !slices.Equal(got, Path{{-179.9999999, -9.1}, {179.1234568, 89}}) {
		t.Errorf("got %v, %v", got, err)
	}
}
