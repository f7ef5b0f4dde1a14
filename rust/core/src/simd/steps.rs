//! A coarse staircase, small enough to be looked up in vector registers.

use super::Int;
use crate::pareto::Cost;

/// Steps of equal width that never dip below an archive's own staircase, so a point on or above
/// them is covered. Coordinates are relative to a centre.
///
/// The step of `x` is `(x >> shift).clamp(first, last)`, and its height is stored at that number
/// modulo the count of steps.
#[derive(Clone, Copy)]
pub(crate) struct Steps<T> {
    pub shift: u32,
    pub first: T,
    pub last: T,
    pub heights: [T; 32],
}

impl<T: Int> Steps<T> {
    /// Spreads `count` steps over the part of `staircase` that is within `reach` of `centre`.
    #[inline(always)]
    pub fn new(staircase: &[[Cost; 2]], centre: &[Cost], reach: i64, count: usize) -> Self {
        let offset = |step: &[Cost; 2]| step[0].saturating_sub(centre[0]);
        let reach = reach.min(T::MAX / 4);
        let left = staircase.first().map_or(0, offset).clamp(-reach, reach) - 1;
        let right = staircase.last().map_or(0, offset).clamp(-reach, reach);
        let shift = ((right - left) as u64).div_ceil(count as u64 - 2).next_power_of_two().ilog2();
        let (first, last) = (left >> shift, (left >> shift) + count as i64 - 1);

        // Each point lowers the first step that lies wholly to its right, and all later ones.
        let mut lowest = [Cost::MAX; 32];
        let start = staircase.partition_point(|step| offset(step) <= left).saturating_sub(1);
        for point in &staircase[start..] {
            let step = ((offset(point).max(left + 1) - 1) >> shift) + 1;
            if step > last {
                break;
            }
            lowest[(step - first) as usize % 32] = point[1].saturating_sub(centre[1]);
        }
        let mut heights = [T::wrap(T::MAX); 32];
        let mut height = T::MAX;
        for (step, lowest) in (first..=last).zip(lowest) {
            height = height.min(lowest);
            heights[step as usize % count] = T::wrap(height.max(-T::MAX));
        }
        Self { shift, first: T::wrap(first), last: T::wrap(last), heights }
    }
}
