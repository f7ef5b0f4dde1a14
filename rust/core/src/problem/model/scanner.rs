//! Flips and exchanges, from the variables' own columns alone.

use super::Model;
use super::state::State;
use crate::pareto::Cost;
use crate::problem::{Candidates, Centre, Scan, Scanner, Trail};
use crate::space::{Gene, Move};

/// Moves in one call of `scan`.
const BATCH: u32 = 256;

pub(super) struct ModelScanner<'a> {
    state: State<'a>,
    /// Of the state, in quanta. `None` until it has followed a new centre.
    violation: Option<i64>,
    costs: Vec<Cost>,
}

impl<'a> ModelScanner<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            state: State::new(model),
            violation: None,
            costs: vec![0; model.polynomials.count()],
        }
    }

    /// Returns the centre's violation.
    fn follow(&mut self, genes: &[Gene]) -> i64 {
        *self.violation.get_or_insert_with(|| {
            self.state.assign(genes);
            self.state.violation()
        })
    }
}

#[inline]
fn evaluate(state: &mut State, mut violation: i64, step: Move, costs: &mut [Cost]) {
    let (rows, (first, second)) = (&state.model.rows, step.positions());
    let count = if step.is_idle(&state.genes) { 0 } else { 1 + usize::from(first != second) };
    let flips = &[first as u32, second as u32][..count];
    // The activities take each flip in turn, which is right where the two share a row.
    for &variable in flips {
        let direction = state.direction(variable as usize);
        for entry in rows.by_variable.line(variable as usize) {
            let (row, activity) = (entry.at as usize, &mut state.activities[entry.at as usize]);
            violation -= rows.violation(row, *activity);
            *activity += direction * entry.value;
            violation += rows.violation(row, *activity);
        }
    }
    for &variable in flips {
        let direction = state.direction(variable as usize);
        for entry in rows.by_variable.line(variable as usize) {
            state.activities[entry.at as usize] -= direction * entry.value;
        }
    }
    if violation == 0 {
        state.write_sums_after(flips, costs);
    }
    state.model.conclude(violation, costs);
}

impl Scanner for ModelScanner<'_> {
    fn recentre(&mut self, _: Option<Trail>) {
        self.violation = None;
    }

    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        let violation = self.follow(scan.centre.genes);
        scan.one_by_one(BATCH, &mut self.costs, found, |step, costs| {
            evaluate(&mut self.state, violation, step, costs);
        })
    }

    fn evaluate_moves(&mut self, centre: Centre, steps: &[Move], costs: &mut [Cost]) -> bool {
        let violation = self.follow(centre.genes);
        for (&step, costs) in steps.iter().zip(costs.chunks_exact_mut(centre.costs.len())) {
            evaluate(&mut self.state, violation, step, costs);
        }
        true
    }
}
