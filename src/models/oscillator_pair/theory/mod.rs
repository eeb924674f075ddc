//! The theory, from the long windows of the paper to finite windows and all orders in c.

mod all_orders;
mod crossover;
mod exit_time;
mod lyapunov;
mod marching;
mod response;
#[cfg(test)]
mod tests;
mod windows;

use all_orders::Correlations;
use exit_time::ExitTime;
use response::Response;
use windows::Spectra;

use super::prc::Prc;
use super::{Parameters, quantities as q};
use crate::experiment::{Quantities, Quantity, QuantitySpec};
use crate::numerics::grid::{multiples, tidy};
use crate::numerics::sort::CompactSort;
use crate::plot::Curve;

/// Above this input correlation, what holds to first order in c gets a caveat.
const MAX_WEAK_CORRELATION: f64 = 0.3;

/// A result, or the reason why there is none.
type Outcome<T> = Result<T, &'static str>;

/// One oscillator, driven by all of its noise.
#[derive(Clone, Debug)]
struct Oscillator {
    omega: f64,
    sigma: f64,
    prc: Prc,
}

impl Oscillator {
    fn new(p: &Parameters) -> Self {
        Self { omega: p.omega, sigma: p.sigma, prc: p.prc() }
    }
}

fn scalar(spec: &QuantitySpec, outcome: Outcome<f64>) -> Quantity {
    spec.scalar(outcome.unwrap_or(f64::NAN)).or_undefined(outcome.err().unwrap_or_default())
}

/// A curve from an outcome for each of its points, with the first reason that any gives.
fn curve(spec: &QuantitySpec, x: &[f64], points: &[Outcome<f64>]) -> Quantity {
    let values = points.iter().map(|point| point.unwrap_or(f64::NAN)).collect();
    spec.curve(Curve::new(x.to_vec(), values))
        .or_undefined(points.iter().find_map(|point| point.err()).unwrap_or_default())
}

fn caveat_first_order(out: &mut Quantities, p: &Parameters, spec: &QuantitySpec) {
    if p.input_correlation > MAX_WEAK_CORRELATION {
        out.caveat(spec, "too much noise is shared for the first order in c");
    }
}

/// The exit-time theory of long windows, and the phase response curve.
pub fn quick(p: &Parameters) -> Quantities {
    let (cell, mut out) = (Oscillator::new(p), Quantities::default());
    let exit = ExitTime::new(&cell);
    let read = |value: fn(&ExitTime) -> f64| exit.as_ref().map(value).map_err(|reason| *reason);
    let gain = read(|exit| exit.correlation_gain);
    out.add(scalar(&q::RATE, read(|exit| exit.rate)));
    out.add(scalar(&q::CV, read(|exit| exit.cv)));
    out.add(scalar(&q::RATE_GAIN, read(|exit| exit.rate_gain)));
    out.add(scalar(&q::CORRELATION_GAIN, gain));
    out.add(
        q::WEAK_NOISE_GAIN.scalar(cell.prc.weak_noise_gain()).or_undefined(exit_time::NO_NOISE),
    );
    out.add(scalar(&q::LONG_WINDOW, gain.map(|gain| gain * p.input_correlation)));
    caveat_first_order(&mut out, p, &q::LONG_WINDOW);
    out.add(q::RELATIVE_NOISE.scalar(p.sigma / p.omega.sqrt()));
    out.add(q::PRC.curve(Curve::of(cell.prc.phases(), |theta| cell.prc.at(theta).0)));
    if p.has_own_prc() {
        out.note(
            q::OWN_PRC,
            "The phase response comes from your own coefficients, so the shape α has no effect.",
        );
    }
    if p.input_correlation > MAX_WEAK_CORRELATION {
        out.note(
            q::STRONG_CORRELATION,
            "With this much shared noise, the first-order theory falls well short.",
        );
    }
    out
}

/// One of [`q::SLOW_PARTS`].
pub fn slow(p: &Parameters, part: &str) -> Quantities {
    let (cell, mut out) = (Oscillator::new(p), Quantities::default());
    match part {
        q::FINITE_WINDOWS => add_finite_windows(&mut out, p, &cell),
        q::SPECTRA => add_spectra(&mut out, &cell),
        q::ALL_ORDERS => add_all_orders(&mut out, p, &cell),
        q::CROSSOVER => add_crossovers(&mut out, p, &cell),
        _ => {}
    }
    out
}

