//! Two signals whose means oscillate for ever while their correlation dies away.
//!
//! The illustration in Fig. 2 of Kühn and Helias (2017), which has no network:
//! x₁ = sin ωt + √r s_c + √(1 − r) s₁, and x₂ the same with cos ωt and s₂. The three s are
//! independent Ornstein–Uhlenbeck processes, so the correlation of x₁ and x₂ is r(t).

mod figures;
mod parameters;
pub mod quantities;
mod simulation;
mod sketch;

use parameters::{CLOUDS, Parameters, STEPS};
use simulation::{FOLDED, FOLDING};

use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Quantities, QuantitySpec, Sketch, Sums, Workload,
};

const MIN_STEPS_PER_PERIOD: f64 = 5.0;

pub struct TwoSignals;

impl Model for TwoSignals {
    type Parameters = Parameters;

    fn describe() -> ModelInfo {
        ModelInfo {
            id: "two-signals",
            title: "Two oscillating signals with a changing correlation",
            paper: super::binary_network::PAPER,
            engine: 1,
            parameters: Parameters::specs(),
            editors: Vec::new(),
            figures: figures::KINDS,
            live_figures: &["signals", "fluctuations"],
            notes: &[],
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        let shortest = MIN_STEPS_PER_PERIOD * p.duration / STEPS as f64;
        if p.period < shortest {
            let message = format!(
                "{} is too short to sample in a duration of {}; give at least {shortest}",
                p.period, p.duration
            );
            return Err(Error::new("period", message));
        }
        Ok(())
    }

    fn quantities(_: &Parameters) -> Vec<QuantitySpec> {
        quantities::declared()
    }

    fn sketch(_: &Parameters) -> Sketch {
        sketch::sketch()
    }

    fn theory(p: &Parameters) -> Quantities {
        let variance = 0.5 * p.sigma * p.sigma;
        let moments =
            |t: f64| [p.means(t)[0], p.means(t)[1], variance, variance * p.shared(t), variance];
        quantities::of_moments(p, &p.times().into_iter().map(moments).collect::<Vec<_>>())
    }

    fn workload(p: &Parameters) -> Result<Workload, Error> {
        let span = f64::from(p.realisations);
        Ok(Workload {
            trials: 1,
            trials_per_job: 1,
            bytes: 1e6,
            size_field: "realisations",
            span,
            span_unit: "realisations",
            cost: 5e-6 * span,
        })
    }

    fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
        Ok(Box::new(simulation::Simulation::new(p, plan)))
    }

    fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
        let mut out = quantities::of_moments(p, FOLDING.moments(sums.get(FOLDED)).as_chunks().0);
        for (when, _) in CLOUDS {
            for (k, signal) in quantities::SIGNALS.into_iter().enumerate() {
                let values = sums.get(when).iter().skip(k).step_by(2).copied();
                let samples = (1..).map(f64::from).zip(values).collect();
                out.add(quantities::FLUCTUATION.of(&[signal, when]).curve(samples));
            }
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::experiment::Experiment;

    #[test]
    fn the_run_scatters_about_the_theory_by_its_own_errors() {
        let changes = json!({ "correlation_time": 0.3, "sigma": 1.3, "transition_time": 15, "realisations": 4000 });
        let report = Experiment::new(&TwoSignals, &changes, &json!([])).unwrap().run().unwrap();
        let means = quantities::SIGNALS.map(|signal| quantities::MEAN.of(&[signal]));
        for spec in means.iter().chain([&quantities::COVARIANCE, &quantities::CORRELATION]) {
            let name = spec.name.as_ref();
            let (theory, found) = (&report.theory[name], &report.simulation[name]);
            let score =
                |k: usize| (found.values()[k] - theory.values()[k]) / found.standard_errors()[k];
            let square = (0..=STEPS).map(|k| score(k) * score(k)).sum::<f64>() / STEPS as f64;
            // Student's t with 19 degrees of freedom gives 1.12 ± 0.13.
            assert!((0.6..1.7).contains(&square), "{name}: {square}");
        }
    }

    #[test]
    fn rounding_does_not_carry_a_correlation_past_one() {
        let changes = json!({ "sigma": 0.001, "realisations": 2 });
        let report = Experiment::new(&TwoSignals, &changes, &json!([])).unwrap().run().unwrap();
        let found = report.simulation[quantities::CORRELATION.name.as_ref()].values();
        assert!(found.contains(&1.0) && !found.iter().any(|rho| rho.abs() > 1.0));
    }

    #[test]
    fn a_period_that_would_alias_is_refused() {
        let error = Experiment::new(&TwoSignals, &json!({ "period": 1 }), &json!([])).unwrap_err();
        assert!(error.to_string().starts_with("period: 1 is too short"), "{error}");
    }
}
