//! The catalogue of models. A new model is a folder here and one entry below.

pub mod binary_network;
pub mod common;
pub mod gamma_motifs;
pub mod lif_circuit;
pub mod lif_network;
pub mod lif_pair;
pub mod nest;
pub mod oscillator_pair;
#[cfg(test)]
mod tests;
pub mod threshold_pair;
pub mod two_signals;

use crate::experiment::parameters::validate::means;
use crate::experiment::{AnyModel, Catalogue, Error};

/// In the order of the gallery.
pub const fn catalogue() -> Catalogue {
    &[
        &lif_network::LifNetwork,
        &lif_circuit::LifCircuit,
        &binary_network::BinaryNetwork,
        &two_signals::TwoSignals,
        &lif_pair::LifPair,
        &threshold_pair::ThresholdPair,
        &oscillator_pair::OscillatorPair,
        &gamma_motifs::GammaMotifs,
    ]
}

pub fn find_model(id: &str) -> Result<&'static dyn AnyModel, Error> {
    let ids = catalogue().iter().map(|model| model.info().id);
    let found = catalogue().iter().find(|model| means(id, model.info().id)).copied();
    found.ok_or_else(|| Error::unknown("model", "a model", id, ids))
}
