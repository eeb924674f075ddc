//! Echoes in a random network of leaky integrate-and-fire neurons.
//!
//! Helias, Tetzlaff and Diesmann, "Echoes in correlated neural systems" (2013). Numbers in brackets
//! are its equations. Inside, times are in ms, potentials in mV and rates in kHz.

mod currents;
mod estimate;
mod figures;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;
mod theory;

use parameters::{Parameters, Protocol};

use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Paper, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

pub struct LifNetwork;

impl Model for LifNetwork {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "lif-network",
            title: "A random network of integrate-and-fire neurons",
            paper: Paper {
                authors: "Helias, Tetzlaff and Diesmann",
                title: "Echoes in correlated neural systems",
                url: "https://arxiv.org/abs/1207.0298",
            },
            engine: 1,
            parameters: Parameters::specs(),
            editors: Vec::new(),
            figures: figures::KINDS,
            live_figures: &["raster", "population-rate"],
            notes: quantities::NOTES,
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        p.check()?;
        theory::WorkingPoint::new(p).check(p)
    }

    fn quantities(_: &Parameters) -> Vec<QuantitySpec> {
        let twins = quantities::twinned().map(quantities::twin);
        quantities::DECLARED.iter().copied().cloned().chain(twins).collect()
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

    fn slow_parts(_: &Parameters) -> Vec<&'static str> {
        vec![quantities::FULL_THEORY]
    }

    fn slow_theory(p: &Parameters, _: &str) -> Quantities {
        theory::full::quantities(p)
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        simulation::workload(p)
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)?))
    }

    fn summarise(p: &Parameters, trial: Sums) -> Sums {
        match p.protocol {
            Protocol::Network => estimate::centred(p, &trial),
            Protocol::Impulse => trial,
        }
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        match p.protocol {
            Protocol::Network => estimate::network(p, sums),
            Protocol::Impulse => estimate::impulse(p, sums),
        }
    }
}
