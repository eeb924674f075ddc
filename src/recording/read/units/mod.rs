//! Who is a neuron, once all files are read: `columns` names the units within a table, `labels`
//! leaves some out, and `files` tells apart or joins those of different files.

mod columns;
mod files;
mod labels;

pub use labels::{Labels, SORTER_LABELS};

use super::options::Refusal;
use super::overlay::Extent;
use super::sink::Sink;
use crate::recording::Name;

/// What one part of the recording holds under one name.
struct Unit {
    name: Name,
    label: Option<String>,
    is_kept: bool,
    spikes: usize,
    extent: Extent,
}

/// The final name of each of the collector's units that is kept, and sentences on what was decided.
pub fn decide(sink: &Sink, labels: &Labels) -> Result<(Vec<Option<Name>>, Vec<String>), Refusal> {
    let unit = |name: &Name| Unit {
        name: name.clone(),
        label: None,
        is_kept: true,
        spikes: 0,
        extent: Extent::EMPTY,
    };
    let mut units: Vec<Unit> = sink.collector.names().iter().map(unit).collect();
    for spike in sink.collector.spikes() {
        let unit = &mut units[spike.unit as usize];
        unit.spikes += 1;
        unit.extent.include(spike.tick);
    }
    let mut said = columns::name_units(&sink.parts, &mut units)?;
    said.extend(labels.attach(&sink.parts, &mut units));
    said.extend(files::name_units(&sink.parts, &mut units, sink.options.separate_files)?);
    said.extend(labels::select(&mut units, sink.options.labels.as_deref())?);
    Ok((units.into_iter().map(|unit| unit.is_kept.then_some(unit.name)).collect(), said))
}
