//! Results: declared quantities, their values and errors, and the grid of a sweep that holds them.

pub mod grid;
pub mod quantity;
pub mod resample;
pub mod sums;
