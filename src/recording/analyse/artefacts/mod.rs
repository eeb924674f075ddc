//! What looks like correlation and is not: pauses, drift, and bins that beat against the samples.

mod drift;
mod gaps;
mod sampling;
#[cfg(test)]
mod tests;

use super::plan::{Plan, milliseconds};
use super::quantities as q;
use crate::experiment::Quantities;
use crate::text::format::{number, rounded, shorten};
use gaps::Gaps;

/// The chance that each of the two tests, for gaps and for drift, wrongs a steady recording.
const FALSE_ALARMS: f64 = 1e-3;

/// Adds a note on each that is found. `sample_period` is in ticks, if the files or a flag gave it.
pub fn add_notes(out: &mut Quantities, plan: &Plan, sample_period: Option<f64>) {
    let gaps = Gaps::find(&plan.blocks, FALSE_ALARMS);
    let found = [
        (q::GAPS, gap_note(plan, &gaps)),
        (q::DRIFT, drift_note(plan, &gaps)),
        (q::UNEVEN_BINS, bin_note(plan, sample_period)),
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
    let share = rounded(100.0 * gaps.ticks() as f64 / plan.blocks.span.length() as f64, 2);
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
         the shared silence lowers the rates and looks like correlation. To leave {those} out, analyse \
         one stretch at a time; the longest is --from-ms {from} --to-ms {to} (From and To in the lab)."
    ))
}

/// Of all units together, of each unit of the pair, and of each group.
fn drift_note(plan: &Plan, gaps: &Gaps) -> Option<String> {
    let pair = &plan.pair[..1 + usize::from(plan.pair[0] != plan.pair[1])];
    let mut names = vec!["all units together".to_string()];
    names.extend(
        pair.iter().map(|&unit| format!("unit {}", shorten(&plan.names[unit].to_string()))),
    );
    let mut groups = vec![None; plan.names.len()];
    for group in &plan.populations {
        group.members.iter().for_each(|&unit| groups[unit] = Some(names.len()));
        names.push(format!("group {}", group.name));
    }
    let mut counts = vec![vec![0.0; drift::BINS]; names.len()];
    let recorded = plan.blocks.span.length() - gaps.ticks();
    for (tick, unit) in gaps.closed(&plan.blocks) {
        let bin =
            ((tick as f64 / recorded as f64 * drift::BINS as f64) as usize).min(drift::BINS - 1);
        let own = pair.iter().position(|&other| other == unit).map(|side| 1 + side);
        [Some(0), own, groups[unit]]
            .into_iter()
            .flatten()
            .for_each(|train| counts[train][bin] += 1.0);
    }
    let level = FALSE_ALARMS / names.len() as f64;
    let describe = |(name, counts): (&String, &Vec<f64>)| {
        // One or two bursts in a short recording are no drift.
        let active = counts.chunks(drift::BINS / 100).filter(|part| part.iter().any(|&n| n > 0.0));
        if active.count() as f64 / 100.0 * (recorded as f64) < gaps::MIN_STRETCH as f64 {
            return None;
        }
        let [low, high] =
            drift::find(counts, level)?.map(|spikes| rounded(spikes / seconds(recorded as f64), 3));
        Some(format!("{name} ({low} to {high} spikes/s)"))
    };
    let drifting: Vec<String> = names.iter().zip(&counts).filter_map(describe).collect();
    (!drifting.is_empty()).then(|| {
        format!(
            "The recording is not steady: the rate drifts for {}. Rates that drift together look like \
             correlation, most of all in long windows, and the error bars assume a steady rate. Choose \
             a stretch where it is level with --from-ms and --to-ms (From and To in the lab).",
            drifting.join(", ")
        )
    })
}

fn bin_note(plan: &Plan, stated: Option<f64>) -> Option<String> {
    let bin = plan.blocks.span.bin as f64;
    let period = sampling::period(&plan.blocks, plan.names.len(), stated)?;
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
