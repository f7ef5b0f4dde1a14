//! When a worker's task ends.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::budget::Meter;

/// How long a task should take. The meter holds the hard limits.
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
    Within,
    Overrun,
    Over,
}

/// How many tasks of a round are still within their time slices.
#[derive(Default)]
pub struct RunningTasks(AtomicUsize);

/// A task ends only between descents, which can outlast its slice. So against the clock, a task
/// whose slice is used up overruns it rather than wait idly for the others of its round.
pub struct TimeSlice<'a> {
    length: Length,
    stage: Stage,
    running: &'a RunningTasks,
}

impl<'a> TimeSlice<'a> {
    pub fn start(length: Length, running: &'a RunningTasks) -> Self {
        running.0.fetch_add(1, Relaxed);
        Self { length, stage: Stage::Within, running }
    }

    /// To be called before the slice has been used.
    pub fn lengthen(&mut self, length: Length) {
        self.length = length;
    }

    /// To be asked where the task can end without loss. Once true, it stays true.
    pub fn is_over(&mut self, meter: &mut Meter) -> bool {
        if self.stage == Stage::Within && self.length.used(meter) >= self.length.limit() {
            self.enter(match self.length {
                Length::Evaluations(_) => Stage::Over,
                Length::Seconds(_) => Stage::Overrun,
            });
        }
        if self.holds_up_round() {
            self.enter(Stage::Over);
        }
        self.stage == Stage::Over || meter.is_spent()
    }

    /// True once every task of the round has used its time slice. A descent should then be dropped.
    pub fn holds_up_round(&self) -> bool {
        self.stage == Stage::Overrun && self.running.0.load(Relaxed) == 0
    }

    fn enter(&mut self, stage: Stage) {
        if std::mem::replace(&mut self.stage, stage) == Stage::Within {
            self.running.0.fetch_sub(1, Relaxed);
        }
    }
}

impl Drop for TimeSlice<'_> {
    fn drop(&mut self) {
        self.enter(Stage::Over);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cancel;
    use crate::run::Budget;

    fn meter() -> Meter {
        Meter::start(&Budget::default(), &Cancel::default())
    }

    #[test]
    fn an_overrun_lasts_until_the_last_slice_ends_or_unwinds() {
        let running = RunningTasks::default();
        let [mut early, mut late, failed] =
            [(); 3].map(|()| TimeSlice::start(Length::Seconds(0.0), &running));
        assert!(!early.is_over(&mut meter()));
        drop(failed);
        assert!(!early.holds_up_round() && !late.holds_up_round());
        assert!(late.is_over(&mut meter()));
        assert!(early.holds_up_round() && early.is_over(&mut meter()));
        let _straggler = TimeSlice::start(Length::Seconds(0.0), &running);
        assert!(early.is_over(&mut meter()));
    }

    #[test]
    fn a_counted_task_takes_no_notice_of_the_others() {
        let (running, mut meter) = (RunningTasks::default(), meter());
        let [mut task, _other] =
            [(); 2].map(|()| TimeSlice::start(Length::Evaluations(5), &running));
        meter.charge(4);
        assert!(!task.is_over(&mut meter));
        meter.charge(1);
        assert!(task.is_over(&mut meter));
    }
}
