package lns

// crossover frees the variables on which the incumbent differs from another method's solution (Rothberg, 2007).
func crossover(s *input) choice {
	other := s.pool[s.random.IntN(len(s.pool))]
	return s.clusterOf("crossover", func(n int) bool { return s.incumbent.Value(n) != other.Value(n) })
}
