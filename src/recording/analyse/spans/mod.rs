//! Which times are analysed: the whole recording, its epochs, or a window of each trial.

mod allowed;
mod extent;
#[cfg(test)]
mod tests;
mod trials;

use allowed::Allowed;
use extent::Extent;
pub use trials::Trials;

use super::blocks::{Blocks, Span};
use super::intervals;
use super::selection::Units;
use super::settings::{Settings, milliseconds, quoted};
use crate::experiment::{Error, NoteId};
use crate::recording::read::phrase::counted;
use crate::text::format::rounded;

/// Of trials, or of epochs.
const MAX_SPANS: usize = 100_000;
/// Each span starts every unit's intervals afresh.
const MAX_SPANS_TIMES_UNITS: usize = 1_000_000_000;

/// What is said of how the settings were understood.
#[derive(Default)]
pub struct Remarks {
    pub assumed: Vec<String>,
    /// What may not be as the user meant.
    pub notes: Vec<(NoteId, String)>,
}

impl Remarks {
    pub fn note(&mut self, id: NoteId, text: String) {
        self.notes.push((id, text));
    }
}

/// The spikes of the `kept` units in the spans, and the trials if the spans are trials.
pub fn choose<'a>(
    kept: &Units<'a>,
    settings: &Settings,
    bin: u64,
    remarks: &mut Remarks,
) -> Result<(Blocks<'a>, Option<Trials>), Error> {
    let reading = kept.reading;
    let (spikes, allowed) = (&reading.recording.spikes[..], Allowed::new(kept, settings, remarks)?);
    let (all, trials, field, what) = if let Some((blocks, trials)) =
        trials::choose(reading, settings, &allowed, bin, remarks)?
    {
        let what = trials.describe(blocks.spans[0].length);
        (blocks, Some(trials), "trial_ms", what)
    } else if let Some((field, times)) = allowed.times(spikes, remarks)? {
        let span = |range: &std::ops::Range<i64>| Span {
            start: range.start,
            length: range.end.abs_diff(range.start),
        };
        let [start, end] = [times[0].start, times[times.len() - 1].end].map(quoted);
        let seconds = rounded(milliseconds(intervals::length(&times) as f64) / 1e3, 6);
        let spans = counted(times.len(), "span");
        let what =
            format!("The analysis covers {seconds} s in {spans} between {start} and {end} ms");
        (Blocks::of_time(times.iter().map(span).collect(), bin, spikes.into()), None, field, what)
    } else {
        let span = Extent::of(spikes).whole_bins(allowed.from, allowed.to, bin as i64)?;
        let [start, end] = [span.start, span.end()].map(quoted);
        let field = if settings.from_ms.is_some() { "from_ms" } else { "to_ms" };
        let what = format!("The recording runs from {start} to {end} ms");
        (Blocks::of_time(vec![span], bin, spikes.into()), None, field, what)
    };
    let spans = all.spans.len();
    if spans > MAX_SPANS.min(MAX_SPANS_TIMES_UNITS / kept.count()) {
        let message = format!(
            "{spans} spans of {} units are too many; the limits are {MAX_SPANS} spans, and \
             {MAX_SPANS_TIMES_UNITS} spans times units",
            kept.count()
        );
        return Err(Error::new(field, message));
    }
    if all.spike_count() == 0 {
        let Extent { first, last, .. } = Extent::of(spikes);
        let [first, last, start, end] =
            [first, last, all.spans[0].start, all.spans[spans - 1].end()].map(quoted);
        let place = match spans {
            1 if trials.is_none() => format!("between {start} and {end} ms"),
            _ => "in the times that are analysed".into(),
        };
        let message = format!("no spike lies {place}; they run from {first} to {last} ms");
        return Err(Error::new(field, message));
    }
    let outside = match spikes.len() - all.distinct_spikes() {
        0 => String::new(),
        outside => format!(
            " Spikes outside {} are left out: {outside}.",
            if spans == 1 { "it" } else { "them" }
        ),
    };
    remarks.assumed.push(format!("{what}, in bins of {} ms.{outside}", quoted(bin as i64)));
    if kept.are_all() {
        return Ok((all, trials));
    }
    let places: Vec<_> = (0..reading.recording.names.len()).map(|row| kept.place(row)).collect();
    let blocks = all.select(|row| places[row as usize].map(|place| place as u32));
    if blocks.spike_count() == 0 {
        return Err(Error::new("units", "none of these fires in the time that is analysed"));
    }
    Ok((blocks, trials))
}
