//! How the pair responds to the event: its PSTHs and tuning, and its signal and noise correlation.

use super::all_pairs::{Tuning, noise_matrix};
use super::blocks::Blocks;
use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
use super::spans::Trials;
use super::tallies::{Tallies, jackknife};
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Quantity};
use crate::numerics::grid::tidy;
use crate::plot::Curve;

/// What the figures of the trials are drawn from.
pub struct Responses<'a> {
    pub trials: &'a Trials,
    /// For A and for B, the spikes of each trial in ticks from the start of its window.
    pub trains: [&'a [Vec<u64>]; 2],
}

impl Responses<'_> {
    /// The centres of the whole bins of a PSTH, in ms from the event.
    fn times(&self, plan: &Plan) -> Vec<f64> {
        let centre = |bin: u64| self.trials.from as f64 + (bin as f64 + 0.5) * plan.psth_bin as f64;
        (0..plan.blocks.spans[0].length / plan.psth_bin)
            .map(|bin| tidy(milliseconds(centre(bin))))
            .collect()
    }

    /// `blocks` hold only the units at these places.
    pub fn measure(&self, plan: &Plan, blocks: &Blocks, pair: [usize; 2]) -> Quantities {
        let mut out = self.psths(plan, blocks, pair);
        out.add(q::TRIALS.scalar(blocks.spans.len() as f64));
        if pair[0] != pair[1] {
            let (value, error) = noise_matrix(blocks, 2, self.trials, &mut drop).get(0, 1);
            let why = if self.trials.has_repeats() {
                "a count never varies within a condition"
            } else {
                q::NO_REPEATS
            };
            let mut noise = q::NOISE.scalar(value).or_undefined(why);
            noise.set_errors(vec![error]);
            out.add(noise);
            out.add(self.signal_correlation(blocks));
        }
        out
    }

    fn psths(&self, plan: &Plan, blocks: &Blocks, pair: [usize; 2]) -> Quantities {
        let (times, specs) = (self.times(plan), [&q::PSTH_A, &q::PSTH_B]);
        let mut tallies = Tallies::new(blocks);
        for (spec, own) in specs.into_iter().zip(pair) {
            let bin = |tick: u64, unit: usize| {
                let bin = (tick / plan.psth_bin) as usize;
                (unit == own && bin < times.len()).then_some(bin)
            };
            tallies = tallies.with(&spec.name, blocks.counts(times.len(), bin));
        }
        tallies.estimate(|sums, seconds| {
            let hz = blocks.spans[0].length as f64 / plan.psth_bin as f64 / seconds;
            let mut out = Quantities::default();
            for spec in specs {
                let counts = sums.get(&spec.name);
                let floors = counts.iter().map(|&spikes| ErrorFloor::count(spikes, hz));
                out.add(
                    spec.curve(Curve::new(times.clone(), counts.into()).scaled(hz)).floors(floors),
                );
            }
            out
        })
    }

    fn signal_correlation(&self, blocks: &Blocks) -> Quantity {
        let without = |block| vec![Tuning::new(blocks, 2, self.trials, block).correlation(0, 1)];
        let value = without(None);
        let why = match self.trials.repeats.len() {
            ..3 => "it needs three conditions",
            _ => "a unit's mean count is the same in every condition",
        };
        let fewest =
            self.trains.map(|unit| unit.iter().map(Vec::len).sum::<usize>()).into_iter().min();
        // Without repeats there is nothing to leave out.
        let events = if self.trials.has_repeats() { fewest.unwrap_or(0) } else { 0 };
        let mut signal =
            q::SIGNAL.scalar(value[0]).floor(ErrorFloor::needs(events as f64)).or_undefined(why);
        signal.set_errors(jackknife(blocks, &value, |block| without(Some(block))));
        signal
    }
}
