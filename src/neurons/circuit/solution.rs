//! The whole theory of one circuit: iterated on coarse grids, and finished on finer ones.

use num_complex::Complex64;

use super::delays::Delays;
use super::description::Circuit;
use super::input::Input;
use super::iteration::{Iteration, Sweep};
use super::lags::{self, Covariances};
use super::neuron::Resolution;
use super::{frequencies, poles, start};

const MAX_SWEEPS: usize = 40;
/// On finer grids the state is nearly right from the start.
const MAX_REFINING_SWEEPS: usize = 10;
/// A state whose gap is larger than this is no solution, not even a rough one.
const MAX_USABLE_GAP: f64 = 0.02;
/// Grids that move a rate by more than this share have not settled it.
pub const GRID_TOLERANCE: f64 = 0.01;
/// Below this CV, the peaks of a neuron's spectrum are too narrow for the standard frequencies.
pub const REGULAR_CV: f64 = 0.2;
/// The finest grids cost twelve times the standard ones, so only small circuits get them.
const MAX_SIZE_FOR_FINE_GRIDS: usize = 4;

/// As in the simulations. Each lag costs a pass over all spectra.
const MAX_LAG_BINS: usize = 2000;

/// Where a population stands.
#[derive(Clone, Copy, Debug)]
pub struct WorkingPoint {
    pub rate: f64,
    /// μ.
    pub input_mean: f64,
    /// √(τ_m κ_2), the noise if every source were a Poisson process.
    pub input_sigma: f64,
}

impl WorkingPoint {
    fn new(rate: f64, input: &Input, tau_m: f64) -> Self {
        Self { rate, input_mean: input.mean, input_sigma: input.poisson_sigma(tau_m) }
    }
}

/// The rough working points from which the theory starts, in a millisecond or so.
pub fn first_estimate(circuit: &Circuit) -> Vec<WorkingPoint> {
    let states = start::states(&start::from_silence(circuit));
    let of = |a: usize| {
        let input = Input::new(circuit, &states, a);
        WorkingPoint::new(states[a].rate, &input, circuit.neuron(a).tau_m)
    };
    (0..circuit.size()).map(of).collect()
}

pub struct Solution {
    pub(super) circuit: Circuit,
    pub(super) sweep: Sweep,
    /// In 1/ms, the least damped first; one of each conjugate pair.
    pub poles: Vec<Complex64>,
    /// The rough rates of another stable state, if one was found.
    pub(super) other_state: Option<Vec<f64>>,
    /// The largest share by which the last refinement of the grids moved a rate.
    pub(super) grid_change: f64,
}

impl Solution {
    pub fn new(circuit: Circuit) -> Self {
        let (delays, first) = (Delays::new(&circuit), start::from_silence(&circuit));
        let mut other_state = start::another_state(&circuit, &first);
        let (mut sweep, mut grid_change) = solve_from(&circuit, &delays, &first);
        // The first estimate may have a state that the full theory lacks.
        if let Some(rates) = other_state.as_ref().filter(|_| sweep.gap > MAX_USABLE_GAP) {
            let second = solve_from(&circuit, &delays, rates);
            if second.0.has_converged() {
                ((sweep, grid_change), other_state) = (second, Some(first));
            }
        }
        // The iteration may also have left that state by itself, for the other.
        let other_state = other_state.filter(|other| start::differ(other, &sweep.rates()));
        let mut solution = Self { circuit, sweep, poles: Vec::new(), other_state, grid_change };
        if solution.unstable_poles().is_ok() {
            let Sweep { coupling, spectra, .. } = &solution.sweep;
            solution.poles = poles::find(coupling, &delays, &spectra.phase);
        }
        solution
    }

    pub fn is_silent(&self, a: usize) -> bool {
        self.sweep.coupling.ensembles[a].is_silent()
    }

    pub fn working_point(&self, a: usize) -> WorkingPoint {
        WorkingPoint::new(
            self.sweep.rates()[a],
            &self.sweep.inputs[a],
            self.circuit.neuron(a).tau_m,
        )
    }

    /// ⟨χ_1⟩/τ_m in kHz/mV: how the rate follows a sine wave in the mean input. Neurons that fire
    /// like clocks have none.
    pub fn response(&self, a: usize, frequency: f64) -> Option<Complex64> {
        let (ensemble, tau_m) = (&self.sweep.coupling.ensembles[a], self.circuit.neuron(a).tau_m);
        (!ensemble.has_clocks).then(|| frequencies::interpolate(&ensemble.chi_1, frequency) / tau_m)
    }

