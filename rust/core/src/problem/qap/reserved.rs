//! Layouts with fixed facilities, or with more locations than facilities.
//!
//! The matrices stay square, so every kernel serves. Solutions leave out the fixed facilities, which
//! come last; those are added again on the way in, and no swap with one is ever offered.

use std::borrow::Cow;

use crate::pareto::Cost;
use crate::problem::{Candidates, Centre, Scan, Scanner, Trail};
use crate::space::{Gene, Move};

/// The rows of the matrices that are not ordinary facilities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reserved {
    /// The first so many have no flows, and stand for locations that stay empty.
    pub vacant: usize,
    /// The last so many stay at the location with their own number.
    pub fixed: usize,
}

/// The location of each of `size` facilities, the fixed ones included.
#[inline]
pub(super) fn completed(genes: &[Gene], size: usize) -> Cow<'_, [Gene]> {
    if genes.len() == size {
        return Cow::Borrowed(genes);
    }
    genes.iter().copied().chain(genes.len() as Gene..size as Gene).collect()
}

/// Shows a scanner each centre with its fixed facilities.
pub(super) struct Completing<'a> {
    inner: Box<dyn Scanner + 'a>,
    genes: Vec<Gene>,
}

impl<'a> Completing<'a> {
    pub fn new(inner: Box<dyn Scanner + 'a>, size: usize) -> Self {
        Self { inner, genes: (0..size as Gene).collect() }
    }
}

impl Scanner for Completing<'_> {
    fn recentre(&mut self, trail: Option<Trail>) {
        self.inner.recentre(trail);
    }

    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        self.genes[..scan.centre.genes.len()].copy_from_slice(scan.centre.genes);
        let centre = Centre { genes: &self.genes, costs: scan.centre.costs };
        self.inner.scan(&Scan { centre, ..scan.clone() }, found)
    }

    fn evaluate_moves(&mut self, centre: Centre, steps: &[Move], costs: &mut [Cost]) -> bool {
        self.genes[..centre.genes.len()].copy_from_slice(centre.genes);
        self.inner.evaluate_moves(Centre { genes: &self.genes, costs: centre.costs }, steps, costs)
    }

    fn trail(&self) -> Option<Trail> {
        self.inner.trail()
    }
}
