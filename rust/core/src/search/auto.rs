//! The algorithm for those who would rather not choose.

use serde::{Deserialize, Serialize};

use super::thrifty::Evolution;
use super::two_phase::TwoPhase;
use super::{Method, Search, Stats};
use crate::Result;
use crate::problem::Problem;
use crate::run::Conditions;

/// A space with no more solutions than this is simply enumerated.
const TINY: u64 = 1 << 10;

/// On a black box, the thrifty search finds more for each evaluation up to about this many
/// neighbourhoods' worth, within the two limits after it.
const BLACK_BOX_NEIGHBOURHOODS: f64 = 30.0;
const LEAST_SCARCE: f64 = 150_000.0;
const MOST_SCARCE: f64 = 1_000_000.0;

/// The same where neighbours are quick to evaluate. The thrifty search evaluates in full, which
/// takes time roughly in proportion to the moves, so the product of the two is limited as well.
const QUICK_NEIGHBOURHOODS: f64 = 100.0;
const MOST_SCARCE_IF_QUICK: f64 = 200_000.0;
const MOST_FULL_WORK: f64 = 1e9;
const MOST_FULL_MODEL_WORK: f64 = 1e8;

/// The thrifty search has stalled after this many neighbourhoods' worth of evaluations without a
/// find, and at least the second number.
const STALLED_NEIGHBOURHOODS: f64 = 5.0;
const LEAST_STALL: f64 = 3_000.0;

/// It then hands over if this many neighbourhoods' worth are left, and the second number besides.
const ESCAPE_NEIGHBOURHOODS: f64 = 30.0;
const LEAST_ESCAPE: f64 = 20_000.0;

/// Where the time allows plenty of evaluations, the thrifty search has at most this share of it, or
/// the second while nothing is feasible.
const OPENING_SHARE: f64 = 0.1;
const REPAIR_SHARE: f64 = 0.5;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Auto {}

impl Method for Auto {
    fn check(&self, problem: &dyn Problem, conditions: &Conditions) -> Result<()> {
        if tiny_count(problem).is_some() { Ok(()) } else { conditions.check_limited("Auto") }
    }

    fn run(&self, search: &mut Search) -> Stats {
        let mut opening = Opening::default();
        let mut stats = None;
        if should_enumerate(search) {
            enumerate(search);
        } else {
            opening = open_thriftily(search);
            if !opening.is_final {
                // With one objective the front is a point, and nothing lies between weighted optima.
                let weighted_share = (search.front.objectives() == 1).then_some(1.0);
                stats = Some(TwoPhase { weighted_share, ..TwoPhase::default() }.run(search));
            }
        }
        let thinned = search.front.overflows() as f64;
        let mut stats =
            stats.unwrap_or(vec![("restarts", 0.0), ("weighted_share", 0.0), ("thinned", thinned)]);
        stats.push((
            "thrifty_share",
            opening.evaluations as f64 / search.meter.evaluations() as f64,
        ));
        stats.push(("screened", opening.screened as f64));
        stats
    }
}

fn tiny_count(problem: &dyn Problem) -> Option<u64> {
    problem.space().encoding().solution_count().filter(|&count| count <= TINY)
}

/// Against the clock alone, a black box may be too slow even for a tiny space.
fn should_enumerate(search: &Search) -> bool {
    let budget = &search.budget;
    let may_be_slow =
        search.problem.is_black_box() && budget.seconds.is_some() && budget.evaluations.is_none();
    let is_affordable = |count| count <= search.meter.evaluations_left();
    !may_be_slow && tiny_count(search.problem).is_some_and(is_affordable)
}

/// What the thrifty search has done.
#[derive(Default)]
struct Opening {
    evaluations: u64,
    screened: u64,
    /// True if it used up the budget, or the solutions.
    is_final: bool,
}

/// Runs the thrifty search for as long as evaluations count as scarce.
fn open_thriftily(search: &mut Search) -> Opening {
    let (problem, budget) = (search.problem, search.budget.clone());
    let scarce = scarce_evaluations(search);
    let is_wanted = if problem.is_black_box() {
        budget.evaluations.is_some() || budget.seconds.is_some()
    } else if has_own_search(search) && !problem.objectives()[0].is_constrained {
        // It knows its good moves without trying them. Under constraints, though, one weighted
        // search looks at so many compound moves that a small budget would end within it.
        false
    } else {
        budget.evaluations.is_some_and(|limit| limit as f64 <= scarce)
    };
    if !is_wanted {
        return Opening::default();
    }
    // A built-in problem is evaluated far sooner than a model could screen for it.
    let wants_model = (!problem.is_black_box()).then_some(false);
    let mut evolution = Evolution::new(search, wants_model, None);
    let is_final = loop {
        if !evolution.step(search) || search.meter.is_spent() {
            break true;
        }
        if has_stalled(search, &evolution) || should_hand_over(search, &evolution, scarce) {
            break false;
        }
    };
    Opening { evaluations: search.meter.evaluations(), screened: evolution.screened, is_final }
}

fn has_own_search(search: &Search) -> bool {
    search.problem.pareto_search(search.kernel).is_some()
}

fn scarce_evaluations(search: &Search) -> f64 {
    let moves = f64::from(search.problem.space().move_count());
    if search.problem.is_black_box() && !search.scanner.estimates() {
        (BLACK_BOX_NEIGHBOURHOODS * moves).clamp(LEAST_SCARCE, MOST_SCARCE)
    } else if has_own_search(search) {
        // A model's rows are sparse, so a full evaluation grows with its size and not its moves.
        MOST_SCARCE_IF_QUICK.min(MOST_FULL_MODEL_WORK / search.problem.space().size() as f64)
    } else {
        (QUICK_NEIGHBOURHOODS * moves).min(MOST_SCARCE_IF_QUICK).min(MOST_FULL_WORK / moves)
    }
}

/// The thrifty search never leaves its front, while the two-phase search kicks its way out of a local
/// optimum. That needs a budget of many neighbourhoods.
fn has_stalled(search: &Search, evolution: &Evolution) -> bool {
    let moves = f64::from(search.problem.space().move_count());
    let evaluations = search.meter.evaluations();
    let left = evolution.expected_evaluations(search) - evaluations as f64;
    let idle = (evaluations - evolution.changed_at) as f64;
    let is_stalled = idle >= (STALLED_NEIGHBOURHOODS * moves).max(LEAST_STALL);
    evolution.is_feasible() && is_stalled && left >= ESCAPE_NEIGHBOURHOODS * moves + LEAST_ESCAPE
}

fn should_hand_over(search: &Search, evolution: &Evolution, scarce: f64) -> bool {
    if evolution.expected_evaluations(search) <= scarce {
        return false;
    }
    let (evaluations, share) =
        if evolution.is_feasible() { (scarce, OPENING_SHARE) } else { (MOST_SCARCE, REPAIR_SHARE) };
    let is_late = |limit| search.meter.seconds() >= share * limit;
    let is_timed = search.budget.evaluations.is_none();
    search.meter.evaluations() as f64 >= evaluations
        || (is_timed && search.budget.seconds.is_some_and(is_late))
}

fn enumerate(search: &mut Search) {
    let encoding = search.problem.space().encoding();
    let mut next = encoding.first_solution();
    let mut all = next.clone();
    while encoding.advance(&mut next) {
        all.extend(&next);
    }
    search.admit_starts();
    let costs = search.evaluate_all(&all);
    for (genes, costs) in all.chunks(encoding.size()).zip(costs.chunks(search.front.objectives())) {
        search.front.offer(costs, || genes.into());
    }
}