    /// The rate that one input of this weight adds, J χ_1 + J² χ_2, at the first `count` multiples
    /// of `spacing` after it. It is smoothed over that spacing, which should be 0.3 ms or more.
    pub fn impulse_response(&self, a: usize, weight: f64, spacing: f64, count: usize) -> Vec<f64> {
        let ensemble = &self.sweep.coupling.ensembles[a];
        let response = |k: usize| vec![weight * (ensemble.chi_1[k] + weight * ensemble.chi_2[k])];
        lags::transform(spacing, count, &response).remove(0).split_off(count + 1)
    }

    /// The zeros of det(1 − M) with Re s > 0, or why they cannot be counted.
    pub fn unstable_poles(&self) -> Result<u32, &'static str> {
        if self.sweep.gap > MAX_USABLE_GAP {
            Err("the theory found no steady state")
        } else if self.sweep.has_clocks() {
            Err("some neurons fire like clocks")
        } else {
            Ok(self.sweep.spectra.unstable_poles)
        }
    }

    /// All that rests on the spectra, or why there are none.
    pub fn fluctuations(&self) -> Result<Fluctuations<'_>, &'static str> {
        self.unstable_poles()?;
        let is_stable = self.sweep.spectra.is_stable();
        is_stable.then_some(Fluctuations(&self.sweep)).ok_or("the steady state is unstable")
    }
}

/// Those of a stable circuit.
#[derive(Clone, Copy)]
pub struct Fluctuations<'a>(&'a Sweep);

impl Fluctuations<'_> {
    /// The same, if covariances can be given up to a lag of this many bins.
    pub fn up_to(self, max_lag: usize) -> Result<Self, &'static str> {
        let fits = (1..=MAX_LAG_BINS).contains(&max_lag);
        fits.then_some(self).ok_or("the longest lag must be 1 to 2000 bins")
    }

    /// A caveat for an autocovariance in kHz² that is below that of no spikes at all, −r² − q.
    /// Linear response takes no account of the refractory time in which an input arrives.
    pub fn trough_caveat(self, a: usize, autocovariance: &[f64]) -> Option<&'static str> {
        let state = self.0.states[a];
        let floor = -1.02 * (state.rate * state.rate + state.rate_variance);
        let is_too_deep =
            self.0.rates()[a] > 0.0 && autocovariance.iter().any(|&value| value < floor);
        is_too_deep.then_some("its trough after a spike is deeper than a neuron's can be")
    }

    /// √(S(0)/r), which is the CV of the intervals if they are independent.
    pub fn cv(self, a: usize) -> f64 {
        (self.power_at_zero(a) / self.0.rates()[a]).sqrt()
    }

    /// √(q + S(0)/T): the standard deviation over the neurons of their rates in a time T.
    pub fn rate_sd(self, a: usize, duration: f64) -> f64 {
        (self.0.states[a].rate_variance + self.power_at_zero(a) / duration).sqrt()
    }

    /// Of counts in bins of this width, at lags of up to `max_lag` bins.
    pub fn covariances(self, bin: f64, max_lag: usize) -> Covariances {
        Covariances::new(&self.0.spectra, &self.0.rates(), bin, max_lag)
    }

    fn power_at_zero(self, a: usize) -> f64 {
        self.0.spectra.lines[0].spectrum(a).max(0.0)
    }
}

/// The last sweep, and how far the last refinement moved the rates.
fn solve_from(circuit: &Circuit, delays: &Delays, rates: &[f64]) -> (Sweep, f64) {
    let mut iteration = Iteration::new(circuit, delays, rates);
    let coarse = iteration.converge(Resolution::COARSE, MAX_SWEEPS);
    if coarse.has_clocks() {
        return (coarse, 0.0);
    }
    let mut refine = |rough: Sweep, resolution| {
        let sweep = iteration.converge(resolution, MAX_REFINING_SWEEPS);
        // 0.01 Hz is added, so that rates near silence do not count.
        let change = |(a, b): (f64, f64)| (a - b).abs() / (a.max(b) + 1e-5);
        let largest = rough.rates().into_iter().zip(sweep.rates()).map(change).fold(0.0, f64::max);
        (sweep, largest)
    };
    let (sweep, change) = refine(coarse, Resolution::STANDARD);
    let is_rough =
        change > GRID_TOLERANCE || (0..circuit.size()).any(|a| sweep.is_regular(a, REGULAR_CV));
    let can_refine = circuit.size() <= MAX_SIZE_FOR_FINE_GRIDS && !sweep.has_clocks();
    if is_rough && can_refine && sweep.gap <= MAX_USABLE_GAP {
        refine(sweep, Resolution::FINE)
    } else {
        (sweep, change)
    }
}
