//! The windows at which Type I and Type II are equally correlated, to first order in c.
//!
//! At weak noise both curves ripple with the period and cross many times, so all windows are
//! scanned, a hundredth of an interval apart, by one Fourier transform of each spectrum.

use super::response::{HARMONICS, Response};
use super::windows::Spectra;
use super::{Oscillator, Outcome, Prc};
use crate::numerics::fourier::{half_turns, transform};
use crate::numerics::roots::bisect;

const SCANS_PER_INTERVAL: f64 = 100.0;
const FIRST_SCAN: usize = 5;
const MAX_FREQUENCIES: f64 = 1.5e6;

#[derive(Clone, Copy)]
pub struct Crossovers {
    pub first: f64,
    pub last: f64,
    pub count: usize,
}

pub fn find(omega: f64, sigma: f64) -> Outcome<Crossovers> {
    let response = |alpha| Response::new(&Oscillator { omega, sigma, prc: Prc::blend(alpha) });
    let (one, two) = (response(0.0)?, response(1.0)?);
    let spacing = 1.0 / (SCANS_PER_INTERVAL * one.rate);
    // Type II's gain falls as 1/(CV² T), so by then it is far below that of Type I.
    let scans = (SCANS_PER_INTERVAL * (4.0 + 0.2 / (one.cv * one.cv))) as usize;
    let [one, two] = [Scan::new(&one, spacing, scans)?, Scan::new(&two, spacing, scans)?];

    let leads = |k: usize| Some(two.gains[k].ok()? > one.gains[k].ok()?);
    let changes = |&k: &usize| leads(k).zip(leads(k + 1)).is_some_and(|(a, b)| a != b);
    let crossings: Vec<usize> = (FIRST_SCAN..scans).filter(changes).collect();
    let refined = |k: usize| {
        let gain = |scan: &Scan, window| scan.spectra.counts([window; 4])[0].gain.unwrap_or(0.0);
        let low = k as f64 * spacing;
        bisect(low, low + spacing, |window| gain(&two, window) - gain(&one, window))
    };
    match crossings[..] {
        [] => Err("the two types do not cross in the windows that the theory reaches"),
        [only] => Ok(refined(only)).map(|at| Crossovers { first: at, last: at, count: 1 }),
        [first, .., last] => {
            Ok(Crossovers { first: refined(first), last: refined(last), count: crossings.len() })
        }
    }
}

struct Scan {
    spectra: Spectra,
    /// S_T at each multiple of the spacing.
    gains: Vec<Outcome<f64>>,
}

impl Scan {
    fn new(response: &Response, spacing: f64, scans: usize) -> Outcome<Self> {
        let period = Spectra::min_period(response, scans as f64 * spacing);
        let size = ((period / spacing).ceil() as usize).next_power_of_two();
        if HARMONICS * response.rate * size as f64 * spacing > MAX_FREQUENCIES {
            return Err("the spectra are too sharp to search for crossovers");
        }
        let spectra = Spectra::new(response, size as f64 * spacing);
        let [variances, covariances] = [0, 1].map(|side| {
            squared_sine_sums(spectra.weights.iter().map(|weights| weights[side]), size, scans)
        });
        let gain = |k| spectra.counts_from(k as f64 * spacing, [variances[k], covariances[k]]).gain;
        Ok(Self { gains: (0..=scans).map(gain).collect(), spectra })
    }
}

/// Σₖ wₖ sin²(π (k + ½) j / size) for j from 0 to `last`. `size` is a power of two.
fn squared_sine_sums(weights: impl Iterator<Item = f64>, size: usize, last: usize) -> Vec<f64> {
    let sums = transform(weights, size);
    (0..=last).map(|j| 0.5 * (sums[0].re - (sums[j] * half_turns(j, size)).re)).collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn the_transform_equals_the_plain_sum_even_with_more_weights_than_places() {
        let weights = || (0..45).map(|k| 1.0 / f64::from(k + 2));
        for (j, found) in (0..).zip(squared_sine_sums(weights(), 32, 20)) {
            let sine = |k: u32| libm::sin(PI * (f64::from(k) + 0.5) * f64::from(j) / 32.0);
            let plain: f64 = (0..).zip(weights()).map(|(k, w)| w * sine(k) * sine(k)).sum();
            assert!((found - plain).abs() < 1e-13, "at {j}");
        }
    }
}
