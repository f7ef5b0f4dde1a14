//! Threads that keep their own state from one batch of tasks to the next.
//!
//! Rayon has no place for state that borrows the problem and cannot leave its thread.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::channel;
use std::sync::{Mutex, PoisonError};

/// Calls `lead` with a function that does a batch of tasks and returns the results in order. Each
/// thread gets its state from `hire`. A task that unwinds does so in the caller.
pub fn with_crew<Worker, Task: Send, Done: Send, Output>(
    threads: usize,
    hire: impl Fn() -> Worker + Sync,
    work: impl Fn(&mut Worker, Task) -> Done + Sync,
    lead: impl FnOnce(&mut dyn FnMut(Vec<Task>) -> Vec<Done>) -> Output,
) -> Output {
    let queue: Mutex<Vec<(usize, Task)>> = Mutex::default();
    let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || queue().pop();
    let attempt = |worker: &mut Option<Worker>, task| {
        catch_unwind(AssertUnwindSafe(|| work(worker.get_or_insert_with(&hire), task)))
    };
    std::thread::scope(|scope| {
        let (report, reports) = channel();
        // If the system refuses a thread, the others do its share.
        let helper = |_| {
            let ((bell, rings), report) = (channel::<()>(), report.clone());
            let help = move || {
                let mut worker = None;
                for (index, task) in rings.iter().flat_map(|()| std::iter::from_fn(next)) {
                    let _ = report.send((index, attempt(&mut worker, task)));
                }
            };
            std::thread::Builder::new()
                .stack_size(16 << 20)
                .spawn_scoped(scope, help)
                .ok()
                .map(|_| bell)
        };
        let bells: Vec<_> = (1..threads).filter_map(helper).collect();
        let mut worker = None;
        lead(&mut |tasks| {
            let count = tasks.len();
            queue().extend(tasks.into_iter().enumerate().rev());
            for bell in bells.iter().take(count.saturating_sub(1)) {
                let _ = bell.send(());
            }
            let own =
                std::iter::from_fn(next).map(|(index, task)| (index, attempt(&mut worker, task)));
            let mut results: Vec<_> = own.collect();
            results.extend(reports.iter().take(count - results.len()));
            results.sort_by_key(|&(index, _)| index);
            results
                .into_iter()
                .map(|(_, result)| result.unwrap_or_else(|cause| resume_unwind(cause)))
                .collect()
        })
    })
}
