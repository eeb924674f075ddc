//! The spikes of the units table, read a window at a time.

use std::collections::HashSet;

use super::dynamic_table::{DynamicTable, Ragged};
use super::seconds::Seconds;
use crate::experiment::Error;
use crate::recording::read::options::Refusal;
use crate::recording::read::overlay;
use crate::recording::read::paths::File;
use crate::recording::read::phrase::{counted, list};
use crate::recording::read::sink::{Facts, Naming, Sink};
use crate::recording::read::table::TOO_FAR;
use crate::text::format::number;

const WINDOW: u64 = 1 << 19;

/// Returns clauses on what was left out or put right.
pub fn read(
    file: &File,
    units: &DynamicTable,
    facts: Vec<Facts>,
    seconds: &Seconds,
    sink: &mut Sink,
) -> Result<Vec<String>, Refusal> {
    let refuse = |why: String| Error::new(&file.name, format!("units/spike_times {why}"));
    let Some(Ragged { array, rows }) = units.column("spike_times").map_err(refuse)? else {
        return Err(Error::new(&file.name, "has a table of units, but no spike_times in it").into());
    };
    if !array.is_numbers() || array.elements() != array.rows() {
        return Err(refuse("is not a list of numbers".into()).into());
    }
    array.check_written().map_err(refuse)?;
    let total = rows.last().map_or(0, |row| row.end);
    sink.make_room(file, usize::try_from(total).unwrap_or(usize::MAX))?;
    let (ids, mut said) =
        ids(units).map_err(|why| Error::new(&file.name, format!("units/id {why}")))?;

    let before = (sink.collector.spikes().len(), sink.collector.names().len());
    let (mut window, mut start, mut clock) = (Vec::new(), 0, seconds.timing.clock);
    let (mut silent, mut missing) = (Vec::new(), 0);
    for ((row, id), facts) in rows.into_iter().zip(ids).zip(facts) {
        let place = sink.collector.names().len();
        for k in row {
            if k == start + window.len() as u64 {
                (start, window) = (k, array.window(k, WINDOW.min(total - k)).map_err(refuse)?);
                clock = if k == 0 { seconds.clock(&array, &window) } else { clock };
            }
            let time = window[(k - start) as usize];
            match clock.nearest(time) {
                Some(tick) => sink.collector.numbered(id, tick),
                None if time.is_nan() => missing += 1,
                None => {
                    return Err(refuse(format!("{TOO_FAR}: {} in unit {id}", number(time))).into());
                }
            }
        }
        match sink.collector.names().len() > place {
            true => sink.facts.push((place, facts)),
            false => silent.push(id.to_string()),
        }
    }
    sink.check_units(file)?;
    let (spikes, places) =
        (&sink.collector.spikes()[before.0..], before.1..sink.collector.names().len());
    if spikes.is_empty() {
        return Err(Error::new(&file.name, "has units, but none of them has a spike").into());
    }
    let restarts = overlay::check_restarts(&file.name, spikes, places).is_err();
    sink.end_part(file, Naming::OneClock, Vec::new(), &seconds.timing)?;
    let clauses = [
        (!silent.is_empty()).then(|| {
            format!("not counted, as silent: {} ({})", counted(silent.len(), "unit"), list(&silent))
        }),
        (missing > 0).then(|| format!("left out, as NaN: {}", counted(missing, "spike time"))),
        (array.rows() > total).then(|| {
            format!("left out, as no unit's: {}", counted((array.rows() - total) as usize, "spike time"))
        }),
        restarts.then(|| {
            "a unit's times go back and run through the same stretch again. They are taken to be on \
             one clock, as NWB requires; if they start again in each trial, every rate is too high"
                .into()
        }),
    ];
    said.extend(clauses.into_iter().flatten());
    Ok(said)
}

/// Some converters give every probe's units the same ids.
fn ids(units: &DynamicTable) -> Result<(Vec<i64>, Vec<String>), String> {
    let ids = units.ids.integers()?;
    let mut seen = HashSet::new();
    Ok(match ids.iter().find(|&&id| !seen.insert(id)) {
        None => (ids, Vec::new()),
        Some(id) => (
            (0..units.rows as i64).collect(),
            vec![format!("several units have the id {id}, so all are named by their rows, from 0")],
        ),
    })
}
