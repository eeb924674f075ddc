//! Spikes that are in memory already: arrays, or the objects of another library.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;

use super::clock::{Clock, were_single};
use super::limits::MAX_UNITS;
use super::options::{Refusal, TimeUnit};
use super::overlay;
use super::paths::File;
use super::phrase::{counted, list};
use super::sink::{Facts, Naming, Sink};
use super::table::TOO_FAR;
use super::timing::{Statement, Timing};
use super::units::{TextColumn, take_labels};
use crate::experiment::Error;
use crate::recording::Name;
use crate::text::format::{number, shorten};

#[derive(Deserialize)]
pub struct Trains {
    /// What messages call them.
    source: String,
    /// Clauses on how they were taken from there.
    remarks: Vec<String>,
    names: Vec<String>,
    columns: Vec<TextColumn>,
    /// The starts and stops of the times in which a unit was observed: for each, for all, or none.
    observed: Vec<Vec<[f64; 2]>>,
    /// What the source says of its times.
    time_unit: Option<TimeUnit>,
    sample_rate_hz: Option<f64>,
    single_precision: bool,
    #[serde(skip)]
    pub times: Vec<f64>,
    /// For each time, a place in `names`.
    #[serde(skip)]
    pub units: Vec<u32>,
}

impl Trains {
    pub(super) fn read(mut self, sink: &mut Sink) -> Result<(), Refusal> {
        let file = File { path: self.source.clone(), name: self.source.clone() };
        if self.names.len() > MAX_UNITS {
            return Err(self.refuse(format!("has more units than the limit of {MAX_UNITS}")));
        }
        let timing = self.timing(sink)?;
        sink.make_room(&file, self.times.len())?;
        let (places, missing) = self.collect(timing.clock, sink)?;
        let mut said = vec![format!("times in {}", timing.words)];
        said.append(&mut self.remarks);
        if self.time_unit.is_none() {
            let (spikes, units) = (sink.collector.spikes(), 0..sink.collector.names().len());
            overlay::check_restarts(&file.name, spikes, units).map_err(|_| {
                self.refuse(
                    "a unit's times go back and run through the same stretch again, as trials do. \
                     Give a data frame with a row for each spike, and name its trial_column",
                )
            })?;
        }
        said.extend(self.describe(&places, timing.clock, sink)?);
        sink.end_part(&file, Naming::OneClock, Vec::new(), &timing)?;

        let silent = self.names.iter().zip(&places).filter(|(_, place)| place.is_none());
        let silent: Vec<&String> = silent.map(|(name, _)| name).collect();
        said.extend((!silent.is_empty()).then(|| {
            format!("not counted, as silent: {} ({})", counted(silent.len(), "unit"), list(&silent))
        }));
        said.extend(
            (missing > 0).then(|| format!("left out, as NaN: {}", counted(missing, "spike time"))),
        );
        sink.say(&file, said);
        Ok(())
    }

    fn refuse(&self, why: impl Into<String>) -> Refusal {
        Error::new(&self.source, why).into()
    }

    /// Unlike a file's heading, an object's own unit is never overruled.
    fn timing(&self, sink: &mut Sink) -> Result<Timing, Refusal> {
        let known = || self.times.iter().copied().filter(|time| time.is_finite());
        let first = known().next().ok_or_else(|| self.refuse("has no spikes"))?;
        let all_whole = known().all(|time| time.fract() == 0.0);
        let statement = Statement {
            file: &self.source,
            scale: self.time_unit.map(|unit| (unit.into(), "it says")),
            rate_hz: self.sample_rate_hz.map(|rate| (rate, "it says")),
            unclear: None,
            first: &number(first),
            all_whole,
            single_precision: self.single_precision
                || (!all_whole && were_single(known().map(|time| (time, 0.0)))),
        };
        let units = sink.options.time_unit.zip(self.time_unit);
        let rates = sink.options.sample_rate_hz.zip(self.sample_rate_hz);
        if units.is_some_and(|(given, own)| given != own && !sink.timings.unit_needed) {
            return Err(self.refuse("has another unit of time than you gave; leave out time_unit"));
        }
        if rates.is_some_and(|(given, own)| given != own) {
            let why = "has another sample rate than you gave; leave out sample_rate_hz";
            return Err(self.refuse(why));
        }
        sink.timing(&statement)
    }

