package advice

// After is the survey with the estimates and forecasts as they stood when a
// cycle ended. For a cycle that has not ended, it is the survey itself.
func (s *Survey) After(cycle int) (*Survey, error) {
	if cycle >= s.finished || !s.Arrived() {
		return s, nil
	}
	earlier := *s
	return &earlier, earlier.learn(new(Adviser), cycle)
}

// Finished is the last cycle that the estimates and forecasts take in.
func (s *Survey) Finished() int { return s.finished }
