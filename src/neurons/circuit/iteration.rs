//! Sweeps through steps 1 to 5 until the state reproduces itself.

use super::corrections;
use super::coupling::Coupling;
use super::delays::Delays;
use super::description::Circuit;
use super::ensemble::{Ensemble, SILENT_RATE, Solver};
use super::input::{Input, State};
use super::neuron::Resolution;
use super::spectra::Spectra;
use super::start;
use crate::numerics::complex::ComplexMatrix;

const TOLERANCE: f64 = 1e-3;
/// A rate below this, in kHz, hardly moves the others.
const NEGLIGIBLE_RATE: f64 = 1e-6;
/// The most that γ moves in a sweep, over κ_2.
const MAX_COLOUR_STEP: f64 = 0.1;
/// After this many unstable sweeps, or this many of any kind, γ goes on without H C Hᴴ.
const MAX_UNSTABLE_SWEEPS: usize = 5;
const MAX_SWEEPS_WITH_SHARED: usize = 25;

/// Steps 1 to 4 at one state.
pub struct Sweep {
    pub states: Vec<State>,
    pub inputs: Vec<Input>,
    pub coupling: Coupling,
    pub spectra: Spectra,
    /// Whether γ counts the fluctuations of the population rates, H C Hᴴ.
    pub counts_shared: bool,
    /// How far the state is from reproducing itself: the largest of ln(ρ/r), and of the gaps of γ
    /// and ζ over κ_2.
    pub gap: f64,
}

impl Sweep {
    pub fn has_converged(&self) -> bool {
        self.gap < TOLERANCE
    }

    /// Those of silent populations are 0.
    pub fn rates(&self) -> Vec<f64> {
        let rate = |(state, ensemble): (&State, &Ensemble)| {
            if ensemble.is_silent() { 0.0 } else { state.rate }
        };
        self.states.iter().zip(&self.coupling.ensembles).map(rate).collect()
    }

    /// Whether the neurons of population a, unconnected, would have less than this CV.
    pub fn is_regular(&self, a: usize, cv: f64) -> bool {
        let ensemble = &self.coupling.ensembles[a];
        !ensemble.is_silent() && ensemble.spectrum[0] < cv * cv * self.states[a].rate
    }

    /// From 0 for a population that is all but silent to 1: how much its gaps count.
    fn importance(&self, a: usize) -> f64 {
        let rate = self.states[a].rate.max(self.coupling.ensembles[a].rate);
        rate / (rate + NEGLIGIBLE_RATE)
    }

    pub fn has_clocks(&self) -> bool {
        self.coupling.ensembles.iter().any(|ensemble| ensemble.has_clocks)
    }
}

pub struct Iteration<'a> {
    circuit: &'a Circuit,
    delays: &'a Delays,
    states: Vec<State>,
    unstable_sweeps: usize,
    counts_shared: bool,
    /// The share of its gap by which γ moves, and those gaps over κ_2 in the last sweep.
    share: f64,
    last_gaps: Vec<f64>,
}

impl<'a> Iteration<'a> {
    pub fn new(circuit: &'a Circuit, delays: &'a Delays, rates: &[f64]) -> Self {
        let mut states = start::states(rates);
        states.iter_mut().for_each(|state| state.rate = state.rate.max(SILENT_RATE));
        let (counts_shared, last_gaps) = (true, Vec::new());
        Self { circuit, delays, states, unstable_sweeps: 0, counts_shared, share: 1.0, last_gaps }
    }

    /// Goes on from where it stands, and gives the sweep that converged or else the last. It takes
    /// two sweeps or more.
    pub fn converge(&mut self, resolution: Resolution, max_sweeps: usize) -> Sweep {
        let solver = Solver::new(self.circuit, resolution);
        // Other grids move the gaps, which is no oscillation.
        self.last_gaps.clear();
        let mut sweep = self.sweep(&solver);
        for count in 1..max_sweeps {
            if count >= 2 && sweep.has_converged() {
                break;
            }
            if count == MAX_SWEEPS_WITH_SHARED {
                self.drop_shared();
            }
            sweep = self.sweep(&solver);
        }
        sweep
    }

    fn drop_shared(&mut self) {
        if self.counts_shared {
            (self.counts_shared, self.share, self.last_gaps) = (false, 1.0, Vec::new());
        }
    }

    fn sweep(&mut self, solver: &Solver) -> Sweep {
        let (circuit, states) = (self.circuit, self.states.clone());
        let inputs: Vec<_> = (0..circuit.size()).map(|a| Input::new(circuit, &states, a)).collect();
        let coupling = Coupling::new(circuit, &states, solver.ensembles(&states, &inputs));
        let spectra = Spectra::new(circuit, &inputs, &coupling, self.delays);
        let mut sweep = Sweep { states, inputs, coupling, spectra, counts_shared: true, gap: 0.0 };

        self.unstable_sweeps += usize::from(!sweep.spectra.is_stable() && !sweep.has_clocks());
        if self.unstable_sweeps > MAX_UNSTABLE_SWEEPS {
            self.drop_shared();
        }
        sweep.counts_shared = self.counts_shared;
        let gaps = [self.move_colour(&sweep), self.move_skew(&sweep), self.move_rates(&sweep)];
        sweep.gap = gaps.into_iter().fold(0.0, worse);
        sweep
    }

