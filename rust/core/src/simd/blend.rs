//! Lanes for recurrences of maxima and sums, in which each lane picks its own operands.

use std::array::from_fn;
use std::marker::PhantomData;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::Int;

pub(crate) trait Blend: Copy + 'static {
    type Lane: Int;
    /// Holds the sum of 2^15 lanes.
    type Sum: Int;
    type Vector: Pod;
    type Mask: Copy;

    const WIDTH: usize = size_of::<Self::Vector>() / size_of::<Self::Lane>();

    /// Runs `work` with the instruction set enabled. Only what is inlined into it benefits.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat(self, lane: Self::Lane) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn max(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The lanes in which `low <= value && value <= high`.
    fn within(self, low: Self::Vector, value: Self::Vector, high: Self::Vector) -> Self::Mask;
    fn select(
        self,
        mask: Self::Mask,
        chosen: Self::Vector,
        otherwise: Self::Vector,
    ) -> Self::Vector;

    #[inline(always)]
    fn lanes(vector: &Self::Vector) -> &[Self::Lane] {
        cast_slice(std::slice::from_ref(vector))
    }

    #[inline(always)]
    fn lanes_mut(vector: &mut Self::Vector) -> &mut [Self::Lane] {
        cast_slice_mut(std::slice::from_mut(vector))
    }
}

/// A computation that is generic over such lanes.
pub(crate) trait WithBlend {
    type Output;
    fn with<B: Blend>(self, lanes: B) -> Self::Output;
}

/// Proof that an instruction set is there.
pub(super) trait Token: Copy + 'static {
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;
}

impl Token for () {
    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Plain arrays, which the compiler maps to the vectors of the token's instruction set.
#[derive(Clone, Copy)]
pub(super) struct Arrays<I, T, S, const N: usize>(pub I, pub PhantomData<(T, S)>);

impl<I: Token, T: Int + Ord, S: Int, const N: usize> Blend for Arrays<I, T, S, N> {
    type Lane = T;
    type Sum = S;
    type Vector = [T; N];
    type Mask = [T; N];

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.enable(work)
    }

    #[inline(always)]
    fn splat(self, lane: T) -> [T; N] {
        [lane; N]
    }

    #[inline(always)]
    fn add(self, a: [T; N], b: [T; N]) -> [T; N] {
        from_fn(|at| T::wrap(a[at].widen().wrapping_add(b[at].widen())))
    }

    #[inline(always)]
    fn subtract(self, a: [T; N], b: [T; N]) -> [T; N] {
        from_fn(|at| T::wrap(a[at].widen().wrapping_sub(b[at].widen())))
    }

    #[inline(always)]
    fn max(self, a: [T; N], b: [T; N]) -> [T; N] {
        from_fn(|at| a[at].max(b[at]))
    }

    #[inline(always)]
    fn within(self, low: [T; N], value: [T; N], high: [T; N]) -> [T; N] {
        from_fn(|at| T::wrap(-i64::from((low[at] <= value[at]) & (value[at] <= high[at]))))
    }

    #[inline(always)]
    fn select(self, mask: [T; N], chosen: [T; N], otherwise: [T; N]) -> [T; N] {
        from_fn(|at| {
            T::wrap(
                (chosen[at].widen() & mask[at].widen())
                    | (otherwise[at].widen() & !mask[at].widen()),
            )
        })
    }
}
