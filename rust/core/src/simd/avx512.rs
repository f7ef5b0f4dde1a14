//! Lanes in 512-bit vectors.

use std::arch::x86_64::__m512i;
use std::marker::PhantomData;

use bytemuck::cast;
use pulp::x86::V4;

use super::blend::Token;
use super::{Blend, Int, Lanes, Steps};

/// 32-bit lanes, each holding one `i32` entry or two `i16` entries.
#[derive(Clone, Copy)]
pub(super) struct Narrow<E>(V4, PhantomData<E>);

impl<E> Narrow<E> {
    pub fn new(token: V4) -> Self {
        Self(token, PhantomData)
    }
}

impl<E: Int> Lanes for Narrow<E> {
    type Entry = E;
    type Lane = i32;
    type Vector = __m512i;
    const STEPS: usize = 32;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(work)
    }

    #[inline(always)]
    fn splat(self, lane: i32) -> __m512i {
        self.0.avx512f._mm512_set1_epi32(lane)
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_add_epi32(a, b)
    }

    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_sub_epi32(a, b)
    }

    #[inline(always)]
    fn add_entries(self, a: __m512i, b: __m512i) -> __m512i {
        if Self::PACK == 2 {
            self.0.avx512bw._mm512_add_epi16(a, b)
        } else {
            self.0.avx512f._mm512_add_epi32(a, b)
        }
    }

    #[inline(always)]
    fn subtract_entries(self, a: __m512i, b: __m512i) -> __m512i {
        if Self::PACK == 2 {
            self.0.avx512bw._mm512_sub_epi16(a, b)
        } else {
            self.0.avx512f._mm512_sub_epi32(a, b)
        }
    }

    #[inline(always)]
    fn multiply_entries(self, a: __m512i, b: __m512i) -> __m512i {
        if Self::PACK == 2 {
            self.0.avx512bw._mm512_madd_epi16(a, b)
        } else {
            self.0.avx512f._mm512_mullo_epi32(a, b)
        }
    }

    #[inline(always)]
    fn sum(self, a: __m512i) -> i32 {
        self.0.avx512f._mm512_reduce_add_epi32(a)
    }

    #[inline(always)]
    fn less(self, a: __m512i, b: __m512i) -> u16 {
        self.0.avx512f._mm512_cmplt_epi32_mask(a, b)
    }

    #[inline(always)]
    fn under_steps(self, steps: &Steps<i32>, x: __m512i, y: __m512i) -> u16 {
        let simd = self.0.avx512f;
        let step = simd._mm512_srav_epi32(x, self.splat(steps.shift as i32));
        let step = simd._mm512_max_epi32(step, self.splat(steps.first));
        let step = simd._mm512_min_epi32(step, self.splat(steps.last));
        let heights: [__m512i; 2] = cast(steps.heights);
        self.less(y, simd._mm512_permutex2var_epi32(heights[0], step, heights[1]))
    }
}

/// 64-bit lanes, whose entries must fit 32 bits when they are multiplied.
#[derive(Clone, Copy)]
pub(super) struct Wide(pub V4);

impl Lanes for Wide {
    type Entry = i64;
    type Lane = i64;
    type Vector = __m512i;
    const STEPS: usize = 16;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(work)
    }

    #[inline(always)]
    fn splat(self, lane: i64) -> __m512i {
        self.0.avx512f._mm512_set1_epi64(lane)
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_add_epi64(a, b)
    }

    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_sub_epi64(a, b)
    }

    #[inline(always)]
    fn add_entries(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_add_epi64(a, b)
    }

    #[inline(always)]
    fn subtract_entries(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_sub_epi64(a, b)
    }

    #[inline(always)]
    fn multiply_entries(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512f._mm512_mul_epi32(a, b)
    }

    #[inline(always)]
    fn sum(self, a: __m512i) -> i64 {
        self.0.avx512f._mm512_reduce_add_epi64(a)
    }

    #[inline(always)]
    fn less(self, a: __m512i, b: __m512i) -> u16 {
        self.0.avx512f._mm512_cmplt_epi64_mask(a, b).into()
    }

    #[inline(always)]
    fn under_steps(self, steps: &Steps<i64>, x: __m512i, y: __m512i) -> u16 {
        let simd = self.0.avx512f;
        let step = simd._mm512_srav_epi64(x, self.splat(steps.shift.into()));
        let step = simd._mm512_max_epi64(step, self.splat(steps.first));
        let step = simd._mm512_min_epi64(step, self.splat(steps.last));
        let heights: [__m512i; 4] = cast(steps.heights);
        self.less(y, simd._mm512_permutex2var_epi64(heights[0], step, heights[1]))
    }
}

impl Token for V4 {
    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.vectorize(work)
    }
}

/// 16-bit lanes.
#[derive(Clone, Copy)]
pub(super) struct Shorts(pub V4);

impl Blend for Shorts {
    type Lane = i16;
    type Sum = i32;
    type Vector = __m512i;
    type Mask = u32;

    #[inline(always)]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(work)
    }

    #[inline(always)]
    fn splat(self, lane: i16) -> __m512i {
        self.0.avx512f._mm512_set1_epi16(lane)
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512bw._mm512_add_epi16(a, b)
    }

    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512bw._mm512_sub_epi16(a, b)
    }

    #[inline(always)]
    fn max(self, a: __m512i, b: __m512i) -> __m512i {
        self.0.avx512bw._mm512_max_epi16(a, b)
    }

    #[inline(always)]
    fn within(self, low: __m512i, value: __m512i, high: __m512i) -> u32 {
        self.0.avx512bw._mm512_cmple_epi16_mask(low, value)
            & self.0.avx512bw._mm512_cmple_epi16_mask(value, high)
    }

    #[inline(always)]
    fn select(self, mask: u32, chosen: __m512i, otherwise: __m512i) -> __m512i {
        self.0.avx512bw._mm512_mask_blend_epi16(mask, otherwise, chosen)
    }
}
