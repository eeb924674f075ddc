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
use super::{Parameters, quantities};
use crate::experiment::{Quantities, Quantity};
use crate::numerics::grid::{multiples, tidy};
use crate::plot::Curve;

pub const FINITE_WINDOWS: &str = "finite_windows";
pub const SPECTRA: &str = "spectra";
pub const ALL_ORDERS: &str = "all_orders";
pub const CROSSOVER: &str = "crossover";
pub const SLOW_PARTS: [&str; 4] = [FINITE_WINDOWS, SPECTRA, ALL_ORDERS, CROSSOVER];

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

/// The quantity that `make` builds from an outcome; `blank` stands in for a missing one.
fn defined<T>(outcome: Outcome<T>, blank: T, make: impl FnOnce(T) -> Quantity) -> Quantity {
    match outcome {
        Ok(value) => make(value),
        Err(reason) => make(blank).or_undefined(reason),
    }
}

fn scalar(label: &str, outcome: Outcome<f64>) -> Quantity {
    defined(outcome, f64::NAN, |value| Quantity::scalar(label, "", value))
}

/// A curve from an outcome for each of its points, with the first reason that any gives.
fn curve(points: &[Outcome<f64>], make: impl FnOnce(Vec<f64>) -> Quantity) -> Quantity {
    let values = points.iter().map(|point| point.unwrap_or(f64::NAN)).collect();
    make(values).or_undefined(points.iter().find_map(|point| point.err()).unwrap_or_default())
}

/// The exit-time theory of long windows, and the phase response curve.
pub fn quick(p: &Parameters) -> Quantities {
    let (cell, mut out) = (Oscillator::new(p), Quantities::default());
    let exit = ExitTime::new(&cell);
    let read = |value: fn(&ExitTime) -> f64| exit.as_ref().map(value).map_err(|reason| *reason);
    let gain = read(|exit| exit.correlation_gain);
    out.put("rate", defined(read(|exit| exit.rate), f64::NAN, quantities::rate));
    out.put("cv_isi", defined(read(|exit| exit.cv), f64::NAN, quantities::cv));
    out.put("rate_gain", scalar("Rate gain dν/dμ", read(|exit| exit.rate_gain)));
    out.put("correlation_gain", scalar("Correlation gain S", gain));
    let weak = scalar("S for weak noise", Ok(cell.prc.weak_noise_gain()));
    out.put("correlation_gain_weak_noise", weak.or_undefined(exit_time::NO_NOISE));
    let limit = gain.map(|gain| gain * p.input_correlation);
    out.put("long_window_correlation", scalar("ρ_{∞} to first order, cS", limit));
    out.put("relative_noise", scalar("Relative noise σ/√ω", Ok(p.sigma / p.omega.sqrt())));
    let prc = Curve::of(cell.prc.phases(), |theta| cell.prc.at(theta).0);
    out.put("prc", Quantity::curve("Phase response Z", "", "phase (rad)", prc));
    if p.has_own_prc() {
        out.note_without_id(
            "The phase response comes from prc_cos and prc_sin, so α has no effect.",
        );
    }
    if p.input_correlation > 0.3 {
        out.note_without_id(
            "With this much shared noise, the first-order theory falls well short.",
        );
    }
    out
}

/// One of [`SLOW_PARTS`].
pub fn slow(p: &Parameters, part: &str) -> Quantities {
    let (cell, mut out) = (Oscillator::new(p), Quantities::default());
    match part {
        FINITE_WINDOWS => put_finite_windows(&mut out, p, &cell),
        SPECTRA => put_spectra(&mut out, &cell),
        ALL_ORDERS => put_all_orders(&mut out, p, &cell),
        CROSSOVER => put_crossovers(&mut out, &cell),
        _ => {}
    }
    out
}

fn put_finite_windows(out: &mut Quantities, p: &Parameters, cell: &Oscillator) {
    let windows = dense_windows(p);
    let counts = count_moments(&Response::new(cell), &windows);
    let linear = |counts: windows::Counts| Ok(p.input_correlation * counts.gain?);
    let correlations: Vec<_> = counts.iter().map(|counts| counts.and_then(linear)).collect();
    let fano: Vec<_> = counts.iter().map(|counts| counts.map(|n| n.variance / n.mean)).collect();
    let correlation = curve(&correlations, |rho| quantities::count_correlation(&windows, rho));
    out.put("count_correlation", correlation);
    out.put("fano_factor", curve(&fano, |fano| quantities::fano_factor(&windows, fano)));
}

fn count_moments(response: &Outcome<Response>, windows: &[f64]) -> Vec<Outcome<windows::Counts>> {
    match response {
        Ok(response) => Spectra::counts_in(response, windows),
        Err(reason) => vec![Err(reason); windows.len()],
    }
}

fn put_spectra(out: &mut Quantities, cell: &Oscillator) {
    let response = Response::new(cell);
    let frequencies = response.as_ref().map_or(vec![0.0], |response| frequencies(response.rate));
    for (name, label, place) in
        [("power_spectrum", "Power spectrum", 0), ("susceptibility", "Susceptibility |A|", 1)]
    {
        let at = |&f: &f64| {
            let (power, squared_gain) = response.as_ref().map_err(|reason| *reason)?.at(f);
            Ok([power, squared_gain.sqrt()][place])
        };
        let make = |y| Quantity::curve(label, "", "frequency", Curve::new(frequencies.clone(), y));
        out.put(name, curve(&frequencies.iter().map(at).collect::<Vec<_>>(), make));
    }
}

fn put_all_orders(out: &mut Quantities, p: &Parameters, cell: &Oscillator) {
    let (windows, response) = (dense_windows(p), Response::new(cell));
    let variances: Vec<_> =
        count_moments(&response, &windows).iter().map(|n| n.map(|n| n.variance)).collect();
    let Correlations { finite, limit } = match response {
        // Under one and the same noise the two phases meet, and then stay together.
        _ if p.input_correlation == 1.0 => Correlations::all(Ok(1.0), windows.len()),
        Ok(response) => {
            let growth = response.at(0.0).0;
            all_orders::correlations(cell, p.input_correlation, &windows, &variances, growth)
        }
        Err(reason) => Correlations::all(Err(reason), windows.len()),
    };
    let make = |rho| quantities::over_windows("ρ_{T} to all orders in c", &windows, rho);
    out.put("count_correlation_exact", curve(&finite, make));
    out.put("long_window_correlation_exact", scalar("ρ_{∞} to all orders", limit));
}

fn put_crossovers(out: &mut Quantities, cell: &Oscillator) {
    let found = crossover::find(cell.omega, cell.sigma);
    out.put("first_crossover_window", scalar("First crossover", found.map(|found| found.first)));
    out.put("last_crossover_window", scalar("Last crossover", found.map(|found| found.last)));
    out.put("crossover_count", scalar("Crossovers", found.map(|found| found.count as f64)));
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
    windows.sort_by(f64::total_cmp);
    windows.dedup();
    windows
}

/// Round frequencies: close together over the first harmonics, sparse up to the last.
fn frequencies(rate: f64) -> Vec<f64> {
    let step = tidy(0.002 * libm::pow(10.0, libm::floor(libm::log10(rate / 0.05))));
    let last = (response::HARMONICS * rate / step) as i64;
    multiples((0..1000).chain((1000..=last).step_by(25)), step)
}
