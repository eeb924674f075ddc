//! A window around each trial's event, and which trials are repeats of one another.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use super::allowed::Allowed;
use super::extent::Extent;
use super::{MAX_SPANS, Remarks};
use crate::experiment::Error;
use crate::numerics::sort::CompactSort;
use crate::recording::analyse::blocks::{Blocks, Span};
use crate::recording::analyse::intervals::{self, holds};
use crate::recording::analyse::quantities as q;
use crate::recording::analyse::settings::{Settings, quoted, ticks};
use crate::recording::read::phrase::{counted, list, list_all};
use crate::recording::read::{ByTrial, Column, Reading, Table};
use crate::recording::{LATEST_TICK, Spike};
use crate::text::format::{rounded, shorten};

const MAX_WINDOW_MS: f64 = 1e7;
const MAX_CONDITIONS: usize = 10_000;
/// Windows that cover the same time more often than this are a mistake.
const MAX_COVER: f64 = 10.0;
/// With fewer trials, error bars are rough.
const MIN_TRIALS: usize = 10;
const CHECK_TIMES: &str = "check the unit of time of the events, and their clock";

pub struct Trials {
    /// The start of each window, in ticks from its event.
    pub from: i64,
    /// The spans of each condition, in order.
    pub repeats: Vec<Vec<usize>>,
    /// Their names. Numbers rise.
    pub conditions: Vec<String>,
    /// The column that names them, if one does.
    pub heading: Option<String>,
    /// The files have no clock, so the spans are laid end to end.
    pub times_restart: bool,
}

/// A row of the table that is still in the analysis.
struct Trial {
    row: usize,
    window: Range<i64>,
}

impl Trials {
    pub fn has_repeats(&self) -> bool {
        self.repeats.iter().any(|repeats| repeats.len() > 1)
    }

    pub fn count(&self) -> usize {
        self.repeats.iter().map(Vec::len).sum()
    }

    pub(super) fn describe(&self, length: u64) -> String {
        let [from, to] = [self.from, self.from + length as i64].map(quoted);
        let conditions = match &self.heading {
            Some(heading) => {
                format!("in {} of {heading}", counted(self.repeats.len(), "condition"))
            }
            None => "all taken as repeats of one condition".into(),
        };
        let trials = counted(self.count(), "trial");
        format!(
            "The analysis covers {trials}, {conditions}, each from {from} to {to} ms after its event"
        )
    }
}

