//! Rate, synchrony and spectrum of all the units and of each group, as `gamma-motifs` has them.

use super::blocks::Blocks;
use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
use super::tallies::Tallies;
use crate::estimators::floor::ErrorFloor;
use crate::estimators::rhythm::gamma::{LOWEST_GAMMA_HZ, spectrum};
use crate::estimators::rhythm::{Spectrum, Synchrony, peak};
use crate::experiment::{Quantities, QuantitySpec};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

const SPECTRUM: Spectrum = spectrum(TICKS_PER_MS as u64);
const TICK_S: f64 = 1e-3 / TICKS_PER_MS as f64;
const SHORT: &str =
    "the recording, or each of its trials or epochs, is shorter than a window of 0.2 s";

/// For all the units, and then for each group.
pub fn measure(plan: &Plan) -> Vec<Quantities> {
    let whole = [&q::RATE, &q::SSI, &q::SSI_QUOTIENT, &q::POWER, &q::PEAK_FREQUENCY];
    let mut parts = vec![of_units(&plan.blocks, plan.units(), plan.window, whole)];
    for group in &plan.populations {
        let mut is_member = vec![false; plan.kept.count()];
        group.members.iter().for_each(|&unit| is_member[unit] = true);
        let blocks = plan.blocks.select(|unit| is_member[unit as usize].then_some(unit));
        let specs = [
            &q::GROUP_RATE,
            &q::GROUP_SSI,
            &q::GROUP_SSI_QUOTIENT,
            &q::GROUP_POWER,
            &q::GROUP_PEAK_FREQUENCY,
        ];
        let specs = specs.map(|family| family.of(&[&group.name]));
        parts.push(of_units(&blocks, group.size.into(), plan.window, specs.each_ref()));
    }
    parts
}

fn of_units(blocks: &Blocks, units: f64, window: u64, specs: [&QuantitySpec; 5]) -> Quantities {
    let [rate, ssi, ssi_quotient, spectrum, peak_frequency] = specs;
    let frequencies = SPECTRUM.frequencies(TICK_S);
    let lowest = frequencies.partition_point(|&hz| hz < LOWEST_GAMMA_HZ);
    let tallies = Tallies::new(blocks)
        .with("synchrony", blocks.synchrony(window))
        .with("spectrum", blocks.spectrum(SPECTRUM));
    tallies.estimate(|sums, seconds| {
        let mut out = Quantities::default();
        let synchrony = Synchrony::from_slice(sums.get("synchrony"));
        let (spikes, exposure) = (synchrony.0[0], seconds * units);
        out.add(rate.scalar(spikes / exposure).floor(ErrorFloor::count(spikes, 1.0 / exposure)));
        let quotient = synchrony.quotient(milliseconds(window as f64) / 1e3 / seconds);
        for (spec, value) in [(ssi, synchrony.index(units)), (ssi_quotient, quotient)] {
            out.add(spec.scalar(value).floor(synchrony.floor(value)));
        }

        let products = sums.get("spectrum");
        let power = SPECTRUM.power(products, units, TICK_S);
        let highest = peak(&power[lowest..])
            .filter(|&(_, power)| power > 0.0)
            .map_or(f64::NAN, |(k, _)| frequencies[lowest + k]);
        let highest = peak_frequency.scalar(highest).floor(SPECTRUM.peak_floor(products, TICK_S));
        out.add(highest.or_undefined("no window of 0.2 s has a rate that varies"));
        let power = spectrum.curve(Curve::new(frequencies.clone(), power));
        out.add(power.floor(SPECTRUM.power_floor(products, units, TICK_S)).or_undefined(SHORT));
        out
    })
}
