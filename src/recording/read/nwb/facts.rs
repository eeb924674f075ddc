//! What the units table says of each unit besides its spikes: text, a label, a location, and when it
//! was observed. What cannot be read of these is said, and does not keep the spikes from being read.

use std::ops::Range;

use super::dynamic_table::DynamicTable;
use super::hdf5::Group;
use super::seconds::Seconds;
use crate::recording::read::columns::Values;
use crate::recording::read::limits::MAX_CELLS;
use crate::recording::read::phrase::{counted, list};
use crate::recording::read::sink::Facts;
use crate::recording::read::units::{TextColumn, take_labels};
use crate::text::format::shorten;

const DEVICES: &str = "general/extracellular_ephys";
const LOCATION: &str = "location";

/// The facts of each row, and clauses on where they came from.
pub fn read(root: &Group, units: &DynamicTable, seconds: &Seconds) -> (Vec<Facts>, Vec<String>) {
    let mut said = Vec::new();
    let mut columns = Vec::new();
    for heading in &units.headings {
        let has_room = (columns.len() + 1) * units.rows <= MAX_CELLS;
        match text_column(units, heading, has_room) {
            Ok(cells) => columns.extend(cells.map(|cells| (heading.clone(), cells))),
            Err(why) => said.push(left_out(heading, &why)),
        }
    }
    let labels = take_labels(&mut columns);
    said.push(match &labels {
        Some((heading, _)) => format!("the labels are those of the column {:?}", shorten(heading)),
        None => "no column has labels such as good or noise, so every unit is kept".into(),
    });
    add_places(root, units, &mut columns, &mut said);
    if !columns.is_empty() {
        said.push(format!("the units are described by {}", list(columns.iter().map(|own| &own.0))));
    }
    let observed = observed(units, seconds).unwrap_or_else(|why| {
        said.push(left_out("obs_intervals", &why) + "; all units are taken as observed throughout");
        Vec::new()
    });
    let unknown = observed.iter().filter(|own| own.is_empty()).count();
    said.extend((unknown > 0).then(|| {
        format!(
            "taken as observed throughout, for lack of obs_intervals: {}",
            counted(unknown, "unit")
        )
    }));
    let facts = |row: usize| Facts {
        label: labels.as_ref().map(|(_, cells)| cells[row].to_lowercase()),
        cells: columns.iter().map(|(name, cells)| (name.clone(), cells[row].clone())).collect(),
        observed: observed.get(row).filter(|own| !own.is_empty()).cloned(),
    };
    ((0..units.rows).map(facts).collect(), said)
}

fn left_out(heading: &str, why: &str) -> String {
    format!("the units' column {:?} is left out, since it {why}", shorten(heading))
}

/// `None` for a column of something else, which is then not read at all.
fn text_column(
    table: &DynamicTable,
    heading: &str,
    has_room: bool,
) -> Result<Option<Vec<String>>, String> {
    if !table.group.array(heading)?.is_some_and(|array| array.is_text()) {
        return Ok(None);
    }
    if !has_room {
        return Err(format!("would exceed the limit of {MAX_CELLS} cells"));
    }
    match table.column(heading)?.map(|column| column.values()).transpose()? {
        Some(Values::Text(cells)) => Ok(Some(cells)),
        _ => Ok(None),
    }
}

/// Adds each unit's electrode group and, unless the table has its own, its location.
fn add_places(
    root: &Group,
    units: &DynamicTable,
    columns: &mut Vec<TextColumn>,
    said: &mut Vec<String>,
) {
    let mut locations = Vec::new();
    for heading in ["electrodes", "peak_channel_id"] {
        match by_electrode(root, units, heading) {
            Ok(found) => locations.extend(found.map(|cells| (heading, cells))),
            Err(why) => said.push(left_out(heading, &why)),
        }
    }
    match by_group(root, units) {
        Ok(Some([names, cells])) => {
            columns.push(("electrode_group".into(), names));
            locations.push(("electrode_group", cells));
        }
        Ok(None) => {}
        Err(why) => said.push(left_out("electrode_group", &why)),
    }
    let is_known = |cell: &String| !["", "unknown", "none", "n/a"].contains(&&*cell.to_lowercase());
    let found = locations.into_iter().find(|(_, cells)| cells.iter().any(is_known));
    if let Some((heading, cells)) = found.filter(|_| columns.iter().all(|own| own.0 != LOCATION)) {
        said.push(format!("a unit's location is that of its {heading}"));
        columns.push((LOCATION.into(), cells));
    }
}

