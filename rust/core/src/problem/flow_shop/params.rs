//! The tuning numbers of the flow shop's weighted search. Changing one changes its results.

pub struct Params {
    pub greedy: GreedyParams,
    pub widening: WideningParams,
    pub makespan: MakespanParams,
    pub flowtime: FlowtimeParams,
}

pub struct GreedyParams {
    /// The temperature, in mean processing times, for the makespan,
    pub makespan_temperature: f64,
    /// and for each job's part in a total.
    pub totals_temperature: f64,
    /// An iteration removes from `least_removed` jobs up to `extra_removed` more, less one.
    pub least_removed: usize,
    pub extra_removed: usize,
}

pub struct WideningParams {
    /// The chance that a search on the makespan alone is by beams.
    pub makespan_chance: f64,
    /// The same where the flow time counts, for each job and up to `most_chance`. With few jobs, iterated
    /// greedy is better.
    pub chance_per_job: f64,
    pub most_chance: f64,
    /// From this many jobs on, the first searches of a run are long ones, which build their own start.
    pub many_jobs: usize,
    /// Later ones keep up to these shares of the order at its start and its finish.
    pub longest_head: f64,
    pub longest_tail: f64,
    /// Each beam may take this share of the work of all before it.
    pub growth: f64,
    /// Each also scales some of its guide's numbers, each with `change_chance` and by a factor
    /// whose logarithm has this deviation. The best so far are kept, since they vary by instance.
    pub deviation: f64,
    pub change_chance: f64,
    /// Bounds the memory: the width times the numbers in a node.
    pub most_entries: usize,
}

pub struct MakespanParams {
    /// The weight of the machines' mean idle share, over the square of the share of the makespan
    /// that the busiest machine's work leaves open. The weaker the bound, the more idle time says.
    pub waste: f32,
    /// That open share counts as at most this, since the first limit may be far too high.
    pub widest_gap: f32,
}

/// Those of [`super::beam::FlowtimeGuide`]. A delay is priced by how many jobs it makes later.
#[derive(Clone, Copy)]
pub struct FlowtimeParams {
    /// The delay that a unit of idle time counts as.
    pub idle: f32,
    /// The same for a unit of work, which puts short jobs first.
    pub work: f32,
    /// By how much idle time counts more on the first machines, and less on the last, at the start
    /// of the order and at its end.
    pub early_tilt: f32,
    pub late_tilt: f32,
    /// By how much it counts less on a machine that has time to spare.
    pub spare_time: f32,
    /// The weight of the bound on the makespan.
    pub bound: f32,
}

pub const PARAMS: Params = Params {
    greedy: GreedyParams {
        makespan_temperature: 0.04,
        totals_temperature: 0.1,
        least_removed: 5,
        extra_removed: 4,
    },
    widening: WideningParams {
        makespan_chance: 0.5,
        chance_per_job: 0.001,
        most_chance: 0.3,
        many_jobs: 60,
        longest_head: 0.6,
        longest_tail: 0.3,
        growth: 0.25,
        deviation: 0.4,
        change_chance: 0.4,
        most_entries: 1 << 22,
    },
    makespan: MakespanParams { waste: 35.0, widest_gap: 0.13 },
    flowtime: FlowtimeParams {
        idle: 1.2,
        work: 0.12,
        early_tilt: 1.0,
        late_tilt: 0.2,
        spare_time: 1.0,
        bound: 0.4,
    },
};
