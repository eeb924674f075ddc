//! Rate, synchrony and spectrum of all the units and of each group, as `gamma-motifs` has them.

use super::Tallies;
use super::blocks::Blocks;
use super::plan::{Plan, milliseconds};
use crate::estimators::floor::ErrorFloor;
use crate::estimators::rhythm::gamma::{LOWEST_GAMMA_HZ, spectrum};
use crate::estimators::rhythm::{Spectrum, Synchrony, peak};
use crate::experiment::{Quantities, Quantity, Spread};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

const SPECTRUM: Spectrum = spectrum(TICKS_PER_MS as u64);
const TICK_S: f64 = 1e-3 / TICKS_PER_MS as f64;
const SHORT: &str = "the recording is shorter than a window of 0.2 s";

pub fn findings(plan: &Plan) -> Quantities {
    let mut out = of_units(&plan.blocks, plan.units(), plan.window, None);
    for group in &plan.populations {
        let mut is_member = vec![false; plan.names.len()];
        group.members.iter().for_each(|&unit| is_member[unit] = true);
        let blocks = plan.blocks.select(|unit| is_member[unit as usize].then_some(unit));
        out.extend(of_units(&blocks, group.size.into(), plan.window, Some(&group.name)));
    }
    out
}

fn of_units(blocks: &Blocks, units: f64, window: u64, group: Option<&str>) -> Quantities {
    let [suffix, of] =
        ["_", ", "].map(|mark| group.map_or(String::new(), |name| format!("{mark}{name}")));
    let frequencies = SPECTRUM.frequencies(TICK_S);
    let lowest = frequencies.partition_point(|&hz| hz < LOWEST_GAMMA_HZ);
    let tallies = Tallies::new(blocks)
        .with("synchrony", blocks.synchrony(window))
        .with("spectrum", blocks.spectrum(SPECTRUM));
    tallies.estimate(|sums, seconds| {
        let mut out = Quantities::default();
        let scalar =
            |label: &str, unit, value| Quantity::scalar(format!("{label}{of}"), unit, value);
        let synchrony = Synchrony::from_slice(sums.get("synchrony"));
        let rate = synchrony.0[0] / (seconds * units);
        out.put(
            format!("rate{suffix}_hz"),
            scalar("Firing rate", "Hz", rate)
                .floor(ErrorFloor::count(synchrony.0[0], 1.0 / (seconds * units))),
        );
        out.put(
            format!("ssi{suffix}"),
            scalar("Spike synchrony index", "", synchrony.index(units))
                .floor(synchrony.floor(synchrony.index(units))),
        );
        let quotient = synchrony.quotient(milliseconds(window as f64) / 1e3 / seconds);
        out.put(
            format!("ssi_quotient{suffix}"),
            scalar("SSI over rate × window", "", quotient).floor(synchrony.floor(quotient)),
        );

        let power = SPECTRUM.power(sums.get("spectrum"), units, TICK_S);
        let highest = peak(&power[lowest..])
            .filter(|&(_, power)| power > 0.0)
            .map_or(f64::NAN, |(k, _)| frequencies[lowest + k]);
        let highest = scalar("Peak of the spectrum, from 30 Hz", "Hz", highest)
            .spread(Spread::Bootstrap)
            .floor(SPECTRUM.peak_floor(sums.get("spectrum"), TICK_S));
        out.put(
            format!("peak_frequency{suffix}_hz"),
            highest.or_undefined("no window of 0.2 s has a rate that varies"),
        );
        let power = Curve::new(frequencies.clone(), power);
        let power = Quantity::curve(format!("Power{of}"), "Hz", "frequency (Hz)", power)
            .floor(SPECTRUM.power_floor(sums.get("spectrum"), units, TICK_S));
        out.put(format!("power_spectrum{suffix}_hz"), power.or_undefined(SHORT));
        out
    })
}
