//! The tuning numbers of the searches on models. Changing one changes their results.
//!
//! A *look* is the evaluation of one flip or subset. Allowances and temperatures are in typical
//! flips. A pair of numbers is a range for [`spread`].

use crate::random::Rng;

pub struct Params {
    pub relaxation: RelaxationParams,
    pub repair: RepairParams,
    pub enumeration: EnumerationParams,
    pub chains: ChainParams,
    pub weighting: WeightingParams,
    pub annealing: AnnealingParams,
    pub clusters: ClusterParams,
    pub weighted: WeightedParams,
    pub front: FrontParams,
}

/// A random number in a range, where every scale is as likely. The best value varies by model.
pub fn spread([low, high]: [f64; 2], rng: &mut Rng) -> f64 {
    low * libm::pow(high / low, rng.unit())
}

#[derive(Clone, Copy)]
pub struct RelaxationParams {
    /// The duals' steps over the variables', in mean costs.
    pub balance: f64,
    /// The iterations times the entries, within the two limits after it.
    pub work: usize,
    pub least_iterations: usize,
    pub most_iterations: usize,
    /// The last of this many parts of the iterations is averaged.
    pub averaged_part: usize,
    /// The steps of the grid of weights, and the same with over two objectives or `many_entries`.
    pub steps: f64,
    pub coarse_steps: f64,
    pub many_entries: usize,
    /// Relaxations are kept up to this many numbers in all, or about 32 MB.
    pub remembered: usize,
    /// So few rows, if all are dense, are priced one at a time alone.
    pub most_rows_by_ascent: usize,
    /// That takes this many sweeps over them, and at most `most_ascents` rows in all.
    pub sweeps: usize,
    pub most_ascents: usize,
    /// A typical flip is the mean of about this many.
    pub sample: usize,
}

#[derive(Clone, Copy)]
pub struct RepairParams {
    /// A step compares this many of a row's flips.
    pub sample: usize,
    /// A flip is not undone for a random number of steps up to this.
    pub tenure: usize,
    /// It gives up after this many steps without a new least violation,
    pub patience: usize,
    /// or after this many more for each variable in all.
    pub steps_per_variable: usize,
    /// How much the gains vary from one constructed solution to the next.
    pub construction_noise: f64,
}

#[derive(Clone, Copy)]
pub struct EnumerationParams {
    /// A row is dense if it has this share of the variables.
    pub dense_share: f64,
    /// With more rows on the grid, its steps would be as large as the coefficients.
    pub most_axes: usize,
    /// The grid spans this many typical coefficients each way,
    pub reach: f64,
    /// or this many times as far if it has cells to spare.
    pub spare_reach: f64,
    /// A rounded grid counts a row as met within this many steps.
    pub tolerance: f64,
    /// The limit first rises by this, and never beyond `widest` for each flip of the core.
    pub first_step: f32,
    pub widest: f32,
    /// The step is set so that a pass has between these many times the looks of the last,
    pub least_growth: u64,
    pub most_growth: u64,
    /// which counts as at least this many.
    pub small_pass: u64,
    /// A look takes as long as this many cells, and a whole subset as long as this many looks.
    pub cells_per_look: usize,
    pub looks_per_subset: u64,
}

/// The size of one enumeration.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The core is this many random flips among the `pool` cheapest.
    pub core: usize,
    pub pool: usize,
    /// The completions have this many of them, on a grid of about `cells`.
    pub levels: usize,
    pub cells: usize,
    pub looks: u64,
}

#[derive(Clone, Copy)]
pub struct ChainParams {
    /// A row is mended by one of this many cheapest flips.
    pub shortlist: usize,
    /// A row of up to this many entries has its lists renewed after every move.
    pub short_row: usize,
    /// The row to branch on is chosen among this many.
    pub compared_rows: usize,
    /// The first opener is the cheapest of `tournament` gainful flips, among up to `first_draws`.
    pub first_draws: usize,
    pub tournament: usize,
    /// The tries at each later one.
    pub draws_per_opener: usize,
}

/// How far the mending of some openers goes.
#[derive(Clone, Copy)]
pub struct Reach {
    pub flips_per_opener: usize,
    pub looks: u64,
}

#[derive(Clone, Copy)]
pub struct WeightingParams {
    /// A violated row's weight rises by this share of the rows' mean price in each step,
    pub rise: [f64; 2],
    /// for up to this many rows.
    pub most_raised: usize,
    /// A flip is chosen among this many.
    pub sample: usize,
    /// It is not undone for a random number of steps up to this.
    pub tenure: usize,
    /// The steps between two looks at the clock.
    pub steps_together: usize,
}

#[derive(Clone, Copy)]
pub struct AnnealingParams {
    /// The first temperature on a weighted sum, and the sweeps over which it falls to zero.
    pub heat: [f64; 2],
    pub sweeps: [f64; 2],
    /// Rounding could let a descent go round in a circle.
    pub most_descents: usize,
    /// The draws for the other variable of an exchange.
    pub partner_draws: usize,
    /// The temperature and the length of a walk from a member of the front.
    pub warmth: [f64; 2],
    pub watched_sweeps: usize,
}

#[derive(Clone, Copy)]
pub struct ClusterParams {
    /// With more products than this for each variable, nearly all would be one cluster.
    pub few_partners: usize,
    /// The chance that a perturbation is by clusters, and not a walk.
    pub chance: f64,
    /// It grows this many, each of up to `largest` flips,
    pub grown: usize,
    pub largest: usize,
    /// which with this chance takes in any variable and not a partner.
    pub leap_chance: f64,
    /// It also recombines with this many mates, by up to `most_differing` clusters of each.
    pub mates: usize,
    pub most_differing: usize,
}

