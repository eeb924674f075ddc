//! Populations of binary neurons under a periodic drive.
//!
//! Kühn and Helias, "Locking of correlated neural activity to ongoing oscillations" (2017). Figure
//! and equation numbers are those of the preprint. Matrices are indexed `[target][source]`.

mod estimate;
mod figures;
mod input;
mod parameters;
mod plane;
mod quantities;
mod scenarios;
mod simulation;
#[cfg(test)]
mod tests;
mod theory;

use parameters::Parameters;

use crate::experiment::parameters::Editor;
use crate::experiment::{Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, Sums, Workload};

pub const PAPER: Paper = Paper {
    authors: "Kühn and Helias",
    title: "Locking of correlated neural activity to ongoing oscillations",
    url: "https://arxiv.org/abs/1607.08552",
};

/// The slow parts of the theory.
const MOMENTS: &str = "moments";
const INPUT: &str = "input";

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
            figures: &[],
            live_figures: &["raster", "population-activity"],
            notes: &[],
            scenarios: scenarios::all(),
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()?;
        quantities::check_names(p)?;
        theory::Stationary::new(p).map(drop)
    }

    fn theory(p: &Parameters) -> Quantities {
        theory::quick(p)
    }

    fn slow_parts(p: &Parameters) -> Vec<&'static str> {
        if p.record_input { vec![MOMENTS, INPUT] } else { vec![MOMENTS] }
    }

    fn slow_theory(p: &Parameters, part: &str) -> Quantities {
        if part == INPUT { input::theory(p) } else { theory::nonlinear(p) }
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
        estimate::findings(p, sums)
    }
}
