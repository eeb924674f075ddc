//! Signal correlation: Pearson's coefficient of two units' mean counts over the conditions.

use crate::recording::analyse::blocks::Blocks;
use crate::recording::analyse::spans::Trials;

/// Through two points there is always a line.
const MIN_CONDITIONS: usize = 3;

/// Each unit's mean counts, less their own mean and scaled to length 1; NaN if they are all alike.
pub struct Tuning(Vec<Vec<f64>>);

impl Tuning {
    /// The trials of the block `without` are left out, except in a condition that has no others.
    pub fn new(blocks: &Blocks, units: usize, trials: &Trials, without: Option<usize>) -> Self {
        let block_of = blocks.of_each_trial();
        let mut means = vec![vec![0.0; trials.repeats.len()]; units];
        for (condition, repeats) in trials.repeats.iter().enumerate() {
            let mut kept = repeats.clone();
            kept.retain(|&trial| Some(block_of[trial]) != without);
            let kept = if kept.is_empty() { repeats } else { &kept };
            let spikes = kept.iter().flat_map(|&trial| blocks.spikes_in(trial));
            spikes.for_each(|spike| means[spike.unit as usize][condition] += 1.0);
            means.iter_mut().for_each(|unit| unit[condition] /= kept.len() as f64);
        }
        for unit in &mut means {
            let varies = unit.len() >= MIN_CONDITIONS && unit.iter().any(|&mean| mean != unit[0]);
            let overall = unit.iter().sum::<f64>() / unit.len() as f64;
            let squares: f64 = unit.iter().map(|mean| (mean - overall) * (mean - overall)).sum();
            let length = if varies { squares.sqrt() } else { f64::NAN };
            unit.iter_mut().for_each(|mean| *mean = (*mean - overall) / length);
        }
        Self(means)
    }

    pub fn correlation(&self, a: usize, b: usize) -> f64 {
        self.0[a].iter().zip(&self.0[b]).map(|(a, b)| a * b).sum::<f64>().clamp(-1.0, 1.0)
    }
}
