//! Running an experiment: its tasks, the merging of their sums, and the report.

pub mod report;
pub mod schedule;
pub mod task;
#[cfg(not(target_arch = "wasm32"))]
pub mod threads;
mod trial_sums;
