//! Permutations under the move of one element to another position.

use super::{Gene, Move, Space, permutation};
use crate::random::Rng;

/// Permutations of the given size. After move `(from, to)` the element that was at `from` is at
/// `to`. Moving one place left is moving its neighbour one place right, so it has no number.
#[derive(Clone, Copy, Debug)]
pub struct Insertions(pub usize);

impl Insertions {
    /// The inverse of [`Space::numbered_move`].
    #[inline]
    pub fn number(self, from: usize, to: usize) -> u32 {
        let span = self.0 - 1 - from.min(to);
        let offset = if from < to { to - from - 1 } else { span + from - to - 2 };
        self.move_count() - 1 - ((span - 1).pow(2) + offset) as u32
    }
}

/// Marks a longest increasing subsequence, by patience sorting.
fn longest_increasing(values: &[Gene]) -> Vec<bool> {
    let mut tails: Vec<usize> = vec![];
    let mut before = vec![None; values.len()];
    for (index, &value) in values.iter().enumerate() {
        let length = tails.partition_point(|&tail| values[tail] < value);
        before[index] = length.checked_sub(1).map(|shorter| tails[shorter]);
        match tails.get_mut(length) {
            Some(tail) => *tail = index,
            None => tails.push(index),
        }
    }
    let mut marks = vec![false; values.len()];
    for index in std::iter::successors(tails.last().copied(), |&index| before[index]) {
        marks[index] = true;
    }
    marks
}

/// For each value, the length of the longest increasing subsequence that ends with it.
fn increasing_lengths(values: impl Iterator<Item = Gene>) -> Vec<usize> {
    let mut tails = vec![];
    let lengths = values.map(|value| {
        let shorter = tails.partition_point(|&tail| tail < value);
        match tails.get_mut(shorter) {
            Some(tail) => *tail = value,
            None => tails.push(value),
        }
        shorter + 1
    });
    lengths.collect()
}

impl Space for Insertions {
    permutation::solutions!();

    fn move_count(&self) -> u32 {
        self.0.saturating_sub(1).pow(2) as u32
    }

    /// By the earlier of the two positions, so that consecutive moves leave the same prefix alone.
    #[inline]
    fn numbered_move(&self, number: u32) -> Move {
        // Counted from the end, the moves that start `span` before the last position are those
        // from (span - 1)^2 up to span^2.
        let reversed = self.move_count() - 1 - number;
        let span = f64::from(reversed).sqrt() as usize + 1;
        let (first, offset) = (self.0 - 1 - span, reversed as usize - (span - 1).pow(2));
        if offset < span {
            Move::new(first, first + 1 + offset)
        } else {
            Move::new(first + 2 + offset - span, first)
        }
    }

    #[inline]
    fn apply(&self, step: Move, genes: &mut [Gene]) {
        let (from, to) = step.positions();
        if from < to { genes[from..=to].rotate_left(1) } else { genes[to..=from].rotate_right(1) }
    }

    /// The size minus the length of the longest common subsequence, in O(n log n).
    fn distance(&self, from: &[Gene], to: &[Gene]) -> usize {
        longest_increasing(&permutation::destinations(from, to))
            .iter()
            .filter(|&&kept| !kept)
            .count()
    }

    /// An element helps wherever it joins a rise before it and a rise after it into one that is
    /// longer than any now.
    fn approaches(&self, from: &[Gene], to: &[Gene]) -> Vec<Move> {
        let goals = permutation::destinations(from, to);
        let ending = increasing_lengths(goals.iter().copied());
        let mut starting = increasing_lengths(goals.iter().rev().map(|goal| !goal));
        starting.reverse();
        let longest = ending.iter().copied().max().unwrap_or(0);
        let (mut moves, mut after) = (vec![], vec![0; self.0 + 1]);
        for (from, &goal) in goals.iter().enumerate() {
            for at in (0..self.0).rev() {
                after[at] = after[at + 1].max(if goals[at] > goal { starting[at] } else { 0 });
            }
            let mut before = 0;
            // Gap `g` lies before position `g`.
            for gap in 0..=self.0 {
                if before + after[gap] == longest && gap + 1 != from {
                    moves.push(Move::new(from, gap - usize::from(gap > from)));
                }
                if goals.get(gap).is_some_and(|&other| other < goal) {
                    before = before.max(ending[gap]);
                }
            }
        }
        moves
    }

    /// Moves distinct elements, each to a random other position.
    fn mutate(&self, genes: &mut [Gene], steps: usize, rng: &mut Rng) -> usize {
        let chosen: Vec<usize> = rng.distinct(self.0).take(steps.min(self.0 - 1)).collect();
        for &element in &chosen {
            let from = genes.iter().position(|&gene| gene as usize == element).unwrap_or(0);
            let to = rng.below(self.0 - 1);
            self.apply(Move::new(from, to + usize::from(to >= from)), genes);
        }
        chosen.len()
    }

    /// Zeng, Basseur and Hao, "Hypervolume-based multi-objective path relinking algorithm", section
    /// 5.2.2: a random element outside the common subsequence moves to a random position between
    /// its two neighbours in it, and so joins it.
    fn path(&self, from: &[Gene], to: &[Gene], rng: &mut Rng) -> Vec<Move> {
        let goals = permutation::destinations(from, to);
        let mut order: Vec<(Gene, bool)> =
            goals.iter().copied().zip(longest_increasing(&goals)).collect();
        let mut strays: Vec<Gene> =
            order.iter().filter(|(_, kept)| !kept).map(|&(goal, _)| goal).collect();
        rng.shuffle(&mut strays);
        let steps = strays.into_iter().map(|stray| {
            let from = order.iter().position(|&(goal, _)| goal == stray).unwrap_or(0);
            order.remove(from);
            let first =
                order.iter().rposition(|&(goal, kept)| kept && goal < stray).map_or(0, |at| at + 1);
            let last =
                order.iter().position(|&(goal, kept)| kept && goal > stray).unwrap_or(order.len());
            let to = first + rng.below(last - first + 1);
            order.insert(to, (stray, true));
            Move::new(from, to)
        });
        steps.collect()
    }

    /// Two-point order crossover: the first parent's ends stay, and the elements between two cuts
    /// take the second parent's order.
    fn crossover(&self, first: &[Gene], second: &[Gene], rng: &mut Rng) -> Vec<Gene> {
        let (a, b) = rng.pair_below(self.0 + 1);
        let (mut child, rank) = (first.to_vec(), permutation::inverse(second));
        child[a.min(b)..a.max(b)].sort_unstable_by_key(|&gene| rank[gene as usize]);
        child
    }
}
