//! The catalogue of models. A new model is a folder here and one entry below.

mod binary_network;
pub mod common;
mod diffusion;
mod gamma_motifs;
mod lif_network;
mod lif_pair;
pub mod nest;
mod oscillator_pair;
#[cfg(test)]
mod tests;
mod threshold_pair;
mod two_signals;

use crate::experiment::Catalogue;

/// In the order of the gallery. The first scenario of the first model opens the lab.
pub const fn catalogue() -> Catalogue {
    &[
        &lif_network::LifNetwork,
        &binary_network::BinaryNetwork,
        &two_signals::TwoSignals,
        &lif_pair::LifPair,
        &threshold_pair::ThresholdPair,
        &oscillator_pair::OscillatorPair,
        &gamma_motifs::GammaMotifs,
    ]
}
