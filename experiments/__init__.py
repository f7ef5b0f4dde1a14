"""The studies of the papers, and the benchmarks."""
