//! Where the theory fails, in words. `docs/models/lif-circuit.md` has the measurements behind the
//! thresholds.

use std::f64::consts::TAU;

use super::description::Population;
use super::input::State;
use super::lags;
use super::solution::{GRID_TOLERANCE, REGULAR_CV, Solution};
use crate::text::format::rounded;

/// c_aa(0)/r_a², in bins of `FLUCTUATION_BIN` ms. It is roughly the error of the covariances.
const MAX_FLUCTUATION: f64 = 0.15;
const FLUCTUATION_BIN: f64 = 0.5;
/// −Re s/Im s of a pole. Below the first the theory rings too long, and below the second the pole
/// falls between two frequencies.
const WEAK_DAMPING: f64 = 0.1;
const UNRESOLVED_DAMPING: f64 = 0.01;
/// The share of a ringing that may be left at the longest lag.
const MAX_RINGING_LEFT: f64 = 0.1;
/// The typical weight over σ.
const MAX_WEIGHT: f64 = 0.25;
/// Γ/σ, and the variance of the rates over their squared mean. Three points cannot sample more.
const MAX_FROZEN_SPREAD: f64 = 1.0;
const MAX_RATE_VARIANCE: f64 = 2.0;
/// h/τ_s.
const MAX_STEP: f64 = 2.0;
/// A population that fires less, in kHz, is not worth a warning.
const NOTABLE_RATE: f64 = 1e-5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    NoConvergence,
    SeveralStates,
    Unstable,
    EdgeOfStability,
    LongRinging,
    LargeFluctuations,
    ClockLike,
    LargeInputs,
    WideSpread,
    CoarseGrids,
    LongStep,
}

/// What a limit spoils. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// Integrals over the lags.
    Integrals,
    /// Covariances, spectra and poles.
    Fluctuations,
    /// Rates, inputs and gains.
    Everything,
}

pub struct Limit {
    pub cause: Cause,
    pub extent: Extent,
    /// A few words to stand beside a number.
    pub caveat: &'static str,
    /// Whole sentences.
    pub note: String,
}

struct Limits<'a> {
    solution: &'a Solution,
    found: Vec<Limit>,
}

impl Solution {
    /// Those that this circuit has passed, if covariances are wanted up to `max_lag` ms.
    pub fn limits(&self, max_lag: f64) -> Vec<Limit> {
        let mut limits = Limits { solution: self, found: Vec::new() };
        limits.of_the_state();
        limits.of_the_neurons();
        if self.unstable_poles().is_ok() {
            limits.of_stability(max_lag);
        }
        if self.fluctuations().is_ok() {
            limits.of_the_fluctuations();
        }
        limits.found
    }
}

