//! Populations of binary neurons under a periodic drive.
//!
//! Kühn and Helias, "Locking of correlated neural activity to ongoing oscillations" (2017). Figure
//! and equation numbers are those of the preprint. Matrices are indexed `[target][source]`.

mod course;
mod estimate;
mod figures;
mod input;
mod parameters;
mod plane;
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

pub const PAPER: Paper = Paper {
    authors: "Kühn and Helias",
    title: "Locking of correlated neural activity to ongoing oscillations",
    url: "https://arxiv.org/abs/1607.08552",
};

pub struct BinaryNetwork;

impl Model for BinaryNetwork {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "binary-network",
            title: "A periodically driven network of binary neurons",
            paper: PAPER,
            engine: 1,
            parameters: Parameters::specs(),
            editors: vec![Editor::Table {
                names: "populations",
                columns: &["sizes", "target_activities", "sigma_noise", "external"],
                matrices: &["connection_probabilities", "weights"],
            }],
            figures: figures::KINDS,
            live_figures: &["raster", "population-activity"],
            notes: quantities::NOTES,
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()?;
        quantities::check_names(p)?;
        theory::Stationary::new(p).map(drop)
    }

    fn quantities(p: &Parameters) -> Vec<QuantitySpec> {
        quantities::declared(p)
    }

    fn sketch(p: &Parameters) -> Sketch {
        sketch::sketch(p)
    }

    fn theory(p: &Parameters) -> Quantities {
        theory::quick(p)
    }

    /// One part, so that `record_input` has its theory in a lesson that does not draw the input.
    fn slow_parts(_: &Parameters) -> Vec<&'static str> {
        vec![quantities::SLOW]
    }

    fn slow_theory(p: &Parameters, _: &str) -> Quantities {
        let mut out = theory::nonlinear(p);
        if p.record_input {
            out.extend(input::theory(p));
        }
        out
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        simulation::workload(p)
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)?))
    }

    fn summarise(p: &Parameters, trial: Sums) -> Sums {
        estimate::summarise(p, trial)
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        estimate::quantities(p, sums)
    }
}
