//! Two phase oscillators that share part of their noise:
//! dθᵢ = ω dt + σ Z(θᵢ) ∘ (√(1 − c) dWᵢ + √c dW), with a spike whenever θᵢ passes 2π.
//!
//! Barreiro, Shea-Brown and Thilo, "Timescales of spike-train correlation for neural oscillators
//! with common drive". Numbers in brackets are its equations. Time has no unit.

mod figures;
mod parameters;
mod prc;
pub mod quantities;
mod simulation;
mod sketch;
mod theory;

use parameters::Parameters;

use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

pub struct OscillatorPair;

impl Model for OscillatorPair {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "oscillator-pair",
            title: "Two oscillators with shared noise",
            paper: Paper {
                authors: "Barreiro, Shea-Brown and Thilo",
                title: "Timescales of spike-train correlation for neural oscillators with common drive",
                url: "https://arxiv.org/abs/0907.3924",
            },
            engine: 1,
            parameters: Parameters::specs(),
            editors: Vec::new(),
            figures: figures::KINDS,
            live_figures: &["phase-circle", "phases", "spike-trains"],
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
        theory::quick(p)
    }

    fn slow_parts(_: &Parameters) -> Vec<&'static str> {
        quantities::SLOW_PARTS.to_vec()
    }

    fn slow_theory(p: &Parameters, part: &str) -> Quantities {
        theory::slow(p, part)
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

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        simulation::estimate(p, sums)
    }
}