impl Limits<'_> {
    fn add(&mut self, cause: Cause, extent: Extent, caveat: &'static str, note: impl Into<String>) {
        self.found.push(Limit { cause, extent, caveat, note: note.into() });
    }

    /// "e, pv and som": the active populations that pass a test, if any do.
    fn names(&self, test: &dyn Fn(usize, &Population) -> bool) -> Option<String> {
        let populations = self.solution.circuit.populations.iter().enumerate();
        let passes = |&(a, population): &(usize, &Population)| {
            self.solution.working_point(a).rate > NOTABLE_RATE && test(a, population)
        };
        listed(populations.filter(passes).map(|(_, population)| population.name.clone()).collect())
    }

    fn of_the_state(&mut self) {
        let Solution { circuit, sweep, other_state, grid_change, .. } = self.solution;
        if !sweep.has_converged() {
            let note = "The theory's iteration did not settle, so its numbers are only its last \
                        attempt. The circuit may have no steady state.";
            self.add(Cause::NoConvergence, Extent::Everything, "the theory did not converge", note);
        } else if *grid_change > 2.0 * GRID_TOLERANCE && !sweep.has_clocks() {
            let note = format!(
                "The theory's last refinement of its grids still moved a rate by {}%, so it may \
                 be off by as much.",
                rounded(100.0 * grid_change, 2)
            );
            self.add(
                Cause::CoarseGrids,
                Extent::Everything,
                "the theory's grids are too coarse",
                note,
            );
        }
        if let Some(rates) = other_state {
            let quoted = |(population, rate): (&Population, &f64)| {
                format!("{} at {} Hz", population.name, rounded((1e4 * rate).round() / 10.0, 2))
            };
            let note = format!(
                "The circuit seems to have another steady state, with roughly {}. The theory \
                 describes only one. A run may start in the other, or jump between them.",
                listed(circuit.populations.iter().zip(rates).map(quoted).collect())
                    .unwrap_or_default()
            );
            self.add(
                Cause::SeveralStates,
                Extent::Everything,
                "one of several steady states",
                note,
            );
        }
    }

    fn of_the_neurons(&mut self) {
        let Solution { circuit, sweep, .. } = self.solution;
        let (inputs, ensembles) = (&sweep.inputs, &sweep.coupling.ensembles);
        if sweep.has_clocks() {
            let names = self.names(&|a, _| ensembles[a].has_clocks).unwrap_or("the circuit".into());
            let note = format!(
                "Neurons of {names} get so little noise that they fire like clocks, which the \
                 theory cannot follow. It gives only the rates, for neurons that do not fall into \
                 step."
            );
            self.add(Cause::ClockLike, Extent::Everything, "some neurons fire like clocks", note);
        } else if let Some(names) = self.names(&|a, _| sweep.is_regular(a, REGULAR_CV)) {
            let note = format!(
                "Neurons of {names} fire almost like clocks. Such neurons easily fall into step, \
                 so the theory's covariances and spectra are rough."
            );
            self.add(
                Cause::ClockLike,
                Extent::Fluctuations,
                "some neurons fire almost like clocks",
                note,
            );
        }

        // Even a population that the theory takes for silent can be fired by large inputs.
        let has_large_inputs = |a: &usize| {
            let (input, neuron) = (&inputs[*a], circuit.neuron(*a));
            let distance = (neuron.threshold - input.mean).abs();
            input.typical_weight
                > MAX_WEIGHT * input.poisson_sigma(neuron.tau_m).max(0.25 * distance)
        };
        let names = (0..circuit.size()).filter(has_large_inputs);
        if let Some(names) = listed(names.map(|a| circuit.populations[a].name.clone()).collect()) {
            let note = format!(
                "Single inputs to {names} are large beside the noise, and the theory, which takes \
                 them as small, is rough."
            );
            self.add(
                Cause::LargeInputs,
                Extent::Everything,
                "single inputs are too large for the theory",
                note,
            );
        }
        if let Some(names) = self.names(&|a, _| {
            inputs[a].frozen_spread > MAX_FROZEN_SPREAD * inputs[a].sigma
                || ensembles[a].relative_variance > MAX_RATE_VARIANCE
        }) {
            let note = format!(
                "The neurons of {names} differ widely in their mean input. The theory follows only \
                 three of them, and is rough."
            );
            self.add(
                Cause::WideSpread,
                Extent::Everything,
                "the neurons differ too widely for the theory",
                note,
            );
        }
        if let Some(names) = self.names(&|_, one| circuit.step > MAX_STEP * one.neuron.tau_s) {
            let note = format!(
                "The time step is over twice the synaptic time constant of {names}. The theory \
                 is for continuous time, so shorten the step to compare the two."
            );
            self.add(
                Cause::LongStep,
                Extent::Everything,
                "the simulation's step is too long for the theory",
                note,
            );
        }
    }

    fn of_stability(&mut self, max_lag: f64) {
        let Solution { sweep, poles, .. } = self.solution;
        let hertz = |omega: f64| rounded(1e3 * omega / TAU, 2);
        if !sweep.spectra.is_stable() {
            let what = match (sweep.spectra.unstable_poles, poles.first()) {
                (0, _) => "the rates of single neurons fluctuate ever more widely".into(),
                (_, Some(pole)) if pole.re > 0.0 => {
                    format!("a rhythm of {} Hz grows", hertz(pole.im))
                }
                (count, _) if count % 2 == 1 => "the rates move away from it".into(),
                _ => "a swing of the rates grows".into(),
            };
            let note = format!(
                "The theory's steady state is unstable: {what}. So it has no covariances or \
                 spectra, and the true rates may be far from its own."
            );
            return self.add(
                Cause::Unstable,
                Extent::Everything,
                "the steady state is unstable",
                note,
            );
        }

        let damping = |pole: &num_complex::Complex64| -pole.re / pole.im;
        let sharpest = poles.iter().min_by(|a, b| damping(a).total_cmp(&damping(b)));
        let edge = "the circuit is at the edge of stability";
        if !sweep.counts_shared {
            let note = "The circuit is at the edge of stability. The theory settled only by \
                        leaving out what the swings of the rates do to the neurons, and is rough.";
            self.add(Cause::EdgeOfStability, Extent::Everything, edge, note);
        } else if let Some(pole) = sharpest.filter(|pole| damping(pole) < WEAK_DAMPING) {
            let fault = if damping(pole) < UNRESOLVED_DAMPING {
                "The theory cannot resolve so sharp a resonance: trust its frequency, not its height"
            } else {
                "Here the theory rings for longer than the circuit does"
            };
            let note =
                format!("The circuit is close to oscillating at {} Hz. {fault}.", hertz(pole.im));
            self.add(Cause::EdgeOfStability, Extent::Fluctuations, edge, note);
        }
        if poles.first().is_some_and(|pole| libm::exp(pole.re * max_lag) > MAX_RINGING_LEFT) {
            let note = "The ringing outlasts the longest lag, so the integral correlations and \
                        Fano factors depend on where it is cut off.";
            self.add(
                Cause::LongRinging,
                Extent::Integrals,
                "the ringing outlasts the longest lag",
                note,
            );
        }
    }

    fn of_the_fluctuations(&mut self) {
        let sweep = &self.solution.sweep;
        let relative = |(a, state): (usize, &State)| {
            lags::at_zero_lag(&sweep.spectra, a, FLUCTUATION_BIN) / (state.rate * state.rate)
        };
        let sizes: Vec<f64> = sweep.states.iter().enumerate().map(relative).collect();
        let Some(names) = self.names(&|a, _| sizes[a] > MAX_FLUCTUATION) else { return };
        let mut note = format!(
            "The population rate of {names} swings by more than a third of its mean. The theory \
             takes such swings as small, so its covariances may be off by 10% or more."
        );
        let mut extent = Extent::Fluctuations;
        if self.names(&|a, _| sizes[a] > 2.0 * MAX_FLUCTUATION).is_some() {
            note += " They may even tip the circuit into a rhythm with other mean rates.";
            extent = Extent::Everything;
        }
        let caveat = "the rates swing too widely for the theory";
        self.add(Cause::LargeFluctuations, extent, caveat, note);
    }
}

/// "a, b and c", unless there is none.
fn listed(mut items: Vec<String>) -> Option<String> {
    let last = items.pop()?;
    Some(if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) })
}