/// `None` if neither a table nor a column gives trials.
pub fn choose<'a>(
    reading: &'a Reading,
    settings: &Settings,
    allowed: &Allowed,
    bin: u64,
    remarks: &mut Remarks,
) -> Result<Option<(Blocks<'a>, Trials)>, Error> {
    let (spikes, by_trial) = (&reading.recording.spikes[..], reading.by_trial.as_ref());
    check_flags(settings, by_trial.is_some())?;
    let table = match (by_trial, &settings.trials) {
        (Some(by_trial), _) => &by_trial.table,
        (None, Some(name)) => reading.table(name).map_err(|why| Error::new("trials", why))?,
        (None, None) => return Ok(None),
    };
    let field = if by_trial.is_some() { "trial_column" } else { "trials" };
    if !(1..=MAX_SPANS).contains(&table.rows()) {
        let message = format!("there are {} trials; give 1 to {MAX_SPANS}", table.rows());
        return Err(Error::new(field, message));
    }
    let window = window(settings.trial_ms.as_deref())?;
    let (mut trials, spikes): (_, Cow<[Spike]>) = match by_trial {
        Some(by_trial) => {
            let (trials, spikes) = end_to_end(spikes, by_trial, &window, remarks);
            (trials, spikes.into())
        }
        None => {
            let mut trials = aligned(table, settings.align.as_deref(), &window, remarks)?;
            keep_recorded(&mut trials, spikes, allowed, remarks)?;
            (trials, spikes.into())
        }
    };
    let columns = condition_columns(table, settings.condition.as_deref())?;
    let cells = |row| columns.iter().map(|column| column.text(row)).collect::<Option<Vec<_>>>();
    let lacking = leave_out(&mut trials, |trial| cells(trial.row).is_some());
    if trials.is_empty() {
        return Err(Error::new("condition", "no trial has a value in that column"));
    }
    remarks.notes.extend(
        lacking.map(|which| (q::LEFT_OUT, format!("Left out, as having no condition: {which}."))),
    );
    check_overlap(&trials, remarks)?;

    let mut by_cells: BTreeMap<Vec<String>, Vec<usize>> = BTreeMap::new();
    for (span, trial) in trials.iter().enumerate() {
        by_cells.entry(cells(trial.row).unwrap_or_default()).or_default().push(span);
    }
    if by_cells.len() > MAX_CONDITIONS {
        let message =
            format!("{} conditions are too many; the limit is {MAX_CONDITIONS}", by_cells.len());
        return Err(Error::new("condition", message));
    }
    let mut conditions: Vec<_> = by_cells.into_iter().collect();
    conditions.compact_sort_by(|a, b| {
        let value = |cell: &str| cell.parse().unwrap_or(f64::INFINITY);
        let order = |(a, b): (&String, &String)| value(a).total_cmp(&value(b)).then(a.cmp(b));
        a.0.iter().zip(&b.0).map(order).fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then)
    });
    let named = conditions.into_iter().map(|(cells, spans)| (shorten(&cells.join(", ")), spans));
    let (conditions, repeats) = named.unzip();
    let heading = (!columns.is_empty()).then(|| list(columns.iter().map(|column| &column.name)));
    let found = Trials {
        from: window.start,
        repeats,
        conditions,
        heading,
        times_restart: by_trial.is_some(),
    };
    note_few(&found, remarks);
    let length = window.end.abs_diff(window.start);
    let spans = trials.iter().map(|trial| Span { start: trial.window.start, length }).collect();
    Ok(Some((Blocks::of_trials(spans, &found.repeats, bin, spikes), found)))
}

/// Refuses a flag that could only be ignored.
fn check_flags(settings: &Settings, times_restart: bool) -> Result<(), Error> {
    let Settings { trials, align, trial_ms, condition, epochs, from_ms, to_ms, .. } = settings;
    let (given, why) = if times_restart {
        let texts = [("trials", trials), ("align", align), ("epochs", epochs)];
        let texts = texts.map(|(field, text)| (field, text.is_some()));
        (
            [&texts[..], &[("from_ms", from_ms.is_some()), ("to_ms", to_ms.is_some())]].concat(),
            "needs one clock for the whole recording, but with --trial-column the times start again in each trial",
        )
    } else {
        let texts = [("align", align), ("trial_ms", trial_ms), ("condition", condition)];
        (
            texts.map(|(field, text)| (field, text.is_some() && trials.is_none())).into(),
            "has no effect without trials; give --trials TABLE, or --trial-column if the times start again in each trial",
        )
    };
    given.into_iter().find(|flag| flag.1).map_or(Ok(()), |(field, _)| Err(Error::new(field, why)))
}

fn window(text: Option<&str>) -> Result<Range<i64>, Error> {
    let advice = "give the window around each event in ms, as in -100,600";
    let text =
        text.ok_or_else(|| Error::new("trial_ms", format!("is needed with trials; {advice}")))?;
    let refused =
        |why: &str| Error::new("trial_ms", format!("{:?} {why}; {advice}", shorten(text)));
    let (from, to) = text.split_once(',').ok_or_else(|| refused("is not two times"))?;
    let [from, to] = [from, to].map(|end| {
        let ms = end.trim().replace('−', "-").parse().ok();
        ticks("trial_ms", ms, -MAX_WINDOW_MS, MAX_WINDOW_MS)?
            .ok_or_else(|| refused("is not two times"))
    });
    Some(from?..to?).filter(|window| !window.is_empty()).ok_or_else(|| refused("lasts no time"))
}

