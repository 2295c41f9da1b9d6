package learner_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"herds/learner"
)

func Example() {
	policy, err := learner.New(learner.HERDS, learner.Config{Segments: 4})
	if err != nil {
		log.Fatal(err)
	}
	roster, err := policy.Draw(rand.New(rand.NewPCG(1, 2)), learner.Request{Teams: 2, Pinned: []int{3}})
	if err != nil {
		log.Fatal(err)
	}
	policy.Observe(learner.Outcome{
		Guarded:       roster.Posts,
		Interceptions: []learner.Interception{{Segment: 3, Elephants: 2}},
	})
	fmt.Println(policy.Estimates())
	// Output: [0 0 0 0.5]
}