    /// Returns each unit's place in the collector unless it is silent, and how many times are NaN.
    fn collect(
        &self,
        clock: Clock,
        sink: &mut Sink,
    ) -> Result<(Vec<Option<usize>>, usize), Refusal> {
        let names: Vec<Name> = self.names.iter().map(|name| Name::new(name)).collect();
        let (mut places, mut missing) = (vec![None; names.len()], 0);
        for (&time, &unit) in self.times.iter().zip(&self.units) {
            let (name, known) = (&names[unit as usize], sink.collector.names().len());
            match (clock.nearest(time), name) {
                (Some(tick), Name::Number(number)) => sink.collector.numbered(*number, tick),
                (Some(tick), Name::Word(word)) => sink.collector.named(word, tick),
                (None, _) if time.is_nan() => {
                    missing += 1;
                    continue;
                }
                (None, _) => {
                    return Err(self.refuse(format!("{TOO_FAR}: {} in unit {name}", number(time))));
                }
            }
            if places[unit as usize].is_none() {
                if sink.collector.names().len() == known {
                    return Err(self.refuse(format!("has two units that are both read as {name}")));
                }
                places[unit as usize] = Some(known);
            }
        }
        Ok((places, missing))
    }

    /// Gives the sink what is known of each unit, and returns clauses on it.
    fn describe(
        &mut self,
        places: &[Option<usize>],
        clock: Clock,
        sink: &mut Sink,
    ) -> Result<Vec<String>, Refusal> {
        let (labels, observed) = (take_labels(&mut self.columns), self.observed(clock, sink)?);
        for (row, place) in places.iter().enumerate() {
            let cell = |(heading, cells): &TextColumn| (heading.clone(), cells[row].clone());
            let facts = Facts {
                label: labels.as_ref().map(|(_, cells)| cells[row].to_lowercase()),
                cells: self.columns.iter().map(cell).collect(),
                observed: observed.get(row).or(observed.first()).cloned(),
            };
            sink.facts.extend(place.map(|place| (place, facts)));
        }
        let headings = list(self.columns.iter().map(|column| &column.0));
        let clauses = [
            labels.map(|(heading, _)| format!("the labels are those of {:?}", shorten(&heading))),
            (!headings.is_empty()).then(|| format!("the units are described by {headings}")),
        ];
        Ok(clauses.into_iter().flatten().collect())
    }

    /// Neo's and pynapple's spans hold their ends, so one that ends on a spike is a tick longer.
    fn observed(&self, clock: Clock, sink: &Sink) -> Result<Vec<Vec<Range<i64>>>, Refusal> {
        let tick = |time: f64| {
            let tick = clock.nearest(time);
            tick.ok_or_else(|| self.refuse(format!("{TOO_FAR}: a span ends at {}", number(time))))
        };
        let spans = |own: &Vec<[f64; 2]>| {
            own.iter().map(|&[start, stop]| Ok(tick(start)?..tick(stop)?)).collect()
        };
        let mut all: Vec<Vec<_>> =
            self.observed.iter().map(spans).collect::<Result<_, Refusal>>()?;
        let mut has_spike: BTreeMap<i64, bool> =
            all.iter().flatten().map(|span| (span.end, false)).collect();
        for spike in sink.collector.spikes() {
            has_spike.entry(spike.tick).and_modify(|found| *found = true);
        }
        all.iter_mut().flatten().for_each(|span| span.end += i64::from(has_spike[&span.end]));
        Ok(all)
    }
}
