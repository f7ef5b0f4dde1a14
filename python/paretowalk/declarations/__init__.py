"""Plain values that say what to run: problems, algorithms, budgets and studies."""
