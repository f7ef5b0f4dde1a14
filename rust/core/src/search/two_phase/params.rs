//! The tuning numbers of the two-phase search. Changing one changes its results.

/// All the numbers, by the file that uses them.
pub struct Params {
    pub rounds: RoundParams,
    pub allocation: AllocationParams,
    pub front: FrontParams,
    pub weights: WeightParams,
    pub local_search: LocalSearchParams,
    pub operators: OperatorParams,
    pub perturbation: PerturbationParams,
    pub tangents: TangentParams,
    pub thinning: ThinningParams,
}

pub struct RoundParams {
    /// Rounds in a short run. Fewer would try too few weights, and more would cut each search short.
    pub in_short_run: f64,
    /// The same on several threads, which try as many weights in fewer rounds and search deeper.
    pub in_short_parallel_run: f64,
    /// The longest time slice, so that a target or an interruption is noticed soon.
    pub longest_seconds: f64,
    /// The shortest, which must outlast waking a thread.
    pub shortest_seconds: f64,
    /// A slice must also outlast copying the front, which takes under this for each point.
    pub seconds_per_point: f64,
    /// The same under a budget in evaluations.
    pub evaluations_per_point: f64,
    /// Under such a budget, the first rounds have this many tasks, whatever the threads.
    pub first_tasks: usize,
    /// As many again are added after each this many rounds, when sharing finds matters less.
    pub per_widening: usize,
    /// The most tasks in a round.
    pub most_tasks: usize,
    /// A slice has at most this many whole neighbourhoods' worth of evaluations.
    pub longest_in_neighbourhoods: f64,
    /// And at most this share of the evaluations so far, in case the run is cut short.
    pub longest_share_of_run: f64,
    /// A time limit beside a count is a safeguard. It governs only once the share of it that is
    /// gone exceeds `clock_margin` plus `clock_factor` times that of the count.
    pub clock_margin: f64,
    pub clock_factor: f64,
    /// This many weighted tasks open a run. They may ask for this share of its budget together,
    pub opening_tasks: usize,
    pub opening_share: f64,
    /// but for no more than this each, since a target is not noticed meanwhile.
    pub longest_opening_seconds: f64,
    /// A task traces its own progress once it has made this share of the run's evaluations.
    pub traced_share: f64,
}

pub struct AllocationParams {
    /// The weighted phase has this share of the budget to itself at the start.
    pub weighted_until: f64,
    /// The Pareto phase has the budget to itself from here on, to fill in the last finds.
    pub pareto_from: f64,
    /// In between, each phase gets at least this share of the tasks, so that its record stays fresh.
    pub least_share: f64,
    /// How much of a phase's record is left after each of its tasks.
    pub fading: f64,
    /// The weighted phase's gains count this many times the square of the share that is left, since
    /// early gains of the Pareto phase are mostly overtaken by later weighted searches.
    pub early_bias: f64,
    /// The bias falls to this, since late weighted gains leave no time to be filled in.
    pub least_bias: f64,
    /// Weighted searches that have lately gained less of the hypervolume will overtake nothing.
    pub stalled_gain: f64,
    /// The bias once they have stalled.
    pub stalled_bias: f64,
    /// Renewing the whole front counts as this gain. It decides once the estimate sees no more.
    pub renewal_gain: f64,
    /// The same for a problem's own Pareto search on three or more objectives, which finds new points
    /// by the thousand wherever it looks.
    pub vast_renewal_gain: f64,
    /// Beside such a search, the weighted phase gets `idle_share` of the tasks while its last
    /// `idle_tasks` have each gained under `idle_gain`.
    pub idle_gain: f64,
    pub idle_tasks: usize,
    pub idle_share: f64,
}

pub struct FrontParams {
    /// Solutions that are constructed first, to give each objective a scale.
    pub first_sample: usize,
    /// The hypervolume's reference point, on objectives that span 0 to 1.
    pub reference: f64,
    /// The hypervolume is measured afresh when the front has moved or stretched by this share.
    pub rescale_after: f64,
    /// The default capacity with up to `few_objectives`.
    pub capacity: usize,
    pub few_objectives: usize,
    /// The same with more, where each comparison with the front costs more.
    pub many_objective_capacity: usize,
    /// The default capacity is lowered to keep the solutions within this many genes, or 128 MiB.
    pub most_genes: usize,
    /// Solutions longer than this get half of that, since the problem itself then takes much memory.
    pub long_solution: usize,
    /// A problem's own Pareto search ends its task once it has grown the front by this many genes.
    pub most_genes_of_task: usize,
    /// A capacity must leave room for the extremes and for something between them.
    pub least_capacity_per_objective: usize,
}

