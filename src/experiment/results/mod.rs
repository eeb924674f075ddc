//! Results: declared quantities, their values and errors, and the grid of a sweep that holds them.

pub mod declaration;
pub mod grid;
pub mod position;
pub mod quantities;
pub mod quantity;
pub mod readout;
pub mod resample;
pub mod sums;
