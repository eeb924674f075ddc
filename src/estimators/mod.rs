//! Estimators on spike trains, for simulations and recordings alike. It knows no model.
//!
//! They take times as whole ticks, stream in bounded memory, and keep sums that add across blocks.

pub mod counts;
pub mod covariance;
pub mod cycle;
pub mod floor;
pub mod intervals;
pub mod rhythm;
pub mod units;
