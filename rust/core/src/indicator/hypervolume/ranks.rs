//! A set of small integers with quick successors and predecessors.

/// A tree of 64-bit words: each bit says whether a word of the level below is occupied.
pub struct RankSet {
    levels: Vec<Vec<u64>>,
}

impl RankSet {
    /// For ranks below `bound`.
    pub fn new(bound: usize) -> Self {
        let fewer = |&words: &usize| (words > 1).then(|| words.div_ceil(64));
        let sizes = std::iter::successors(Some(bound.div_ceil(64)), fewer);
        Self { levels: sizes.map(|words| vec![0; words]).collect() }
    }

    pub fn insert(&mut self, mut rank: usize) {
        for level in &mut self.levels {
            level[rank / 64] |= 1 << (rank % 64);
            rank /= 64;
        }
    }

    pub fn remove(&mut self, mut rank: usize) {
        for level in &mut self.levels {
            level[rank / 64] &= !(1 << (rank % 64));
            rank /= 64;
            if level[rank] != 0 {
                break;
            }
        }
    }

    pub fn above(&self, rank: usize) -> Option<usize> {
        self.nearest(rank, |bit| !1 << bit, u64::trailing_zeros)
    }

    pub fn below(&self, rank: usize) -> Option<usize> {
        self.nearest(rank, |bit| (1 << bit) - 1, u64::ilog2)
    }

    /// Climbs to a word with a bit on the wanted `side`, then descends by the `closest` bits.
    #[inline]
    fn nearest(
        &self,
        mut rank: usize,
        side: impl Fn(usize) -> u64,
        closest: impl Fn(u64) -> u32,
    ) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let word = level[rank / 64] & side(rank % 64);
            rank /= 64;
            if word != 0 {
                let descend = |rank: usize, word: u64| rank * 64 + closest(word) as usize;
                let lower = self.levels[..height].iter().rev();
                return Some(lower.fold(descend(rank, word), |at, level| descend(at, level[at])));
            }
        }
        None
    }
}
