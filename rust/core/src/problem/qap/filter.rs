//! The vectorised dominance filter over a table.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::table::{Table, Triangle};
use crate::problem::Scan;
use crate::simd::{Int, Lanes, Steps};
use crate::space::Move;

/// Mask bits per vector, whatever its width.
const MASK_BITS: usize = 16;

/// Marks the swaps of a table that may pass a bound.
pub(super) struct Filter {
    /// A mask per vector, grouped into words so that empty stretches are skipped quickly.
    passing: Vec<u64>,
    /// The lanes that stand for a swap.
    valid: Vec<u64>,
    /// The swap in the first lane of each vector.
    first_swaps: Vec<Move>,
}

impl Filter {
    /// It sees only the swaps whose higher facility is among `highs`.
    pub fn new<L: Lanes>(triangle: &Triangle, size: usize, highs: Range<usize>) -> Self {
        let swaps = (0..size)
            .step_by(L::WIDTH)
            .flat_map(|low| (low..size).map(move |high| Move::swap(high, low)));
        let first_swaps: Vec<Move> = swaps.collect();
        let passing = vec![0; triangle.vectors.div_ceil(64 / MASK_BITS)];
        let mut valid = passing.clone();
        for (index, swap) in first_swaps.iter().enumerate() {
            let (high, low) = swap.positions();
            let lanes = if highs.contains(&high) { (high - low).min(L::WIDTH) } else { 0 };
            valid[index * MASK_BITS / 64] |= ((1 << lanes) - 1) << (index * MASK_BITS % 64);
        }
        Self { passing, valid, first_swaps }
    }

    /// Returns how many swaps are marked. `reach` is about the largest gain that a swap brings.
    #[inline(always)]
    pub fn mark<L: Lanes>(&mut self, lanes: L, table: &Table<L>, scan: &Scan, reach: i64) -> u32 {
        let vectors = self.first_swaps.len();
        let masks: &mut [u16] = cast_slice_mut(&mut self.passing);
        if L::STEPS > 0 && !scan.bound.staircase.is_empty() {
            let steps = Steps::new(scan.bound.staircase, scan.centre.costs, reach, L::STEPS);
            let (first, second) = table.vectors.split_at(vectors);
            for (mask, (&x, &y)) in masks.iter_mut().zip(first.iter().zip(second)) {
                *mask = lanes.under_steps(&steps, x, y).to_le();
            }
        } else {
            masks.fill(0);
            let corner = scan.bound.corner.iter().zip(scan.centre.costs);
            for (changes, (corner, &centre)) in table.vectors.chunks_exact(vectors).zip(corner) {
                let limit = lanes.splat(L::Lane::wrap(
                    corner.saturating_sub(centre).clamp(-L::Lane::MAX, L::Lane::MAX),
                ));
                for (mask, &changes) in masks.iter_mut().zip(changes) {
                    *mask |= lanes.less(changes, limit).to_le();
                }
            }
        }
        let mut count = 0;
        for (word, valid) in self.passing.iter_mut().zip(&self.valid) {
            *word &= valid.to_le();
            count += word.count_ones();
        }
        count
    }

    /// The swap of least change among those that are `allowed`, and of those the first by number.
    #[inline(always)]
    pub fn least<L: Lanes>(
        &self,
        lanes: L,
        changes: &[L::Vector],
        allowed: impl Fn(usize, usize, i64) -> bool,
    ) -> Option<(i64, usize, usize)> {
        let mut least = (L::Lane::MAX - 1, usize::MAX, 0);
        let mut limit = lanes.splat(L::Lane::wrap(L::Lane::MAX));
        let swaps = cast_slice::<_, u16>(&self.valid).iter().zip(&self.first_swaps);
        for (vector, (valid, first)) in changes.iter().zip(swaps) {
            let mut mask = lanes.less(*vector, limit) & u16::from_le(*valid);
            while mask != 0 {
                let (lane, (high, low)) = (mask.trailing_zeros() as usize, first.positions());
                let change = cast_slice::<_, L::Lane>(std::slice::from_ref(vector))[lane].widen();
                if (change, high, low + lane) < least && allowed(high, low + lane, change) {
                    least = (change, high, low + lane);
                    limit = lanes.splat(L::Lane::wrap(change + 1));
                }
                mask &= mask - 1;
            }
        }
        (least.1 != usize::MAX).then_some(least)
    }

    #[inline(always)]
    pub fn is_marked<L: Lanes>(&self, cell: usize) -> bool {
        u16::from_le(cast_slice(&self.passing)[cell / L::WIDTH]) & (1 << (cell % L::WIDTH)) != 0
    }

    /// Calls `visit` with the cell and the move of each marked swap.
    #[inline(always)]
    pub fn for_each_marked<L: Lanes>(&self, mut visit: impl FnMut(usize, Move)) {
        for (group, words) in self.passing.chunks(64).enumerate() {
            // Finding the occupied words first spares an unpredictable branch on each.
            let mut occupied = words
                .iter()
                .enumerate()
                .fold(0, |bits, (at, &word)| bits | (u64::from(word != 0) << at));
            let mut word = 0;
            let mut at = 0;
            while occupied | word != 0 {
                let advance = word == 0;
                at = if advance { occupied.trailing_zeros() as usize } else { at };
                word = if advance { u64::from_le(words[at]) } else { word };
                occupied &= !(1 << at);
                let bit = (group * 64 + at) * 64 + word.trailing_zeros() as usize;
                word &= word - 1;
                let (vector, lane) = (bit / MASK_BITS, bit % MASK_BITS);
                let (high, low) = self.first_swaps[vector].positions();
                visit(vector * L::WIDTH + lane, Move::swap(high, low + lane));
            }
        }
    }
}
