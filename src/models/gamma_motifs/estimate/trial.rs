//! The estimates of one trial. Each is another network, so they are formed before any averaging.

use super::super::layout::{self, EXCERPT_BIN_MS, SPECTRUM, TICK_S, TrialLayout};
use super::super::{Parameters, quantities as q};
use crate::estimators::rhythm::gamma::{LAGS, peak_height};
use crate::estimators::rhythm::{Synchrony, fractions};
use crate::experiment::{QuantitySpec, Sums};
use crate::models::common::averages;

/// With fewer samples at the far lags there is no chance level.
const MIN_FAR_SAMPLES: f64 = 100.0;

/// Values that are averaged over the trials in which they are defined.
#[derive(Default)]
struct Summary(Sums);

impl Summary {
    fn add_named(&mut self, name: &str, values: impl IntoIterator<Item = f64>) {
        self.0 = std::mem::take(&mut self.0).with(name, averages::summands(values));
    }

    fn add(&mut self, spec: &QuantitySpec, values: impl IntoIterator<Item = f64>) {
        self.add_named(&spec.name, values);
    }

    /// Keeps one trial's values apart, in its own row of a table of `rows`.
    fn add_row(&mut self, spec: &QuantitySpec, (row, rows): (usize, usize), values: &[f64]) {
        let cells = (0..rows)
            .flat_map(|k| values.iter().map(move |&value| if k == row { value } else { f64::NAN }));
        if row < rows {
            self.add(spec, cells);
        }
    }
}

/// The `length` averages of a quantity in summed summaries; NaN where no trial defined one.
pub fn mean(summaries: &Sums, spec: &QuantitySpec, length: usize) -> Vec<f64> {
    averages::means(summaries.get(&spec.name), length)
}

pub fn summarise(p: &Parameters, trial: &Sums) -> Sums {
    let (layout, mut out) = (TrialLayout::new(p), Summary::default());
    let ran_away = trial.one(layout::RUNAWAY) > 0.0;
    out.add_named(layout::RUNAWAY, [f64::from(ran_away)]);
    if !ran_away {
        out.add_named(layout::OVERSHOT, [trial.one(layout::OVERSHOT)]);
        populations(&mut out, &layout, trial);
        correlations(&mut out, &layout, trial);
        chance(&mut out, &layout, trial);
        for name in layout::POOLED {
            out.0 = out.0.with(name, trial.get(name));
        }
    }
    out.0
}

fn populations(out: &mut Summary, layout: &TrialLayout, trial: &Sums) {
    let seconds = trial.one(layout::SECONDS);
    let cells = |kind: usize| layout.sizes.iter().map(move |sizes| f64::from(sizes[kind]));
    for (kind, spec) in q::RATES.into_iter().enumerate() {
        let spikes = trial.get(layout::SPIKES).iter().skip(kind).step_by(2);
        out.add(spec, spikes.zip(cells(kind)).map(|(spikes, cells)| spikes / (cells * seconds)));
    }
    let synchrony = trial.get(layout::SYNCHRONY).chunks(2).map(Synchrony::from_slice);
    let window_share = layout.near.window as f64 * TICK_S / seconds;
    out.add(&q::SSI, synchrony.clone().zip(cells(0)).map(|(sums, cells)| sums.index(cells)));
    out.add(&q::SSI_QUOTIENTS, synchrony.map(|sums| sums.quotient(window_share)));

    let spectra = trial.get(layout::SPECTRA).chunks(SPECTRUM.zeros().len()).zip(cells(0));
    out.add(&q::SPECTRA, spectra.flat_map(|(sums, cells)| SPECTRUM.power(sums, cells, TICK_S)));
    out.add(&q::INTERVALS, fractions(trial.get(layout::INTERVALS)));
    out.add(&q::EVENTS, fractions(trial.get(layout::EVENTS)));

    let excerpt = trial.get(layout::EXCERPT).chunks(layout.excerpt_bins).zip(cells(0));
    let rates = excerpt.flat_map(|(counts, cells)| {
        counts.iter().map(move |count| 1e3 * count / (cells * EXCERPT_BIN_MS))
    });
    out.add(&q::EXCERPT, rates);
}

fn correlations(out: &mut Summary, layout: &TrialLayout, trial: &Sums) {
    let curve = |pair| layout.near.correlation(trial.get(layout::NEAR), pair);
    let curves: Vec<Vec<f64>> = (0..layout.pairs.len()).map(curve).collect();
    let (populations, rest) = curves.split_at(layout.samples().start);
    let (samples, all) = rest.split_at(layout.samples().len());
    let each = |curves: &[Vec<f64>], f: fn(&[f64]) -> f64| -> Vec<f64> {
        curves.iter().map(|curve| f(curve)).collect()
    };
    out.add(&q::CORRELATIONS, populations.concat());
    out.add(&q::PEAKS, each(populations, peak_height));
    out.add(&q::SAMPLE_CORRELATIONS, samples.concat());
    out.add(&q::SAMPLE_PEAKS, each(samples, peak_height));
    out.add(&q::ALL_CORRELATIONS, all.concat());

    let row = (trial.one(layout::TRIAL) as usize, layout.kept_trials);
    out.add_row(&q::CORRELATION_BY_TRIAL, row, &populations[layout.pair[1]]);
    out.add_row(&q::SAMPLE_RESPONSES, row, &each(samples, layout::response_time_ms));
    out.add_row(&q::ALL_PEAKS, row, &each(all, peak_height));
}

/// The maximum over as many lags, so far out that the true correlation is zero. Fewer samples fit
/// there, and noise goes as one over their root, so it is scaled to the samples of the near lags.
fn chance(out: &mut Summary, layout: &TrialLayout, trial: &Sums) {
    let (far, near) = (trial.get(layout::FAR), trial.get(layout::NEAR));
    if layout.far.samples(far) < MIN_FAR_SAMPLES {
        return;
    }
    let scale = (layout.far.samples(far) / layout.near.samples(near)).sqrt();
    let level = |pair| {
        let curve = layout.far.correlation(far, pair);
        scale * curve.chunks(LAGS).map(peak_height).sum::<f64>() / (curve.len() / LAGS) as f64
    };
    out.add(&q::CHANCES, (0..layout.sizes.len()).map(level));
    out.add(&q::SAMPLE_CHANCES, layout.samples().map(level));
}
