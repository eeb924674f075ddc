//! The times that may be analysed: those in the epochs, between two limits, and observed.

use std::ops::Range;

use super::Remarks;
use super::extent::Extent;
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::analyse::intervals::{self, Intervals, intersection, length};
use crate::recording::analyse::quantities as q;
use crate::recording::analyse::selection::Units;
use crate::recording::analyse::settings::{Settings, milliseconds, quoted, ticks};
use crate::recording::read::phrase::list;
use crate::recording::{LATEST_TICK, Spike};
use crate::text::format::rounded;

pub struct Allowed {
    pub from: Option<i64>,
    pub to: Option<i64>,
    pub epochs: Option<Intervals>,
    /// When all the kept units were observed, if a file says so of any.
    pub observed: Option<Intervals>,
}

fn seconds(ticks: u64) -> String {
    rounded(milliseconds(ticks as f64) / 1e3, 6)
}

impl Allowed {
    pub fn new(kept: &Units, settings: &Settings, remarks: &mut Remarks) -> Result<Self, Error> {
        let latest = milliseconds(LATEST_TICK as f64);
        let from = ticks("from_ms", settings.from_ms, -latest, latest)?;
        let to = ticks("to_ms", settings.to_ms, -latest, latest)?;
        let mut epochs = None;
        if let Some(name) = &settings.epochs {
            let table = kept.reading.table(name).and_then(|table| table.intervals());
            let (mut rows, said) = table.map_err(|why| Error::new("epochs", why))?;
            remarks.assumed.push(said);
            rows.iter_mut().for_each(|row| row.end = row.end.min(LATEST_TICK));
            let joined = intervals::union(rows.clone());
            if joined.len() < rows.len() {
                let (before, after) = (rows.len(), joined.len());
                let note = format!(
                    "Some epochs overlap. They are joined, so that no time counts twice: {before} become {after}."
                );
                remarks.note(q::OVERLAP, note);
            }
            epochs = Some(joined);
        }
        Ok(Self { from, to, epochs, observed: observed(kept, remarks)? })
    }

    pub fn limits(&self) -> Range<i64> {
        self.from.unwrap_or(-LATEST_TICK)..self.to.unwrap_or(LATEST_TICK)
    }

    /// The spans where there are no trials, and the setting that chose them. `None` stands for the
    /// whole recording.
    pub fn times(
        &self,
        spikes: &[Spike],
        remarks: &mut Remarks,
    ) -> Result<Option<(&'static str, Intervals)>, Error> {
        let (field, all) = match (&self.epochs, &self.observed) {
            (None, None) => return Ok(None),
            (None, Some(observed)) => ("units", observed.clone()),
            (Some(epochs), _) => ("epochs", self.recorded(epochs, spikes, remarks)?),
        };
        let times = intersection(&all, &[self.limits()]);
        if times.is_empty() {
            let [start, end] = [all[0].start, all[all.len() - 1].end].map(quoted);
            let which =
                if field == "epochs" { "the epochs lie" } else { "the units were observed" };
            let message = format!("leaves no time; {which} between {start} and {end} ms");
            return Err(Error::new(if self.from.is_some() { "from_ms" } else { "to_ms" }, message));
        }
        Ok(Some((field, times)))
    }

    /// The parts of the epochs that were recorded.
    fn recorded(
        &self,
        epochs: &Intervals,
        spikes: &[Spike],
        remarks: &mut Remarks,
    ) -> Result<Intervals, Error> {
        let extent = Extent::of(spikes);
        let (parts, why) = if let Some(observed) = &self.observed {
            (
                intersection(epochs, observed),
                "outside the time in which all units were observed".into(),
            )
        } else {
            // Past a silence that recording cannot explain, only the spikes' own time is sure.
            let plausible = extent.plausible(epochs);
            let start =
                if epochs[0].start < plausible.start { extent.first } else { plausible.start };
            let overlong = epochs[epochs.len() - 1].end > plausible.end;
            let sure = start..if overlong { extent.last + 1 } else { plausible.end };
            (intersection(epochs, &[sure]), format!("outside the recording: {}", extent.describe()))
        };
        if parts.is_empty() {
            let [start, end] = [epochs[0].start, epochs[epochs.len() - 1].end].map(quoted);
            let message = format!(
                "they run from {start} to {end} ms, {why}; check their unit of time and their clock"
            );
            return Err(Error::new("epochs", message));
        }
        if length(&parts) < length(epochs) {
            let [lost, all] = [length(epochs) - length(&parts), length(epochs)].map(seconds);
            let note = format!("Of the epochs' {all} s, {lost} s are left out, as {why}.");
            remarks.note(q::LEFT_OUT, note);
        }
        Ok(parts)
    }
}

/// Time in which a unit was not observed is no silence, so it is left out for all.
fn observed(kept: &Units, remarks: &mut Remarks) -> Result<Option<Intervals>, Error> {
    let own = |unit: usize| Some((unit, intervals::observed(kept.reading, kept.rows[unit])?));
    let mut stated: Vec<(usize, &Intervals)> = (0..kept.count()).filter_map(own).collect();
    let Some(&(_, first)) = stated.first() else { return Ok(None) };
    let shared = stated.iter().fold(first.clone(), |shared, (_, own)| intersection(&shared, own));
    let longest = stated.iter().map(|(_, own)| length(own)).max().unwrap_or(0);
    if length(&shared) == longest && stated.len() == kept.count() {
        let sentence =
            format!("The recording says that the units were observed for {} s.", seconds(longest));
        remarks.assumed.push(sentence);
        return Ok(Some(shared));
    }
    stated.compact_sort_by_key(|(_, own)| length(own));
    let briefest = stated.iter().take(3);
    let briefest =
        briefest.map(|(unit, own)| format!("{} ({} s)", kept.name(*unit), seconds(length(own))));
    let advice = format!(
        "The least observed are {}. Leave such units out with --units, as in --units observed:95%, \
         which keeps those that were observed for 95% of the time",
        list(briefest)
    );
    if shared.is_empty() {
        return Err(Error::new(
            "units",
            format!("there is no time in which all were observed. {advice}"),
        ));
    }
    let note = format!(
        "The units were not all observed at the same times. Only the {} s in which all were are \
         analysed, since the rest would count as silence. {advice}.",
        seconds(length(&shared))
    );
    remarks.note(q::UNOBSERVED, note);
    Ok(Some(shared))
}
