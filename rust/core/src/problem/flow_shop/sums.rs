//! Each lane's total tardiness and flow time, which need wider integers than its times.

use crate::simd::{Blend, Int};

/// The most lanes in a vector.
pub(super) const MAX_LANES: usize = 32;

pub(super) struct Sums<B: Blend> {
    pub tardiness: [B::Sum; MAX_LANES],
    pub flowtime: [B::Sum; MAX_LANES],
}

impl<B: Blend> Sums<B> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { tardiness: [B::Sum::wrap(0); MAX_LANES], flowtime: [B::Sum::wrap(0); MAX_LANES] }
    }

    /// Takes its vectors by value: borrowing the caller's would keep them out of registers.
    #[inline(always)]
    pub fn add(&mut self, lanes: B, done: B::Vector, due: B::Vector) {
        let late = lanes.max(lanes.subtract(done, due), lanes.splat(B::Lane::wrap(0)));
        accumulate::<B>(&mut self.tardiness, late);
        accumulate::<B>(&mut self.flowtime, done);
    }
}

#[inline(always)]
fn accumulate<B: Blend>(sums: &mut [B::Sum; MAX_LANES], values: B::Vector) {
    for (sum, value) in sums.iter_mut().zip(B::lanes(&values)) {
        *sum = B::Sum::wrap(sum.widen().wrapping_add(value.widen()));
    }
}
