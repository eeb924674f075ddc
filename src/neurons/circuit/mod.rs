//! A theory of any circuit of leaky integrate-and-fire populations, with no fitted constant.
//!
//! `neuron` gives one neuron's rate, response and spectrum, exactly for Gaussian input. The circuit
//! is then iterated in five steps, a file each:
//!
//! 1. `input`: what a neuron receives at given rates.
//! 2. `ensemble`: the neurons of a population, averaged over their frozen differences.
//! 3. `coupling` and `delays`: how one population's rate answers another's.
//! 4. `spectra`: the fluctuations of a linear circuit with that coupling.
//! 5. `corrections`: what those fluctuations, and the skew, change in the input.
//!
//! `start` and `iteration` find the state that reproduces itself. `poles` and `lags` read the
//! resonances and covariances off it, and `limits` says where they are not to be trusted.
//!
//! Times are in ms, potentials in mV and rates in kHz, and s = 2πif. A pair (a, b) is a target and
//! a source, and constants belong to the target.

mod corrections;
mod coupling;
mod delays;
mod description;
mod ensemble;
mod frequencies;
mod input;
mod iteration;
mod lags;
mod limits;
mod neuron;
mod poles;
mod solution;
mod spectra;
mod start;
#[cfg(test)]
mod tests;

pub use description::{Circuit, Drive, Neuron, Population, Projection};
pub use limits::{Cause, Extent};
pub use solution::{Fluctuations, Solution, WorkingPoint, first_estimate};
