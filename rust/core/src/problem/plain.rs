//! The scanner that every problem gets free, and the oracle for the fast ones.

use super::{Candidates, Problem, Scan, Scanner};
use crate::pareto::Cost;

/// Evaluates one neighbour at a time with [`Problem::evaluate_move`].
pub struct PlainScanner<'a> {
    problem: &'a dyn Problem,
    costs: Vec<Cost>,
    batch: u32,
}

impl<'a> PlainScanner<'a> {
    pub fn new(problem: &'a dyn Problem) -> Self {
        // Larger solutions take longer to evaluate, and the clock is read between batches.
        let batch = (8192 / problem.space().size().max(1)).clamp(1, 256) as u32;
        Self { problem, costs: vec![0; problem.objectives().len()], batch }
    }
}

impl Scanner for PlainScanner<'_> {
    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        let end = scan.ranks.end.min(scan.ranks.start.saturating_add(self.batch));
        for (rank, step) in scan.order.moves(scan.ranks.start..end) {
            self.problem.evaluate_move(scan.centre, step, &mut self.costs);
            if scan.bound.passes(&self.costs) {
                found.push(rank, step, self.costs.iter().copied());
                if scan.may_halt_at(&self.costs) {
                    return rank + 1;
                }
            }
        }
        end
    }
}