pub struct WeightParams {
    /// After the middle of the front, the first searches go to up to this many of its ends.
    pub first_extremes: usize,
    /// The chance that a later search is on one objective alone.
    pub extreme_chance: f64,
    /// The chance that such a search goes on from where the last ended, and not from the best.
    pub resume_chance: f64,
    /// With two objectives, the chance that the weights are at right angles to a gap in the front.
    pub gap_chance: f64,
    /// Each such weight is off by up to this share, so that a gap is not searched alike twice.
    pub gap_jitter: f64,
    /// Other weights are the one of this many uniform draws that is furthest from recent ones.
    pub draws: usize,
    /// How many count as recent.
    pub remembered: usize,
    /// On two objectives, a search that returns early gets uniform draws to this power. That favours
    /// the ends of the front, which have fewer neighbours to learn from.
    pub end_bias: i32,
    /// With three or more objectives, the chance that its draw leaves one out. The rim of the
    /// front holds much of its hypervolume.
    pub rim_chance: f64,
}

pub struct LocalSearchParams {
    /// A step takes the best of this many neighbours: enough to spread the cost of a call to Python.
    pub batch: usize,
    /// The fewest moves in a kick. The next step would undo a single one.
    pub least_kick: usize,
    /// Kicks have this many strengths, and one more for every `genes_per_strength`.
    pub kick_strengths: usize,
    pub genes_per_strength: usize,
}

pub struct OperatorParams {
    /// Each neighbourhood starts as if this many batches had all improved.
    pub prior_batches: f64,
    /// How much of a neighbourhood's record is left after each of its batches.
    pub fading: f64,
    /// Added to the improvements, so that no rate falls to zero.
    pub least_improvements: f64,
    /// A neighbourhood is worth exhausting if its rate is at least this share of the best.
    pub worthwhile_share: f64,
    /// Neighbourhoods are drawn in proportion to this power of their rates.
    pub greed: i32,
    /// The chance of a uniform draw instead.
    pub exploration_chance: f64,
    /// The chance that a Pareto task keeps to the worthwhile ones. Otherwise it uses all, so that
    /// none is written off for good.
    pub focus_chance: f64,
}

pub struct PerturbationParams {
    /// The chance of mild moves: those, of a sample, that change the objectives least.
    pub mild_chance: f64,
    /// There are from `least_moves` of them up to this many more for each hundred genes.
    pub mild_percent: usize,
    /// The sample has from this many candidates for each move,
    pub least_candidates: f64,
    /// up to this many more.
    pub extra_candidates: usize,
    /// Failing mild moves, the chance of a walk toward another member.
    pub relinking_chance: f64,
    /// Nearer solutions than this have nothing new between them.
    pub least_link: usize,
    /// The guide is the nearest of from `least_guides` members up to `extra_guides` more.
    pub least_guides: usize,
    pub extra_guides: usize,
    /// A descent would just undo fewer moves than this, so a kick is added to them.
    pub least_moves: usize,
    /// The strongest kick has this many moves, and `kick_per_gene` for each gene.
    pub base_kick: f64,
    pub kick_per_gene: f64,
    /// A kick is the strongest to a uniform power from this to 1, since problems differ in whether
    /// they need small or large ones.
    pub least_kick_power: f64,
    /// The descent's weights are uniform from this up, so that no objective is ignored.
    pub least_weight: f64,
    /// Its Chebyshev distance is augmented by from this share of the weighted sum,
    pub least_augmentation: f64,
    /// up to this much more.
    pub extra_augmentation: f64,
}

pub struct TangentParams {
    /// With two objectives, a chord spans this many times the root of the number of points to
    /// each side: enough to even out the steps, and little enough to follow the curve.
    pub chord: f64,
    /// With more, the weights are one of this many,
    pub planes: usize,
    /// each laid against a sample of up to this many points.
    pub sample: usize,
    /// Weights are rounded to this many values from one power of two to the next.
    pub steps_per_doubling: f64,
    /// With two objectives, a mate is at most this share of the front away.
    pub mate_reach: f64,
    /// With more, it is the nearest of this many members.
    pub mate_sample: usize,
    /// Those of a task's [`super::cover_grid::CoverGrid`].
    pub grid_cells: usize,
    /// The chance that a task does without all this is `quick_moves` over the number of moves, up
    /// to `most_scan_chance`.
    pub quick_moves: f64,
    pub most_scan_chance: f64,
}