    /// Moves γ part of the way, and gives its largest gap.
    fn move_colour(&mut self, sweep: &Sweep) -> f64 {
        let gap = |(a, input): (usize, &Input)| {
            if input.kappa_2 == 0.0 || sweep.has_clocks() {
                0.0
            } else if sweep.counts_shared && !sweep.spectra.is_stable() {
                // There is no C. A growing oscillation is noise, which lowers the gain.
                MAX_COLOUR_STEP
            } else {
                let ensemble = &sweep.coupling.ensembles[a];
                let colour =
                    corrections::colour(input, ensemble, &sweep.spectra, a, sweep.counts_shared);
                (colour - sweep.states[a].colour) / input.kappa_2
            }
        };
        let gaps: Vec<f64> = sweep.inputs.iter().enumerate().map(gap).collect();
        let weighted: Vec<f64> = (0..gaps.len()).map(|a| gaps[a] * sweep.importance(a)).collect();
        let with_last =
            |gaps: &[f64]| -> f64 { gaps.iter().zip(&self.last_gaps).map(|(a, b)| a * b).sum() };
        // Gaps that swing need shorter steps, and gaps that creep longer ones.
        let remaining = with_last(&weighted) / with_last(&self.last_gaps);
        if remaining < -0.5 {
            self.share = (0.5 * self.share).max(0.125);
        } else if self.share < 0.5 && (0.7..0.95).contains(&remaining) {
            self.share *= 2.0;
        }
        for ((state, input), gap) in self.states.iter_mut().zip(&sweep.inputs).zip(&gaps) {
            state.colour +=
                input.kappa_2 * (self.share * gap).clamp(-MAX_COLOUR_STEP, MAX_COLOUR_STEP);
        }
        self.last_gaps = weighted;
        self.last_gaps.iter().fold(0.0, |most, gap| worse(most, *gap))
    }

    /// Moves ζ and λ, and gives the largest gap of ζ.
    fn move_skew(&mut self, sweep: &Sweep) -> f64 {
        let mut largest = 0.0;
        for (a, (state, input)) in self.states.iter_mut().zip(&sweep.inputs).enumerate() {
            let tau_m = self.circuit.neuron(a).tau_m;
            let (zeta, lambda) = corrections::skew(input, &sweep.coupling.ensembles[a], tau_m);
            let gap = (zeta - state.skew_variance) / input.kappa_2.max(f64::MIN_POSITIVE);
            largest = worse(largest, gap * sweep.importance(a));
            // Large corrections overshoot.
            let share =
                if zeta.abs() > 0.5 * corrections::MAX_SKEW * input.kappa_2 { 0.6 } else { 1.0 };
            state.skew_variance += share * (zeta - state.skew_variance);
            state.skew_mean += share * (lambda - state.skew_mean);
        }
        largest
    }

    /// Takes a step of Newton's method in ln r and the new q, and gives the largest gap of ln r:
    ///
    /// (1 − Re M(0)) x = r ln(ρ/r) + ⟨χ_1(0)⟩ Δλ/τ_m + ⟨χ_2(0)⟩ Δ(γ + ζ), with r e^(x/r) for r.
    fn move_rates(&mut self, sweep: &Sweep) -> f64 {
        let (size, old, ensembles) =
            (self.circuit.size(), &sweep.states, &sweep.coupling.ensembles);
        let gap = |a: usize| libm::log(ensembles[a].rate / old[a].rate);
        let pull = |a: usize, _| {
            let (new, [chi_1, chi_2, _]) = (self.states[a], ensembles[a].static_chi);
            let mean = (new.skew_mean - old[a].skew_mean) / self.circuit.neuron(a).tau_m;
            let noise = new.colour + new.skew_variance - old[a].colour - old[a].skew_variance;
            (gap(a) + (chi_1 * mean + chi_2 * noise) / old[a].rate).into()
        };
        // Solved for x/r, so that rates of very different sizes keep their precision.
        let mut steps = ComplexMatrix::from_fn(size, 1, &pull);
        let feedback =
            |a: usize, b: usize| sweep.coupling.undelayed(a, b, 0).re * old[b].rate / old[a].rate;
        ComplexMatrix::from_fn(size, size, &|a, b| (f64::from(a == b) - feedback(a, b)).into())
            .solve(&mut steps);

        let mut largest = 0.0;
        for (a, state) in self.states.iter_mut().enumerate() {
            let (r, input) = (old[a].rate, &sweep.inputs[a]);
            // A step is a factor of e at most, but among negligible rates it is free.
            let headroom = libm::log(NEGLIGIBLE_RATE / r);
            let lowest = if headroom > 0.0 { f64::MIN } else { -1.0 };
            let step = steps[(a, 0)].re.max(lowest).min(1.0 + headroom.max(0.0));
            state.rate = (r * libm::exp(step)).max(SILENT_RATE);
            let spread = state.rate * input.frozen_spread / input.sampled_spread();
            state.rate_variance = spread * spread * ensembles[a].relative_variance;
            largest = worse(largest, gap(a) * sweep.importance(a));
        }
        largest
    }
}

/// The larger in size. An undefined gap is as bad as can be.
fn worse(largest: f64, gap: f64) -> f64 {
    if gap.is_nan() { f64::INFINITY } else { largest.max(gap.abs()) }
}
