//! Which kinds of move pay, where a neighbourhood has several.

use std::ops::Range;

use crate::random::Rng;
use crate::space::Space;

#[derive(Clone)]
pub struct Payoffs {
    pub parts: Vec<Range<u32>>,
    /// By part, fading counts of the batches that were tried and of those that improved.
    tried: Vec<f64>,
    improved: Vec<f64>,
    /// A part with no more moves than this is always worth a look.
    small: usize,
}

impl Payoffs {
    pub fn new(space: &dyn Space) -> Self {
        let parts = space.parts();
        Self {
            tried: vec![4.0; parts.len()],
            improved: vec![4.0; parts.len()],
            parts,
            small: space.size(),
        }
    }

    pub fn record(&mut self, part: usize, has_improved: bool) {
        self.tried[part] = 0.98 * self.tried[part] + 1.0;
        self.improved[part] = 0.98 * self.improved[part] + f64::from(has_improved);
    }

    fn rate(&self, part: usize) -> f64 {
        (self.improved[part] + 0.1) / self.tried[part]
    }

    /// Whether a search should exhaust this part before it calls a solution locally optimal.
    pub fn is_worthwhile(&self, part: usize) -> bool {
        let best = (0..self.parts.len()).filter(|&other| self.parts[other].len() > self.small);
        let best = best.map(|other| self.rate(other)).fold(0.0, f64::max);
        self.parts[part].len() <= self.small || self.rate(part) >= 0.5 * best
    }

    /// One of the `open` parts, mostly the one that has been paying best.
    pub fn choose(&self, open: &[usize], rng: &mut Rng) -> usize {
        let weight = |part: usize| self.rate(part).powi(3);
        let mut left = rng.unit() * open.iter().map(|&part| weight(part)).sum::<f64>();
        let mut chosen = open.iter().skip_while(|&&part| {
            left -= weight(part);
            left > 0.0
        });
        if rng.chance(0.1) {
            open[rng.below(open.len())]
        } else {
            *chosen.next().unwrap_or(&open[0])
        }
    }
}
