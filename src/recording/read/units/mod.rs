//! Who is a neuron, once all files are read: `columns` names the units within a table, `labels`
//! leaves some out, and `files` tells apart or joins those of different files.

mod columns;
mod described;
mod files;
mod labels;

pub use described::Described;
pub use labels::{Labels, SORTER_LABELS, TextColumn, take_labels};

use super::options::Refusal;
use super::overlay::Extent;
use super::sink::{Facts, Sink};
use crate::recording::Name;

/// Trials whose times start again are taken to be so many ticks apart, to tell whether files overlap.
const TRIAL_STRIDE: i64 = 1_000_000_000_000;

/// What one part of the recording holds under one name.
struct Unit {
    name: Name,
    label: Option<String>,
    is_kept: bool,
    spikes: usize,
    extent: Extent,
    facts: Facts,
}

/// The final name of each of the collector's units that is kept, what is known of those, and
/// sentences on what was decided.
type Decided = (Vec<Option<Name>>, Described, Vec<String>);

pub fn decide(sink: &Sink, labels: &Labels) -> Result<Decided, Refusal> {
    let unit = |name: &Name| Unit {
        name: name.clone(),
        label: None,
        is_kept: true,
        spikes: 0,
        extent: Extent::EMPTY,
        facts: Facts::default(),
    };
    let mut units: Vec<Unit> = sink.collector.names().iter().map(unit).collect();
    for (place, facts) in &sink.facts {
        (units[*place].label, units[*place].facts) = (facts.label.clone(), facts.clone());
    }
    for (k, spike) in sink.collector.spikes().iter().enumerate() {
        let trial = sink.trials.of_spike.get(k).map_or(0, |&trial| i64::from(trial));
        let unit = &mut units[spike.unit as usize];
        unit.spikes += 1;
        unit.extent.include(spike.tick + trial * TRIAL_STRIDE);
    }
    let mut said = columns::name_units(&sink.parts, &mut units)?;
    said.extend(labels.attach(&sink.parts, &mut units));
    said.extend(files::name_units(&sink.parts, &mut units, sink.options.separate_files)?);
    said.extend(labels::select(&mut units, sink.options.labels.as_deref())?);
    let described = Described::new(&units);
    let names = units.into_iter().map(|unit| unit.is_kept.then_some(unit.name)).collect();
    Ok((names, described, said))
}
