"""Real servers and real isletsweep processes, for tests and benchmarks."""
