//! Any circuit of up to 16 populations of leaky integrate-and-fire neurons.
//!
//! It spans from the network of Helias, Tetzlaff and Diesmann (2013) to the cortical microcircuit
//! of Potjans and Diesmann (2014). Every matrix is indexed `[target][source]`.

mod estimate;
mod figures;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;
mod theory;
#[cfg(test)]
mod theory_tests;

use parameters::Parameters;

use crate::experiment::parameters::Editor;
use crate::experiment::{
    ESSENTIAL_PART, Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, QuantitySpec, Sketch,
    Sums, Workload,
};

pub struct LifCircuit;

impl Model for LifCircuit {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "lif-circuit",
            title: "Any circuit of integrate-and-fire neurons",
            paper: Paper {
                authors: "Potjans and Diesmann",
                title: "The cell-type specific cortical microcircuit",
                url: "https://doi.org/10.1093/cercor/bhs358",
            },
            engine: 1,
            parameters: Parameters::specs(),
            editors: vec![Editor::Circuit {
                names: "populations",
                sizes: "sizes",
                lists: &[
                    "tau_m_ms",
                    "tau_s_ms",
                    "refractory_ms",
                    "threshold_mv",
                    "reset_mv",
                    "dc_mv",
                ],
                matrices: &["connection_probabilities", "weights_mv", "delays_ms"],
                drives: ["external_weights_mv", "external_rates_hz"],
            }],
            figures: figures::KINDS,
            live_figures: &["raster", "population-rate"],
            notes: quantities::NOTES,
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()
    }

    fn quantities(p: &Parameters) -> Vec<QuantitySpec> {
        quantities::members(p)
    }

    fn sketch(p: &Parameters) -> Sketch {
        sketch::sketch(p)
    }

    fn theory(p: &Parameters) -> Quantities {
        theory::first_estimate(p)
    }

    fn slow_parts(_: &Parameters) -> Vec<&'static str> {
        vec![ESSENTIAL_PART]
    }

    fn slow_theory(p: &Parameters, _: &str) -> Quantities {
        theory::complete(p)
    }

    fn has_spike_trains() -> bool {
        true
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        simulation::workload(p)
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)?))
    }

    fn summarise(p: &Parameters, trial: Sums) -> Sums {
        estimate::summarise(p, &trial)
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        estimate::quantities(p, sums)
    }
}
