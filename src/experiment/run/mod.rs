//! Running an experiment: its tasks, the merging of their sums, and the report.

mod order;
pub mod report;
pub mod schedule;
pub mod task;
#[cfg(not(target_arch = "wasm32"))]
pub mod threads;
mod trial_sums;
#[cfg(not(target_arch = "wasm32"))]
pub mod work;