/// The trials that have an event, in order of time.
fn aligned(
    table: &Table,
    align: Option<&str>,
    window: &Range<i64>,
    remarks: &mut Remarks,
) -> Result<Vec<Trial>, Error> {
    let name = shorten(&table.name);
    let align = align.ok_or_else(|| {
        let headings = list_all(table.columns.iter().map(|column| &column.name));
        Error::new("align", format!("is needed to say when each event was; {name} has {headings}"))
    })?;
    let times = table.times(align).map_err(|why| Error::new("align", why))?;
    remarks.assumed.push(format!(
        "{name}: the events are {:?}, in {}.",
        shorten(align),
        times.unit
    ));
    let trial = |(row, event): (usize, &Option<i64>)| {
        let event = event.unwrap_or(0).clamp(-LATEST_TICK, LATEST_TICK);
        Trial { row, window: event + window.start..event + window.end }
    };
    let mut trials: Vec<Trial> = times.ticks.iter().enumerate().map(trial).collect();
    let lacking = leave_out(&mut trials, |trial| times.ticks[trial.row].is_some());
    if trials.is_empty() {
        return Err(Error::new("align", "no trial has a time in that column"));
    }
    remarks.notes.extend(
        lacking.map(|which| (q::LEFT_OUT, format!("Left out, as having no event time: {which}."))),
    );
    trials.compact_sort_by_key(|trial| trial.window.start);
    Ok(trials)
}

/// Keeps the trials that pass, and names the others.
fn leave_out(trials: &mut Vec<Trial>, keep: impl Fn(&Trial) -> bool) -> Option<String> {
    let mut rows: Vec<usize> =
        trials.extract_if(.., |trial| !keep(trial)).map(|t| t.row + 1).collect();
    rows.sort_unstable();
    let (which, noun) =
        (list(rows.iter().map(usize::to_string)), if rows.len() == 1 { "row" } else { "rows" });
    (!rows.is_empty()).then(|| format!("{}, in {noun} {which}", counted(rows.len(), "trial")))
}

/// Keeps the trials whose whole window was recorded, and is asked for.
fn keep_recorded(
    trials: &mut Vec<Trial>,
    spikes: &[Spike],
    allowed: &Allowed,
    remarks: &mut Remarks,
) -> Result<(), Error> {
    let [start, end] = [trials[0].window.start, trials[trials.len() - 1].window.end].map(quoted);
    let asked = [
        ("epochs", "one epoch", allowed.epochs.clone()),
        (
            if allowed.from.is_some() { "from_ms" } else { "to_ms" },
            "the time asked for",
            Some(vec![allowed.limits()]),
        ),
    ];
    let (recorded, outside) = match &allowed.observed {
        Some(observed) => (observed.clone(), "the time in which all units were observed".into()),
        None => {
            let extent = Extent::of(spikes);
            let windows =
                intervals::union(trials.iter().map(|trial| trial.window.clone()).collect());
            (vec![extent.plausible(&windows)], format!("the recording ({})", extent.describe()))
        }
    };
    let all = trials.len();
    if let Some(which) = leave_out(trials, |trial| holds(&recorded, &trial.window)) {
        if trials.is_empty() {
            let message = format!(
                "every trial reaches outside {outside}; they run from {start} to {end} ms, so {CHECK_TIMES}, \
                 and the window"
            );
            return Err(Error::new("align", message));
        }
        let doubt = if 2 * trials.len() < all {
            format!(" That is most of them: {CHECK_TIMES}.")
        } else {
            String::new()
        };
        remarks
            .note(q::LEFT_OUT, format!("Left out, as reaching outside {outside}: {which}.{doubt}"));
    }
    for (field, place, times) in asked {
        let Some(times) = times else { continue };
        if let Some(which) = leave_out(trials, |trial| holds(&times, &trial.window)) {
            remarks.assumed.push(format!("Left out, as not wholly within {place}: {which}."));
        }
        if trials.is_empty() {
            let message = format!(
                "no trial lies wholly within {place}; the trials run from {start} to {end} ms"
            );
            return Err(Error::new(field, message));
        }
    }
    Ok(())
}

