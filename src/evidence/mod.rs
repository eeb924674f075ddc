//! The papers' claims, and the one rule that judges them against finished reports.
//!
//! A [`Claim`] turns a report into comparisons. It sets no tolerance: `rule` decides each
//! comparison, and `claim` combines the comparisons and the seeds into a verdict.

mod claim;
mod estimate;
pub mod page;
mod papers;
mod points;
mod rule;
mod series;
#[cfg(test)]
mod tests;

pub use claim::{Judgement, SEEDS};
pub use papers::claims;
pub use points::ReportData;
