//! Two leaky integrate-and-fire neurons that share input, part of it in synchronous volleys.
//!
//! Schultze-Kraft, Diesmann, Grün and Helias, "Noise suppression and surplus synchrony by
//! coincidence detection". Numbers in brackets are the preprint's equations. Inside, times are in
//! ms, potentials in mV and rates in kHz.

mod correlogram;
mod density;
mod estimate;
mod figures;
mod input;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;
mod theory;

use parameters::{Parameters, Protocol};

use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

pub const PAPER: Paper = Paper {
    authors: "Schultze-Kraft, Diesmann, Grün and Helias",
    title: "Noise suppression and surplus synchrony by coincidence detection",
    url: "https://arxiv.org/abs/1207.7228",
};

pub struct LifPair;

impl Model for LifPair {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "lif-pair",
            title: "Two integrate-and-fire neurons with shared and synchronous input",
            paper: PAPER,
            engine: 1,
            parameters: Parameters::specs(),
            editors: Vec::new(),
            figures: figures::KINDS,
            live_figures: &["potentials", "free-potentials"],
            notes: quantities::NOTES,
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()
    }

    fn quantities(_: &Parameters) -> Vec<QuantitySpec> {
        quantities::DECLARED.iter().copied().cloned().collect()
    }

    fn sketch(p: &Parameters) -> Sketch {
        sketch::sketch(p)
    }

    fn theory(p: &Parameters) -> Quantities {
        theory::quantities(p)
    }

    fn has_spike_trains() -> bool {
        true
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        simulation::workload(p)
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        simulation::start(p, plan)
    }

    fn summarise(p: &Parameters, trial: Sums) -> Sums {
        estimate::summary(p, &trial)
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        estimate::quantities(p, sums)
    }
}
