//! The estimates of one trial. Each is another network, so they are formed before any averaging.

use super::super::Parameters;
use super::layout::{self, EXCERPT_BIN_MS, SPECTRUM, TICK_S, TrialLayout};
use crate::estimators::rhythm::gamma::{LAGS, peak_height};
use crate::estimators::rhythm::{Synchrony, fractions};
use crate::experiment::Sums;
use crate::models::common::averages;

/// With fewer samples at the far lags there is no chance level.
const FEWEST_FAR_SAMPLES: f64 = 100.0;

/// Values that are averaged over the trials in which they are defined.
#[derive(Default)]
struct Summary(Sums);

impl Summary {
    fn put(&mut self, name: &str, values: impl IntoIterator<Item = f64>) {
        self.0 = std::mem::take(&mut self.0).with(name, averages::summands(values));
    }

    /// Keeps one trial's values apart, in its own row of a table of `rows`.
    fn put_row(&mut self, name: &str, (row, rows): (usize, usize), values: &[f64]) {
        let cells = (0..rows)
            .flat_map(|k| values.iter().map(move |&value| if k == row { value } else { f64::NAN }));
        if row < rows {
            self.put(name, cells);
        }
    }
}

/// The `length` averages of that name in summed summaries; NaN where no trial defined one.
pub fn mean(summaries: &Sums, name: &str, length: usize) -> Vec<f64> {
    averages::means(summaries.get(name), length)
}

pub fn summarise(p: &Parameters, trial: &Sums) -> Sums {
    let (layout, mut out) = (TrialLayout::new(p), Summary::default());
    let ran_away = trial.one(layout::RUNAWAY) > 0.0;
    out.put(layout::RUNAWAY, [f64::from(ran_away)]);
    if !ran_away {
        out.put(layout::OVERSHOT, [trial.one(layout::OVERSHOT)]);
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
    for (kind, name) in ["rate_e_hz", "rate_i_hz"].into_iter().enumerate() {
        let spikes = trial.get(layout::SPIKES).iter().skip(kind).step_by(2);
        out.put(name, spikes.zip(cells(kind)).map(|(spikes, cells)| spikes / (cells * seconds)));
    }
    let synchrony = trial.get(layout::SYNCHRONY).chunks(2).map(Synchrony::from_slice);
    let window_share = layout.near.window as f64 * TICK_S / seconds;
    out.put("ssi", synchrony.clone().zip(cells(0)).map(|(sums, cells)| sums.index(cells)));
    out.put("ssi_quotient", synchrony.map(|sums| sums.quotient(window_share)));

    let spectra = trial.get(layout::SPECTRA).chunks(SPECTRUM.zeros().len()).zip(cells(0));
    out.put(
        "power_spectra_hz",
        spectra.flat_map(|(sums, cells)| SPECTRUM.power(sums, cells, TICK_S)),
    );
    out.put("isi_fraction", fractions(trial.get(layout::INTERVALS)));
    out.put("event_fraction", fractions(trial.get(layout::EVENTS)));

    let excerpt = trial.get(layout::EXCERPT).chunks(layout.excerpt_bins).zip(cells(0));
    let rates = excerpt.flat_map(|(counts, cells)| {
        counts.iter().map(move |count| 1e3 * count / (cells * EXCERPT_BIN_MS))
    });
    out.put("excerpt_rate_hz", rates);
}

fn correlations(out: &mut Summary, layout: &TrialLayout, trial: &Sums) {
    let curve = |pair| layout.near.correlation(trial.get(layout::NEAR), pair);
    let curves: Vec<Vec<f64>> = (0..layout.pairs.len()).map(curve).collect();
    let (populations, rest) = curves.split_at(layout.samples().start);
    let (samples, all) = rest.split_at(layout.samples().len());
    let each = |curves: &[Vec<f64>], f: fn(&[f64]) -> f64| -> Vec<f64> {
        curves.iter().map(|curve| f(curve)).collect()
    };
    out.put("correlations", populations.concat());
    out.put("peak_correlation", each(populations, peak_height));
    out.put("sample_correlations", samples.concat());
    out.put("sample_correlation", each(samples, peak_height));
    out.put("all_correlations", all.concat());

    let row = (trial.one(layout::TRIAL) as usize, layout.kept_trials);
    out.put_row("correlation_by_trial", row, &populations[layout.pair[1]]);
    out.put_row("sample_response_by_trial_ms", row, &each(samples, layout::response_time_ms));
    out.put_row("all_peaks_by_trial", row, &each(all, peak_height));
}

/// The maximum over as many lags, so far out that the true correlation is zero. Fewer samples fit
/// there, and noise goes as one over their root, so it is scaled to the samples of the near lags.
fn chance(out: &mut Summary, layout: &TrialLayout, trial: &Sums) {
    let (far, near) = (trial.get(layout::FAR), trial.get(layout::NEAR));
    if layout.far.samples(far) < FEWEST_FAR_SAMPLES {
        return;
    }
    let scale = (layout.far.samples(far) / layout.near.samples(near)).sqrt();
    let level = |pair| {
        let curve = layout.far.correlation(far, pair);
        scale * curve.chunks(LAGS).map(peak_height).sum::<f64>() / (curve.len() / LAGS) as f64
    };
    out.put("chance_correlation", (0..layout.sizes.len()).map(level));
    out.put("sample_chance_correlation", layout.samples().map(level));
}
