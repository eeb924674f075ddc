//! Two signals whose means oscillate for ever while their correlation dies away.
//!
//! The illustration in Fig. 2 of Kühn and Helias (2017), which has no network:
//! x₁ = sin ωt + √r s_c + √(1 − r) s₁, and x₂ the same with cos ωt and s₂. The three s are
//! independent Ornstein–Uhlenbeck processes, so the correlation of x₁ and x₂ is r(t).

mod scenario;
mod simulation;

use std::f64::consts::TAU;

use crate::estimators::cycle::Folding;
use crate::experiment::parameters::{integer, number, parameters};
use crate::experiment::{
    Error, Job, JobPlan, Model, ModelInfo, Quantities, Quantity, Spread, Sums, Workload,
};
use crate::numerics::grid;
use crate::plot::Curve;

/// The steps of one realisation, and the fewest of them in a period of the means.
const STEPS: usize = 200;
const FEWEST_A_PERIOD: f64 = 5.0;

/// Realisations take the place of cycles, and times that of phases.
const FOLDING: Folding = Folding { signals: 2, phases: STEPS + 1 };
const FOLDED: &str = "folded";

/// The steps at which the fluctuations of the first realisations are kept, under these names.
const CLOUDS: [(&str, usize); 2] = [("early", STEPS / 5), ("late", 4 * STEPS / 5)];

parameters! {
    "Signals" {
        period: f64 = number(25.0, 0.001..=1e6)
            .label("Period", "2π/ω").slider(10.0..=100.0, 1.0)
            .help("Period of the two means. All times share one arbitrary unit.");
        sigma: f64 = number(0.5, 0.001..=1000.0)
            .label("Noise", "σ").slider(0.05..=2.0, 0.05)
            .help("Each signal fluctuates about its mean with the variance σ²/2.");
        correlation_time: f64 = number(1.0, 0.001..=1e6)
            .label("Noise time constant", "τ").slider(0.5..=20.0, 0.5)
            .help("How long a fluctuation lasts.");
        transition_time: f64 = number(8.0, 0.001..=1e6)
            .label("Transition", "d").slider(0.5..=50.0, 0.5)
            .help("How slowly the shared noise gives way to private noise, halfway through.");
    }
    "Run" {
        duration: f64 = number(100.0, 0.001..=1e6)
            .label("Duration", "T").slider(50.0..=400.0, 10.0)
            .help("Length of each realisation.");
        realisations: u32 = integer(1000, 2..=100_000_000)
            .label("Realisations", "").log_slider(20.0..=100_000.0, 10.0)
            .help("Independent repeats, over which means and correlations are taken.");
    }
}

impl Parameters {
    fn times(&self) -> Vec<f64> {
        grid::linear(0.0, self.duration, STEPS + 1)
    }

    fn means(&self, t: f64) -> [f64; 2] {
        libm::sincos(TAU * t / self.period).into()
    }

    /// r(t): the share of each signal's variance that the other has too.
    fn shared(&self, t: f64) -> f64 {
        1.0 / (1.0 + libm::exp((t - 0.5 * self.duration) / self.transition_time))
    }
}

/// From the two means, the variance of x₁, the covariance and the variance of x₂, at each time.
fn findings(p: &Parameters, moments: &[[f64; 5]]) -> Quantities {
    let mut out = Quantities::default();
    let correlation = |m: &[f64; 5]| m[3] / (m[2] * m[4]).sqrt();
    let mut put = |name: &str, label: &str, of: &dyn Fn(&[f64; 5]) -> f64| {
        let curve = Curve::new(p.times(), moments.iter().map(of).collect());
        out.put(name, Quantity::curve(label, "", "time", curve));
    };
    put("mean_1", "Mean of x_{1}", &|m| m[0]);
    put("mean_2", "Mean of x_{2}", &|m| m[1]);
    put("covariance", "Covariance", &|m| m[3]);
    put("correlation", "Correlation", &correlation);
    for (when, step) in CLOUDS {
        let value = correlation(&moments[step]);
        out.put(
            format!("correlation_{when}"),
            Quantity::scalar(format!("Correlation, {when}"), "", value),
        );
    }
    out
}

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
            figures: &[],
            live_figures: &["signals", "fluctuations"],
            notes: &[],
            scenarios: vec![scenario::means_and_fluctuations()],
        }
    }

    fn check(p: &Parameters) -> Result<(), Error> {
        let shortest = FEWEST_A_PERIOD * p.duration / STEPS as f64;
        if p.period < shortest {
            let message = format!(
                "{} is too short to sample in a duration of {}; give at least {shortest}",
                p.period, p.duration
            );
            return Err(Error::new("period", message));
        }
        Ok(())
    }

    fn theory(p: &Parameters) -> Quantities {
        let variance = 0.5 * p.sigma * p.sigma;
        let moments =
            |t: f64| [p.means(t)[0], p.means(t)[1], variance, variance * p.shared(t), variance];
        findings(p, &p.times().into_iter().map(moments).collect::<Vec<_>>())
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
        let mut out = findings(p, FOLDING.moments(sums.get(FOLDED)).as_chunks().0);
        for (when, _) in CLOUDS {
            for signal in 1..=2 {
                let values = sums.get(when).iter().skip(signal - 1).step_by(2).copied();
                let samples: Curve = (1..).map(f64::from).zip(values).collect();
                let samples =
                    Quantity::curve(format!("δx_{{{signal}}}, {when}"), "", "realisation", samples);
                out.put(format!("fluctuation_{signal}_{when}"), samples.spread(Spread::Given));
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
        for name in ["mean_1", "mean_2", "covariance", "correlation"] {
            let (theory, found) = (&report.theory[name], &report.simulation[name]);
            let score =
                |k: usize| (found.values()[k] - theory.values()[k]) / found.standard_errors()[k];
            let square = (0..=STEPS).map(|k| score(k) * score(k)).sum::<f64>() / STEPS as f64;
            // Student's t with 19 degrees of freedom gives 1.12 ± 0.13.
            assert!((0.6..1.7).contains(&square), "{name}: {square}");
        }
    }

    #[test]
    fn a_period_that_would_alias_is_refused() {
        let error = Experiment::new(&TwoSignals, &json!({ "period": 1 }), &json!([])).unwrap_err();
        assert!(error.to_string().starts_with("period: 1 is too short"), "{error}");
    }
}
