//! When a turn ends.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::search::Meter;

/// How long a turn should be. The meter holds the hard limits.
#[derive(Clone, Copy)]
pub enum Length {
    Evaluations(u64),
    Seconds(f64),
}

impl Length {
    /// What a meter has used, in this unit.
    pub fn used(self, meter: &Meter) -> f64 {
        match self {
            Self::Evaluations(_) => meter.evaluations() as f64,
            Self::Seconds(_) => meter.seconds(),
        }
    }

    fn limit(self) -> f64 {
        match self {
            Self::Evaluations(limit) => limit as f64,
            Self::Seconds(limit) => limit,
        }
    }
}

#[derive(PartialEq, Eq)]
enum Stage {
    Regular,
    Overtime,
    Over,
}

/// A turn ends only between descents, which can outlast it. So against the clock, a turn that is
/// done works overtime rather than wait for the others of its round.
pub struct Shift<'a> {
    length: Length,
    stage: Stage,
    /// How many turns of the round are in their regular stage.
    regulars: &'a AtomicUsize,
}

impl<'a> Shift<'a> {
    pub fn start(length: Length, regulars: &'a AtomicUsize) -> Self {
        regulars.fetch_add(1, Relaxed);
        Self { length, stage: Stage::Regular, regulars }
    }

    /// To be asked where the turn can end without loss. Once true, it stays true.
    pub fn is_over(&mut self, meter: &mut Meter) -> bool {
        if self.stage == Stage::Regular && self.length.used(meter) >= self.length.limit() {
            self.enter(match self.length {
                Length::Evaluations(_) => Stage::Over,
                Length::Seconds(_) => Stage::Overtime,
            });
        }
        if self.is_awaited() {
            self.enter(Stage::Over);
        }
        self.stage == Stage::Over || meter.is_spent()
    }

    /// Whether only overtime holds up the round, so that a descent should be dropped.
    pub fn is_awaited(&self) -> bool {
        self.stage == Stage::Overtime && self.regulars.load(Relaxed) == 0
    }

    fn enter(&mut self, stage: Stage) {
        if std::mem::replace(&mut self.stage, stage) == Stage::Regular {
            self.regulars.fetch_sub(1, Relaxed);
        }
    }
}

impl Drop for Shift<'_> {
    fn drop(&mut self) {
        self.enter(Stage::Over);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cancel;
    use crate::search::Budget;

    fn meter() -> Meter {
        Meter::start(&Budget::default(), &Cancel::default())
    }

    #[test]
    fn overtime_lasts_until_the_last_regular_turn_ends_or_unwinds() {
        let regulars = AtomicUsize::new(0);
        let [mut early, mut late, failed] =
            [(); 3].map(|()| Shift::start(Length::Seconds(0.0), &regulars));
        assert!(!early.is_over(&mut meter()));
        drop(failed);
        assert!(!early.is_awaited() && !late.is_awaited());
        assert!(late.is_over(&mut meter()));
        assert!(early.is_awaited() && early.is_over(&mut meter()));
        let _straggler = Shift::start(Length::Seconds(0.0), &regulars);
        assert!(early.is_over(&mut meter()));
    }

    #[test]
    fn a_counted_turn_takes_no_notice_of_the_others() {
        let (regulars, mut meter) = (AtomicUsize::new(0), meter());
        let [mut turn, _other] = [(); 2].map(|()| Shift::start(Length::Evaluations(5), &regulars));
        meter.charge(4);
        assert!(!turn.is_over(&mut meter));
        meter.charge(1);
        assert!(turn.is_over(&mut meter));
    }
}