fn check_overlap(trials: &[Trial], remarks: &mut Remarks) -> Result<(), Error> {
    let overlapping =
        trials.windows(2).filter(|two| two[1].window.start < two[0].window.end).count();
    if overlapping == 0 {
        return Ok(());
    }
    let windows: Vec<_> = trials.iter().map(|trial| trial.window.clone()).collect();
    let cover =
        intervals::length(&windows) as f64 / intervals::length(&intervals::union(windows)) as f64;
    let nearest = trials.windows(2).map(|two| two[1].window.start - two[0].window.start).min();
    let nearest = match nearest.unwrap_or(0) {
        0 => "some events are at the same time".into(),
        ticks => format!("the nearest events are {} ms apart", quoted(ticks)),
    };
    if cover > MAX_COVER {
        let message = format!(
            "the windows overlap so much that they cover the same time {} times, and {nearest}; give \
             a shorter window, or {CHECK_TIMES}",
            rounded(cover, 3)
        );
        return Err(Error::new("trial_ms", message));
    }
    let note = format!(
        "The windows of {} overlap the next: {nearest}. Spikes there count in both, so the trials \
         are not independent, error bars are too small, and chance is misjudged. Give a shorter --trial-ms.",
        counted(overlapping, "trial")
    );
    remarks.note(q::OVERLAP, note);
    Ok(())
}

/// Gives trials whose times restart one clock, on which each window follows the last.
fn end_to_end(
    spikes: &[Spike],
    by_trial: &ByTrial,
    window: &Range<i64>,
    remarks: &mut Remarks,
) -> (Vec<Trial>, Vec<Spike>) {
    let (extent, length) = (Extent::of(spikes), window.end - window.start);
    if !holds(&[extent.plausible(std::slice::from_ref(window))], window) {
        let note = format!(
            "The window reaches beyond the spikes of every trial: {}. If that time was not recorded, \
             it counts as a shared silence; give a shorter --trial-ms.",
            extent.describe()
        );
        remarks.note(q::UNOBSERVED, note);
    }
    let within =
        spikes.iter().zip(&by_trial.of_spike).filter(|(spike, _)| window.contains(&spike.tick));
    let moved = |(spike, &row): (&Spike, &u32)| Spike {
        tick: i64::from(row) * length + spike.tick - window.start,
        ..*spike
    };
    let mut spikes: Vec<Spike> = within.map(moved).collect();
    spikes.sort_unstable_by_key(|spike| i128::from(spike.tick) << 32 | i128::from(spike.unit));
    let trial = |row: usize| Trial { row, window: row as i64 * length..(row as i64 + 1) * length };
    ((0..by_trial.table.rows()).map(trial).collect(), spikes)
}

/// One heading, which may hold a comma, or several.
fn condition_columns<'a>(table: &'a Table, text: Option<&str>) -> Result<Vec<&'a Column>, Error> {
    let Some(text) = text else { return Ok(Vec::new()) };
    let columns = match table.column(text) {
        Err(_) if text.contains(',') => text.split(',').map(|name| table.column(name)).collect(),
        one => one.map(|column| vec![column]),
    };
    columns.map_err(|why| Error::new("condition", why))
}

fn note_few(trials: &Trials, remarks: &mut Remarks) {
    let named = trials.conditions.iter().zip(&trials.repeats);
    let single = list(named.filter(|(_, repeats)| repeats.len() == 1).map(|(name, _)| name));
    if !trials.has_repeats() {
        let note = "No condition has more than one trial, so there is no shuffle predictor and no noise \
                    correlation. Choose a --condition whose values repeat.";
        remarks.note(q::SINGLE_TRIAL, note.into());
    } else if !single.is_empty() {
        let note = format!(
            "These conditions have only one trial: {single}. With no repeat to compare it with, such \
             a trial is left out of the shuffle predictor, the corrected correlogram and the noise \
             correlations, and counts in all else."
        );
        remarks.note(q::SINGLE_TRIAL, note);
    }
    if trials.count() < MIN_TRIALS {
        let note = format!("With only {}, error bars are rough.", counted(trials.count(), "trial"));
        remarks.note(q::SHORT, note);
    }
}