/// The location that most of a unit's electrodes have, or of equals the first. `electrodes` holds
/// rows of the electrodes' table, and the Allen Institute's `peak_channel_id` its ids.
fn by_electrode(
    root: &Group,
    units: &DynamicTable,
    heading: &str,
) -> Result<Option<Vec<String>>, String> {
    let Some(column) = units.column(heading)? else { return Ok(None) };
    let Some(group) = root.group(&format!("{DEVICES}/electrodes"))? else { return Ok(None) };
    let electrodes = DynamicTable::new(group)?;
    let Some(locations) = text_column(&electrodes, LOCATION, true)? else { return Ok(None) };
    let mut rows = column.array.integers()?;
    if heading != "electrodes" {
        let ids: std::collections::HashMap<i64, i64> =
            electrodes.ids.integers()?.into_iter().zip(0..).collect();
        rows.iter_mut().for_each(|id| *id = ids.get(id).copied().unwrap_or(-1));
    }
    let location = |own: &Range<u64>| {
        let own = rows[own.start as usize..own.end as usize].iter();
        let own = own.filter_map(|&row| locations.get(usize::try_from(row).ok()?));
        let mut counts: std::collections::HashMap<&String, usize> = Default::default();
        own.clone().for_each(|place| *counts.entry(place).or_default() += 1);
        own.rev().max_by_key(|place| counts[place]).cloned().unwrap_or_default()
    };
    Ok(Some(column.rows.iter().map(location).collect()))
}

/// The name and the location of each unit's group. A reference has no name, but its target has an id.
fn by_group(root: &Group, units: &DynamicTable) -> Result<Option<[Vec<String>; 2]>, String> {
    let Some(column) = units.column("electrode_group")?.filter(|own| !own.array.is_text()) else {
        return Ok(None);
    };
    let targets = column.array.targets()?;
    let mut known = Vec::new();
    for (name, group) in root.group(DEVICES)?.map_or(Ok(Vec::new()), |all| all.groups())? {
        known.push((group.attributes()?.text("object_id").to_owned(), name));
    }
    let (mut names, mut locations) = (Vec::new(), Vec::new());
    for row in &column.rows {
        let target = targets.get(row.start as usize).filter(|_| !row.is_empty());
        let [id, location] =
            ["object_id", LOCATION].map(|key| target.map_or("", |own| own.text(key)));
        let name = known.iter().find(|(own, _)| own == id && !id.is_empty());
        names.push(name.map_or(String::new(), |(_, name)| name.clone()));
        locations.push(location.trim().into());
    }
    Ok(Some([names, locations]))
}

/// No rows at all if the table lacks the column.
fn observed(units: &DynamicTable, seconds: &Seconds) -> Result<Vec<Vec<Range<i64>>>, String> {
    let Some(column) = units.column("obs_intervals")? else { return Ok(Vec::new()) };
    if column.array.elements() > 0 && column.array.shape.last() != Some(&2) {
        return Err("does not hold pairs of a start and a stop".into());
    }
    let times = column.array.numbers()?;
    let clock = seconds.clock(&column.array, &times);
    let interval = |two: &[f64]| match (clock.nearest(two[0]), clock.nearest(two[1])) {
        (Some(start), Some(stop)) if start <= stop => Ok(start..stop),
        _ => Err(format!("has an interval from {} to {}", two[0], two[1])),
    };
    let row = |own: &Range<u64>| {
        times[own.start as usize..own.end as usize].chunks_exact(2).map(interval).collect()
    };
    column.rows.iter().map(row).collect()
}