#[derive(Clone, Copy)]
pub struct WeightedParams {
    /// A variable starts at 1 if its fraction in the relaxation is above this.
    pub rounding: [f64; 2],
    /// Up to this many variables, the search restarts and goes uphill.
    pub few_variables: usize,
    pub restart_chance: f64,
    pub warmth: [f64; 2],
    /// It ends after this many compound moves for each variable that gain under `least_gain`
    /// temperatures.
    pub patience: f64,
    pub least_gain: f64,
    pub openers: [f64; 2],
    pub reach: Reach,
    /// The chance of row weighting in place of those, where it suits the model. It ends after this
    /// many steps for each variable without a record.
    pub weighting_chance: f64,
    pub weighting_patience: f64,
    /// The chance that a search on products under rows ends after annealing. Its other moves take
    /// long where a variable has many products.
    pub annealing_alone_chance: f64,
    pub effort: Effort,
}

#[derive(Clone, Copy)]
pub struct FrontParams {
    /// For a new member. Most are soon dominated, so these are modest.
    pub first_effort: Effort,
    pub first_reach: Reach,
    pub first_allowance: f64,
    pub most_openers: usize,
    /// The chance that a perturbation is an enumeration, where chains suit the model too.
    pub enumeration_chance: f64,
    /// With `wide_chance` that has all the cheap flips. Otherwise it has a small random core, and
    /// so reaches points that are far from the best on any weights.
    pub wide_chance: f64,
    pub wide_effort: Effort,
    pub later_effort: Effort,
    pub core: [f64; 2],
    pub pool_factor: [f64; 2],
    /// Failing that, the chance that it is row weighting, where that suits the model.
    pub weighting_chance: f64,
    pub weighting_steps: [f64; 2],
    /// A perturbation by chains draws openers until it has taken `later_looks`.
    pub later_looks: u64,
    pub later_reach: Reach,
    pub openers: [f64; 2],
    pub allowance: [f64; 2],
    /// A worker keeps prices up to this many numbers in all, or about 32 MB.
    pub remembered: usize,
    /// Looks are counted in batches of this many, to spare looks at the clock.
    pub charged_together: u64,
}

pub const PARAMS: Params = Params {
    relaxation: RelaxationParams {
        balance: 0.2,
        work: 3_000_000,
        least_iterations: 60,
        most_iterations: 400,
        averaged_part: 3,
        steps: 32.0,
        coarse_steps: 10.0,
        many_entries: 100_000,
        remembered: 1 << 23,
        most_rows_by_ascent: 3,
        sweeps: 10,
        most_ascents: 30,
        sample: 256,
    },
    repair: RepairParams {
        sample: 32,
        tenure: 4,
        patience: 1_000,
        steps_per_variable: 4,
        construction_noise: 0.5,
    },
    enumeration: EnumerationParams {
        dense_share: 0.4,
        most_axes: 3,
        reach: 2.0,
        spare_reach: 2.0,
        tolerance: 0.5,
        first_step: 0.005,
        widest: 1e4,
        least_growth: 2,
        most_growth: 6,
        small_pass: 50,
        cells_per_look: 16,
        looks_per_subset: 8,
    },
    chains: ChainParams {
        shortlist: 24,
        short_row: 256,
        compared_rows: 16,
        first_draws: 200,
        tournament: 1,
        draws_per_opener: 4,
    },
    weighting: WeightingParams {
        rise: [0.1, 1.0],
        most_raised: 64,
        sample: 50,
        tenure: 2,
        steps_together: 32,
    },
    annealing: AnnealingParams {
        heat: [0.05, 0.8],
        sweeps: [5.0, 300.0],
        most_descents: 1_000,
        partner_draws: 4,
        warmth: [0.01, 0.3],
        watched_sweeps: 10,
    },
    clusters: ClusterParams {
        few_partners: 20,
        chance: 0.8,
        grown: 20,
        largest: 8,
        leap_chance: 0.1,
        mates: 10,
        most_differing: 30,
    },
    weighted: WeightedParams {
        rounding: [0.3, 0.9],
        few_variables: 5_000,
        restart_chance: 0.2,
        warmth: [0.01, 0.3],
        patience: 0.5,
        least_gain: 1e-6,
        openers: [1.0, 4.0],
        weighting_chance: 0.7,
        weighting_patience: 2.0,
        annealing_alone_chance: 0.8,
        reach: Reach { flips_per_opener: 8, looks: 200 },
        effort: Effort { core: 512, pool: 512, levels: 32, cells: 16_000, looks: 50_000 },
    },
    front: FrontParams {
        first_effort: Effort { core: 16, pool: 16, levels: 16, cells: 400, looks: 2_000 },
        first_reach: Reach { flips_per_opener: 6, looks: 100 },
        first_allowance: 2.0,
        most_openers: 4_000,
        enumeration_chance: 0.3,
        wide_chance: 0.2,
        wide_effort: Effort {
            core: 1_024,
            pool: 1_024,
            levels: 24,
            cells: 130_000,
            looks: 300_000,
        },
        later_effort: Effort { core: 0, pool: 0, levels: 32, cells: 1_000, looks: 20_000 },
        core: [8.0, 24.0],
        pool_factor: [1.0, 4.0],
        weighting_chance: 0.5,
        weighting_steps: [100.0, 2_000.0],
        later_looks: 5_000,
        later_reach: Reach { flips_per_opener: 10, looks: 150 },
        openers: [1.0, 7.0],
        allowance: [0.02, 4.0],
        remembered: 1 << 22,
        charged_together: 1_024,
    },
};
