//! Lanes as plain arrays, which the compiler maps to the target's baseline vectors.

use std::array::from_fn;
use std::marker::PhantomData;

use super::{Int, Lanes};

#[derive(Clone, Copy)]
pub(super) struct Portable<T>(PhantomData<T>);

impl<T: Int> Portable<T> {
    pub fn new() -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    fn zip(a: [T; 8], b: [T; 8], combine: impl Fn(i64, i64) -> i64) -> [T; 8] {
        from_fn(|lane| T::wrap(combine(a[lane].widen(), b[lane].widen())))
    }
}

impl<T: Int> Lanes for Portable<T> {
    type Entry = T;
    type Lane = T;
    type Vector = [T; 8];

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn splat(self, lane: T) -> [T; 8] {
        [lane; 8]
    }

    #[inline(always)]
    fn add(self, a: [T; 8], b: [T; 8]) -> [T; 8] {
        Self::zip(a, b, i64::wrapping_add)
    }

    #[inline(always)]
    fn subtract(self, a: [T; 8], b: [T; 8]) -> [T; 8] {
        Self::zip(a, b, i64::wrapping_sub)
    }

    #[inline(always)]
    fn add_entries(self, a: [T; 8], b: [T; 8]) -> [T; 8] {
        Self::zip(a, b, i64::wrapping_add)
    }

    #[inline(always)]
    fn subtract_entries(self, a: [T; 8], b: [T; 8]) -> [T; 8] {
        Self::zip(a, b, i64::wrapping_sub)
    }

    #[inline(always)]
    fn multiply_entries(self, a: [T; 8], b: [T; 8]) -> [T; 8] {
        Self::zip(a, b, i64::wrapping_mul)
    }

    #[inline(always)]
    fn sum(self, a: [T; 8]) -> T {
        T::wrap(a.iter().fold(0, |sum, lane| lane.widen().wrapping_add(sum)))
    }

    #[inline(always)]
    fn less(self, a: [T; 8], b: [T; 8]) -> u16 {
        (0..8).fold(0, |bits, lane| bits | (u16::from(a[lane].widen() < b[lane].widen()) << lane))
    }
}