pub struct ThinningParams {
    /// A full front is thinned to this share of its capacity, so that thinning is rare.
    pub kept_share: f64,
    /// The bisection for the grid starts between this many cells along each objective,
    pub coarsest: f64,
    /// and this many for each point to keep.
    pub finest_per_point: f64,
    /// It ends after this many grids,
    pub most_grids: usize,
    /// or with one that keeps over this percentage of the points allowed.
    pub enough_percent: usize,
    /// Each objective's cells are offset by a multiple of this, the golden ratio's fraction, so that
    /// the count grows smoothly with the number of cells.
    pub stagger: f64,
}

pub const PARAMS: Params = Params {
    rounds: RoundParams {
        in_short_run: 80.0,
        in_short_parallel_run: 40.0,
        longest_seconds: 0.1,
        shortest_seconds: 5e-4,
        seconds_per_point: 2e-6,
        evaluations_per_point: 10.0,
        first_tasks: 4,
        per_widening: 16,
        most_tasks: 32,
        longest_in_neighbourhoods: 5e3,
        longest_share_of_run: 0.25,
        clock_margin: 0.1,
        clock_factor: 2.0,
        opening_tasks: 4,
        opening_share: 0.24,
        longest_opening_seconds: 10.0,
        traced_share: 0.2,
    },
    allocation: AllocationParams {
        weighted_until: 0.1,
        pareto_from: 0.92,
        least_share: 0.2,
        fading: 0.8,
        early_bias: 30.0,
        least_bias: 0.1,
        stalled_gain: 1e-3,
        stalled_bias: 0.5,
        renewal_gain: 0.01,
        vast_renewal_gain: 0.002,
        idle_gain: 1e-5,
        idle_tasks: 2,
        idle_share: 0.1,
    },
    front: FrontParams {
        first_sample: 4,
        reference: 1.1,
        rescale_after: 0.1,
        capacity: 100_000,
        few_objectives: 3,
        many_objective_capacity: 20_000,
        most_genes: 1 << 25,
        long_solution: 50_000,
        most_genes_of_task: 1 << 23,
        least_capacity_per_objective: 5,
    },
    weights: WeightParams {
        first_extremes: 4,
        extreme_chance: 0.1,
        resume_chance: 0.9,
        gap_chance: 0.3,
        gap_jitter: 0.25,
        draws: 4,
        remembered: 32,
        end_bias: 2,
        rim_chance: 0.15,
    },
    local_search: LocalSearchParams {
        batch: 320,
        least_kick: 2,
        kick_strengths: 3,
        genes_per_strength: 20,
    },
    operators: OperatorParams {
        prior_batches: 4.0,
        fading: 0.98,
        least_improvements: 0.1,
        worthwhile_share: 0.5,
        greed: 3,
        exploration_chance: 0.1,
        focus_chance: 0.85,
    },
    perturbation: PerturbationParams {
        mild_chance: 0.3,
        mild_percent: 60,
        least_candidates: 1.5,
        extra_candidates: 3,
        relinking_chance: 0.7,
        least_link: 6,
        least_guides: 2,
        extra_guides: 20,
        least_moves: 3,
        base_kick: 2.0,
        kick_per_gene: 0.7,
        least_kick_power: 0.25,
        least_weight: 0.1,
        least_augmentation: 0.01,
        extra_augmentation: 0.5,
    },
    tangents: TangentParams {
        chord: 1.0,
        planes: 128,
        sample: 2_000,
        steps_per_doubling: 8.0,
        mate_reach: 0.2,
        mate_sample: 4,
        grid_cells: 1 << 14,
        quick_moves: 500.0,
        most_scan_chance: 0.5,
    },
    thinning: ThinningParams {
        kept_share: 0.75,
        coarsest: 0.05,
        finest_per_point: 4.0,
        most_grids: 12,
        enough_percent: 80,
        stagger: 0.618,
    },
};
