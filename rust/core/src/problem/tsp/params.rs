//! The tuning numbers of the searches on tours. Changing one changes their results.

pub struct Params {
    pub candidates: CandidateParams,
    pub descent: DescentParams,
    pub weighted: WeightedParams,
    pub front: FrontParams,
}

pub struct CandidateParams {
    /// Potentials are fitted to this many of each city's nearest.
    pub nearest: usize,
    /// Of those, this many are candidates. Two are usually the tour's own.
    pub count: usize,
    /// Sweeps over the cities to fit the potentials. They hardly change after these.
    pub sweeps: usize,
    /// With many objectives a skyband would hold every edge, so it is cut off here.
    pub largest_skyband: usize,
}

pub struct DescentParams {
    /// A step changes up to this many edges. Deeper steps leave too little time for kicks.
    pub step_edges: usize,
    /// The most steps on trial at once.
    pub most_steps: usize,
    /// The cities of a kick are a random walk apart, of up to this many candidate edges. Short walks
    /// are quick to mend, and long ones change more, so every scale is as likely.
    pub longest_walk: f64,
}

pub struct WeightedParams {
    /// A chain ends after this many kicks for each city that gain nothing. Many short chains whose
    /// tours are merged find more than a few long ones.
    pub patience: f64,
    /// Two tours are merged this many times, since their cycles can be drawn in several ways.
    pub merges: usize,
    /// With three or more objectives, the chance that there is no second chain. Such a front needs
    /// thousands of weighted sums.
    pub haste: f64,
    /// A first descent is offered after this many cities, in case the run ends within it.
    pub cities_per_offer: usize,
}

/// How far the exchanges around a member go.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The most edges in one.
    pub edges: usize,
    /// The most that one may lengthen the tour, as a share of the candidates' spread.
    pub most_slack: f64,
}

pub struct FrontParams {
    /// For a new member. Most are soon dominated, so this is modest.
    pub first_reach: Reach,
    /// With `exchange_chance`, a perturbation goes deeper or wider, which takes far longer.
    pub later_reaches: [Reach; 2],
    pub exchange_chance: f64,
    /// Failing that, the chance that it is `kicks` descents.
    pub kick_chance: f64,
    pub kicks: usize,
    /// Otherwise it is a recombination with each of this many mates.
    pub mates: usize,
    /// A worker keeps the graphs of its weights up to this many cities in all, or about 40 MB.
    pub remembered_cities: usize,
    /// Paths are counted in batches of this many, to spare looks at the clock.
    pub charged_together: u64,
}

pub const PARAMS: Params = Params {
    candidates: CandidateParams { nearest: 12, count: 8, sweeps: 10, largest_skyband: 200 },
    descent: DescentParams { step_edges: 3, most_steps: 30, longest_walk: 30.0 },
    weighted: WeightedParams { patience: 0.07, merges: 3, haste: 0.95, cities_per_offer: 1_000 },
    front: FrontParams {
        first_reach: Reach { edges: 3, most_slack: 0.1 },
        later_reaches: [Reach { edges: 5, most_slack: 0.4 }, Reach { edges: 3, most_slack: 4.0 }],
        exchange_chance: 0.05,
        kick_chance: 0.05,
        kicks: 5,
        mates: 8,
        remembered_cities: 1 << 18,
        charged_together: 1_024,
    },
};
