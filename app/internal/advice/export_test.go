package advice

import "herds/learner"

// Taught lets the stories in package advice_test see what a policy learns from a cycle.
func Taught(s *Survey, cycle int) learner.Outcome {
	return outcomeOf(s.Book, cycle, s.Between(cycle, cycle), new(median))
}
