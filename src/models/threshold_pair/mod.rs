//! Two threshold units without memory: the simplest pair that turns synchrony into correlation.
//!
//! Schultze-Kraft, Diesmann, Grün and Helias, Fig. 7. In each time bin a unit is active if its
//! input exceeds θ. The shared part of that input is Gaussian, or a volley of fixed size.

mod figures;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;
mod theory;

use parameters::Parameters;

use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

pub struct ThresholdPair;

impl Model for ThresholdPair {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "threshold-pair",
            title: "Two threshold units with Gaussian or synchronous input",
            paper: super::lif_pair::PAPER,
            engine: 1,
            parameters: Parameters::specs(),
            editors: Vec::new(),
            figures: figures::KINDS,
            live_figures: &["inputs"],
            notes: &[],
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        theory::check(p)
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

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        Ok(Workload {
            trials: p.trials,
            trials_per_job: 1,
            bytes: 2e6,
            size_field: "duration",
            span: p.duration as f64,
            span_unit: "bins",
            cost: 1e-8 * p.duration as f64,
        })
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)))
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        simulation::estimate(p, sums)
    }
}
