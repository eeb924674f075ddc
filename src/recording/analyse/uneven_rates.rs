//! A group's covariances are centred on its mean rate, as in `lif-network`, whose neurons are alike.
//!
//! Where the rates of its N units have a variance q, that lowers the covariance within the group by
//! q/(N − 1) at every lag, and raises the autocovariance by q. This says so where it matters.

use super::blocks::Blocks;
use super::plan::Plan;
use super::quantities::{self as q, joined_names};
use crate::experiment::Quantities;
use crate::text::format::rounded;

/// The chance variance of the rates must be exceeded by so many of its standard deviations.
const SIGNIFICANCE: f64 = 4.0;
const WHY: &str = "the units of a group differ in rate";

/// `groups` gives the group of each unit of `blocks`, and `found` holds their covariances.
pub fn add_note(found: &mut Quantities, plan: &Plan, blocks: &Blocks, groups: &[usize]) {
    let mut rates = vec![0.0; groups.len()];
    let (seconds, spans) = (blocks.seconds(), 0..blocks.spans.len());
    for spike in spans.flat_map(|span| blocks.spikes_in(span)) {
        rates[spike.unit as usize] += 1.0 / seconds;
    }
    let (fano_factor, fano_error) = found.read(&q::FANO_FACTOR, None);
    let (mut shifts, mut summed_variance) = (Vec::new(), 0.0);
    for (a, group) in plan.populations.iter().enumerate().filter(|(_, group)| group.size > 1) {
        let own = || rates.iter().zip(groups).filter(|(_, group)| **group == a).map(|(r, _)| r);
        let size = f64::from(group.size);
        let mean = own().sum::<f64>() / size;
        let by_chance = fano_factor.max(1.0) * mean / seconds;
        let variance = own().map(|r| r * r).sum::<f64>() / size - mean * mean - by_chance;
        if variance <= SIGNIFICANCE * by_chance * (2.0 / size).sqrt() {
            continue;
        }
        summed_variance += size * variance;
        let (spec, shift) =
            (q::COVARIANCE.of(&[&joined_names(&group.name, &group.name)]), variance / (size - 1.0));
        let errors = found.curve(&spec).error;
        if errors.iter().any(|&error| error < shift) {
            found.caveat(&spec, WHY);
            let shift = rounded(shift, 2);
            shifts.push(format!("the covariance within {} is {shift} Hz² too low", group.name));
        }
    }
    // The taper's area is one and a half times the longest lag.
    let area = 1.5e-3 * plan.longest_lag as f64 * plan.bin_ms();
    let shift = area * summed_variance / rates.iter().sum::<f64>();
    if shift > fano_error {
        found.caveat(&q::FANO_FACTOR, WHY);
        found.caveat(&q::AUTOCOVARIANCE, WHY);
        shifts.push(format!("the Fano factor is {} too high", rounded(shift, 2)));
    }
    if !shifts.is_empty() {
        let text = format!(
            "The units of a group differ in rate, and its covariances are measured from its mean rate. So {}, and the integral correlations are off too. Group units of like rate, or use the matrices of all pairs, which are not affected.",
            shifts.join(", ")
        );
        found.note(q::UNEVEN_RATES, text);
    }
}
