//! Correlations between coupled populations that each make their own gamma rhythm.
//!
//! Saraf and Young, "Correlations in population dynamics in multi-component networks". Inside,
//! times are in ms and populations count from 0; for the user they count from 1. Where a value
//! comes in twos, the first is for excitatory cells and the second for inhibitory ones.

mod estimate;
mod figures;
mod layout;
pub mod nest;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;
#[cfg(test)]
mod tests;
mod theory;

use parameters::Parameters;

use crate::experiment::parameters::Editor;
use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

pub struct GammaMotifs;

impl Model for GammaMotifs {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "gamma-motifs",
            title: "Coupled populations with gamma rhythms",
            paper: Paper {
                authors: "Saraf and Young",
                title: "Correlations in population dynamics in multi-component networks",
                url: "https://doi.org/10.1007/s10827-021-00779-4",
            },
            engine: 1,
            parameters: Parameters::specs(),
            editors: vec![Editor::Graph {
                nodes: "populations",
                kinds: "regimes",
                edges: "edges",
                pair: ["measure_from", "measure_to"],
            }],
            figures: figures::KINDS,
            live_figures: &["raster", "population-rates"],
            notes: quantities::NOTES,
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()?;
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

    fn has_spike_trains() -> bool {
        true
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        simulation::workload(p)
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)))
    }

    fn summarise(p: &Parameters, trial: Sums) -> Sums {
        estimate::summarise(p, &trial)
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        estimate::quantities(p, sums)
    }
}
