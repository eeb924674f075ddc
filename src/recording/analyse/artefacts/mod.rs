//! What looks like correlation and is not: pauses, drift, bins that beat against the samples, and
//! spikes that were sorted into two units.

mod drift;
pub mod duplicates;
mod gaps;
mod sampling;
#[cfg(test)]
mod tests;

use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
use super::spans::Trials;
use crate::experiment::Quantities;
use crate::recording::read::phrase::counted;
use crate::text::format::{number, rounded};
use gaps::Gaps;

/// The chance that each of the two tests, for gaps and for drift, wrongs a steady recording.
const FALSE_ALARMS: f64 = 1e-3;

/// A trial without spikes is remarked on if nine in ten have at least so many.
const MIN_USUAL_SPIKES: usize = 20;

/// The ticks in a sample, if the spike times lie on a grid.
pub fn sample_period(plan: &Plan) -> Option<f64> {
    let blocks = &plan.blocks;
    let interval = blocks.length() as f64 * plan.kept.count() as f64 / blocks.spike_count() as f64;
    let spikes = match blocks.spans.len() {
        1 => blocks.spikes_in(0),
        _ => &plan.reading.recording.spikes,
    };
    sampling::period(spikes, interval, plan.reading.sample_period)
}

/// The share by which bins that are no whole number of samples raise some lags of a correlogram.
pub fn comb(plan: &Plan, period: Option<f64>) -> f64 {
    period.and_then(|period| sampling::comb(plan.blocks.bin as f64, period)).unwrap_or(0.0)
}

/// Adds a note on each that is found. `period` is the [`sample_period`].
pub fn add_notes(out: &mut Quantities, plan: &Plan, period: Option<f64>) {
    // Silences within trials may well be responses.
    let (gaps, silences) = if plan.trials.is_some() {
        (Gaps::default(), silent_trials_note(plan))
    } else {
        let gaps = Gaps::find(&plan.blocks, FALSE_ALARMS);
        let note = gap_note(plan, &gaps);
        (gaps, note)
    };
    let found = [
        (q::GAPS, silences),
        (q::DRIFT, drift_note(plan, &gaps)),
        (q::UNEVEN_BINS, bin_note(plan, period)),
    ];
    for (id, note) in found {
        note.into_iter().for_each(|note| out.note(id, note));
    }
}

fn seconds(ticks: f64) -> f64 {
    milliseconds(ticks) / 1e3
}

fn gap_note(plan: &Plan, gaps: &Gaps) -> Option<String> {
    let longest = gaps.silences.iter().max_by_key(|gap| gap.end.abs_diff(gap.start))?;
    let [start, end] =
        [longest.start, longest.end].map(|tick| number(milliseconds(tick as f64).round()));
    let share = rounded(100.0 * gaps.ticks() as f64 / plan.blocks.length() as f64, 2);
    let (found, those) = match gaps.silences.len() {
        1 => (format!("a gap from {start} to {end} ms"), "it"),
        count => (format!("{count} gaps, the longest from {start} to {end} ms"), "them"),
    };
    let stretch =
        gaps.stretches.iter().max_by_key(|stretch| stretch.end.abs_diff(stretch.start))?;
    let (from, to) =
        (milliseconds(stretch.start as f64).ceil(), milliseconds(stretch.end as f64).floor());
    Some(format!(
        "The recording has {found}: no unit fires for {share}% of the time. If recording was paused, \
         the shared silence lowers the rates and looks like correlation. To leave {those} out, give \
         the times that were recorded as --epochs, or the trials as --trials. Or analyse one stretch: the \
         longest is --from-ms {from} --to-ms {to} (From and To in the lab)."
    ))
}

fn silent_trials_note(plan: &Plan) -> Option<String> {
    let counts = (0..plan.blocks.spans.len()).map(|trial| plan.blocks.spikes_in(trial).len());
    let silent = counts.clone().filter(|&spikes| spikes == 0).count();
    let sparse = counts.clone().filter(|spikes| (1..MIN_USUAL_SPIKES).contains(spikes)).count();
    (silent > 0 && 10 * sparse < counts.len() - silent).then(|| {
        format!(
            "No unit fires in {}, which may lie in a gap of the recording. The shared silence \
             lowers the rates and looks like noise correlation. Take such trials out of the table, \
             or give the times that were recorded as --epochs.",
            counted(silent, "trial")
        )
    })
}

