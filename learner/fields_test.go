package learner_test

import (
	"reflect"
	"slices"
	"testing"

	"herds/learner"
)

func TestFieldsThatAreAllAlikeGiveThePlainRosterAndUseTheGeneratorAlike(t *testing.T) {
	const segments = 12
	for _, name := range learner.Names() {
		p := policy(t, name, learner.Config{Segments: segments})
		playCycle(t, p, seeded(1), segments)
		for _, field := range []learner.Field{"", "unknown", learner.Bare, learner.Ripe} {
			plainRNG, markedRNG := seeded(2), seeded(2)
			plain := mustDraw(t, p, plainRNG, 4)
			marked, err := p.Draw(markedRNG, learner.Request{Teams: 4, Fields: slices.Repeat([]learner.Field{field}, segments)})
			if err != nil || !reflect.DeepEqual(plain, marked) || plainRNG.Uint64() != markedRNG.Uint64() {
				t.Errorf("%s, all %q: got %v, not %v (%v)", name, field, marked, plain, err)
			}
		}
	}
}

func TestEveryPolicyFavoursRipeFieldsAndShunsBareOnes(t *testing.T) {
	fields := slices.Repeat([]learner.Field{learner.Bare, learner.Ripe, ""}, 4)
	history := learner.Outcome{History: true}
	for raid := range 5 * len(fields) {
		history.Raids = append(history.Raids, learner.Raid{Segment: raid % len(fields), Kg: 10})
	}
	for _, name := range learner.Names() {
		p, rng, posts := policy(t, name, learner.Config{Segments: len(fields)}), seeded(1), map[learner.Field]int{}
		p.Observe(history)
		for range 200 {
			roster, err := p.Draw(rng, learner.Request{Teams: 6, Fields: fields})
			if err != nil {
				t.Fatal(err)
			}
			for _, post := range roster.Posts {
				posts[fields[post.Segment]]++
			}
		}
		if posts[learner.Ripe] <= posts[""] || posts[""] <= posts[learner.Bare] {
			t.Errorf("%s posted %v", name, posts)
		}
	}
}