fn add_finite_windows(out: &mut Quantities, p: &Parameters, cell: &Oscillator) {
    let windows = dense_windows(p);
    let counts = count_moments(&Response::new(cell), &windows);
    let linear = |counts: windows::Counts| Ok(p.input_correlation * counts.gain?);
    let correlations: Vec<_> = counts.iter().map(|counts| counts.and_then(linear)).collect();
    let fano: Vec<_> = counts.iter().map(|counts| counts.map(|n| n.variance / n.mean)).collect();
    out.add(curve(&q::CORRELATION, &windows, &correlations));
    caveat_first_order(out, p, &q::CORRELATION);
    out.add(curve(&q::FANO_FACTOR, &windows, &fano));
}

fn count_moments(response: &Outcome<Response>, windows: &[f64]) -> Vec<Outcome<windows::Counts>> {
    match response {
        Ok(response) => Spectra::counts_in(response, windows),
        Err(reason) => vec![Err(reason); windows.len()],
    }
}

fn add_spectra(out: &mut Quantities, cell: &Oscillator) {
    let response = Response::new(cell);
    let frequencies = response.as_ref().map_or(vec![0.0], |response| frequencies(response.rate));
    for (place, spec) in [&q::POWER, &q::SUSCEPTIBILITY].into_iter().enumerate() {
        let at = |&f: &f64| {
            let (power, squared_gain) = response.as_ref().map_err(|reason| *reason)?.at(f);
            Ok([power, squared_gain.sqrt()][place])
        };
        out.add(curve(spec, &frequencies, &frequencies.iter().map(at).collect::<Vec<_>>()));
    }
}

fn add_all_orders(out: &mut Quantities, p: &Parameters, cell: &Oscillator) {
    let (windows, response) = (dense_windows(p), Response::new(cell));
    let variances: Vec<_> =
        count_moments(&response, &windows).iter().map(|n| n.map(|n| n.variance)).collect();
    let Correlations { finite, limit } = match response {
        _ if p.input_correlation == 1.0 => locked(cell, windows.len()),
        Ok(response) => {
            let growth = response.at(0.0).0;
            all_orders::correlations(cell, p.input_correlation, &windows, &variances, growth)
        }
        Err(reason) => Correlations::all(Err(reason), windows.len()),
    };
    out.add(curve(&q::CORRELATION_EXACT, &windows, &finite));
    out.add(scalar(&q::LONG_WINDOW_EXACT, limit));
}

/// Under one and the same noise the two phases lock. They meet, unless Z repeats within a cycle:
/// then they may stay a whole repeat apart, and only long windows are sure to agree.
fn locked(cell: &Oscillator, windows: usize) -> Correlations {
    let apart = "this response repeats within a cycle, so the phases may lock without meeting";
    let finite = if cell.prc.repeats() { Err(apart) } else { Ok(1.0) };
    Correlations { limit: Ok(1.0), ..Correlations::all(finite, windows) }
}

fn add_crossovers(out: &mut Quantities, p: &Parameters, cell: &Oscillator) {
    let found = crossover::find(cell.omega, cell.sigma);
    for (spec, outcome) in [
        (&q::FIRST_CROSSOVER, found.map(|found| found.first)),
        (&q::LAST_CROSSOVER, found.map(|found| found.last)),
        (&q::CROSSOVERS, found.map(|found| found.count as f64)),
    ] {
        out.add(scalar(spec, outcome));
        caveat_first_order(out, p, spec);
    }
}

/// The counting windows, and between them round numbers at most 2.5% apart.
fn dense_windows(p: &Parameters) -> Vec<f64> {
    let mut windows = p.sorted_windows();
    let span = windows[0]..=windows[windows.len() - 1];
    let thousandths =
        [(1000..2000, 25), (2000..4000, 50), (4000..10_000, 100)].map(|(r, step)| r.step_by(step));
    for decade in [1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0] {
        let round = multiples(thousandths.clone().into_iter().flatten(), decade);
        windows.extend(round.into_iter().filter(|window| span.contains(window)));
    }
    windows.compact_sort_by(f64::total_cmp);
    windows.dedup();
    windows
}

/// Round frequencies: close together over the first harmonics, sparse up to the last.
fn frequencies(rate: f64) -> Vec<f64> {
    let step = tidy(0.002 * libm::pow(10.0, libm::floor(libm::log10(rate / 0.05))));
    let last = (response::HARMONICS * rate / step) as i64;
    multiples((0..1000).chain((1000..=last).step_by(25)), step)
}
