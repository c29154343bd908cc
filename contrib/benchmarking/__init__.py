"""The parts of contrib/benchmark. Only the peer needs more than the standard library."""
