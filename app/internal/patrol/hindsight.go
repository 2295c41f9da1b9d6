package patrol

// After is the survey with the estimates and forecasts as they stood when a
// cycle ended. For a cycle that has not ended, it is the survey itself.
func (s *Survey) After(cycle int) (*Survey, error) {
	if cycle >= s.finished || !s.Arrived() {
		return s, nil
	}
	earlier := *s
	return &earlier, earlier.learn(cycle)
}