/// Takes out of each trial's count what its condition explains.
fn level_conditions(counts: &mut [f64], trials: &Trials) {
    let overall = counts.iter().sum::<f64>() / counts.len() as f64;
    for repeats in &trials.repeats {
        let own = repeats.iter().map(|&trial| counts[trial]).sum::<f64>() / repeats.len() as f64;
        repeats.iter().for_each(|&trial| counts[trial] += overall - own);
    }
}

/// Of all units together, of each unit of the pair, and of each group.
fn drift_note(plan: &Plan, gaps: &Gaps) -> Option<String> {
    let pair = &plan.pair[..1 + usize::from(plan.pair[0] != plan.pair[1])];
    let mut names = vec!["all units together".to_string()];
    names.extend(pair.iter().map(|&unit| format!("unit {}", plan.name(unit))));
    let mut groups = vec![None; plan.kept.count()];
    for group in &plan.populations {
        group.members.iter().for_each(|&unit| groups[unit] = Some(names.len()));
        names.push(format!("group {}", group.name));
    }
    let bins = plan.trials.as_ref().map_or(drift::BINS, |_| plan.blocks.spans.len());
    if bins < drift::MIN_BINS {
        return None;
    }
    let mut counts = vec![vec![0.0; bins]; names.len()];
    let recorded = plan.blocks.length() - gaps.ticks();
    gaps.visit_closed(&plan.blocks, |tick, unit| {
        let bin = match plan.trials {
            Some(_) => (tick / plan.blocks.spans[0].length) as usize,
            None => ((tick as f64 / recorded as f64 * bins as f64) as usize).min(bins - 1),
        };
        let own = pair.iter().position(|&other| other == unit).map(|side| 1 + side);
        [Some(0), own, groups[unit]]
            .into_iter()
            .flatten()
            .for_each(|train| counts[train][bin] += 1.0);
    });
    if let Some(trials) = &plan.trials {
        counts.iter_mut().for_each(|counts| level_conditions(counts, trials));
    }
    let level = FALSE_ALARMS / names.len() as f64;
    let describe = |(name, counts): (&String, &Vec<f64>)| {
        // One or two bursts in a short recording are no drift.
        let parts = counts.chunks(bins.div_ceil(100));
        let active = parts.clone().filter(|part| part.iter().any(|&n| n > 0.0));
        if active.count() as f64 / parts.len() as f64 * (recorded as f64) < gaps::MIN_STRETCH as f64
        {
            return None;
        }
        let [low, high] = drift::find(counts, level)?
            .map(|spikes| rounded(spikes.max(0.0) / seconds(recorded as f64), 3));
        Some(format!("{name} ({low} to {high} spikes/s)"))
    };
    let drifting: Vec<String> = names.iter().zip(&counts).filter_map(describe).collect();
    (!drifting.is_empty()).then(|| {
        format!(
            "The recording is not steady: the rate drifts for {}. Rates that drift together look like \
             correlation, most of all in long windows, and the error bars assume a steady rate. Choose \
             stretches where it is level with --epochs, or one with --from-ms and --to-ms (From and To in \
             the lab); --units leaves out units that drift.",
            drifting.join(", ")
        )
    })
}

fn bin_note(plan: &Plan, period: Option<f64>) -> Option<String> {
    let bin = plan.blocks.bin as f64;
    let period = period?;
    let comb = sampling::comb(bin, period)?;
    Some(format!(
        "The spike times lie on a grid of {} ms, and a bin of {} ms is not a whole number of samples but {}. \
         Some bins hold more samples than others, which lays a comb of about {}% over correlograms and \
         covariances. Give --bin-ms {} (Bin in the lab).",
        rounded(milliseconds(period), 5),
        number(plan.bin_ms()),
        rounded(bin / period, 5),
        rounded(100.0 * comb, 2),
        milliseconds(sampling::whole_bin(bin, period)),
    ))
}
