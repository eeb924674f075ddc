//! Units that take more than one column: Plexon numbers them within each channel, and a simulator
//! within each population. Another column is part of the name only if it tells two units apart.

use std::collections::{HashMap, HashSet};

use super::Unit;
use crate::recording::Name;
use crate::recording::read::headings::{Role, is_tetrode};
use crate::recording::read::options::{Refusal, Remedy};
use crate::recording::read::phrase::list;
use crate::recording::read::sink::{CELL_SEPARATOR, Part, Qualifier, QualifierKind};
use crate::recording::read::table::is_missing;
use crate::text::format::shorten;

/// No sorter finds more units than this on one channel.
const MAX_UNITS_OF_A_CHANNEL: usize = 30;
/// Among more wells or electrodes than this, one that is nearly silent is no surprise.
const FEW_WORDS: usize = 10;

/// Tables with the same columns are judged together, so that they name their units alike.
pub fn name_units(parts: &[Part], units: &mut [Unit]) -> Result<Vec<String>, Refusal> {
    let (mut said, mut seen) = (Vec::new(), Vec::new());
    for part in parts.iter().filter(|part| !part.qualifiers.is_empty()) {
        if seen.contains(&&part.qualifiers) {
            continue;
        }
        seen.push(&part.qualifiers);
        let alike = parts.iter().filter(|other| other.qualifiers == part.qualifiers);
        let places: Vec<usize> = alike.flat_map(|part| part.units.clone()).collect();
        let joined: Vec<String> = places.iter().map(|&k| units[k].name.to_string()).collect();
        let rows = joined.iter().map(|name| name.split(CELL_SEPARATOR).collect()).collect();
        let spikes = places.iter().map(|&k| units[k].spikes).collect();
        let mut names = Names { part, rows, spikes, key: Vec::new() };
        said.extend(
            names.choose_key()?.into_iter().map(|clause| format!("{}: {clause}.", part.file.name)),
        );
        let label =
            part.qualifiers.iter().position(|qualifier| qualifier.kind == QualifierKind::Label);
        for (&k, row) in places.iter().zip(&names.rows) {
            units[k].name = Name::new(&names.name(row));
            units[k].label = label.map(|column| row[column].to_lowercase());
            let cells =
                part.qualifiers.iter().zip(row).filter(|(own, _)| own.kind != QualifierKind::Label);
            let cell = |(own, cell): (&Qualifier, &&str)| {
                (own.heading.trim_matches('"').into(), (*cell).into())
            };
            units[k].facts.cells = cells.map(cell).collect();
        }
    }
    Ok(said)
}

struct Names<'a> {
    part: &'a Part,
    /// For each unit so far: the cells of the qualifiers, and then its own name.
    rows: Vec<Vec<&'a str>>,
    spikes: Vec<usize>,
    /// The qualifiers that are part of the name.
    key: Vec<usize>,
}

impl Names<'_> {
    fn name(&self, row: &[&str]) -> String {
        self.key.iter().map(|&k| row[k]).chain(row.last().copied()).collect::<Vec<_>>().join("/")
    }

    /// A name that goes with more than one value of a column.
    fn split_by(&self, column: usize) -> Option<String> {
        let mut values = HashMap::new();
        let row = self
            .rows
            .iter()
            .find(|row| *values.entry(self.name(row)).or_insert(row[column]) != row[column]);
        row.map(|row| shorten(&self.name(row)))
    }

    /// Returns clauses on each column.
    fn choose_key(&mut self) -> Result<Vec<String>, Refusal> {
        use QualifierKind::{Found, Given, Omitted};
        let qualifiers = &self.part.qualifiers;
        let of_kind = |kind| (0..qualifiers.len()).filter(move |&k| qualifiers[k].kind == kind);
        self.key = of_kind(Given).collect();
        let (mut said, mut unused) = (Vec::new(), Vec::new());
        for k in [Found(Role::Group), Found(Role::Channel), Found(Role::Class), Omitted]
            .into_iter()
            .flat_map(of_kind)
        {
            let Qualifier { heading, kind } = &qualifiers[k];
            let Some(unit) = self.split_by(k) else {
                unused.extend((*kind != Omitted).then_some(heading));
                continue;
            };
            let is_part = match kind {
                Found(_) if self.may_have_slips(k) => None,
                Found(Role::Group) => Some(true),
                Found(Role::Channel) => self.are_numbered_within(k),
                Omitted => Some(false),
                _ => None,
            };
            let found = format!("unit {unit} comes with several values of {heading}");
            said.push(match is_part {
                Some(true) => {
                    self.key.push(k);
                    let example = shorten(&self.name(&self.rows[0]));
                    format!("{found}, so each of them makes a unit of its own, named as in {example}")
                }
                Some(false) if *kind == Omitted => format!("{found}, and is one unit, as you said"),
                Some(false) => format!("{found}, and is taken as one neuron that is seen on several"),
                None => {
                    let question = "If those are trials, name their column (--trial-column). If they are different \
                                    neurons, name both columns, and otherwise only the units' own";
                    return Err(Remedy::UnitColumn.asked(&self.part.file.name, format!("{found}. {question}")));
                }
            });
        }
        said.extend(
            (!unused.is_empty())
                .then(|| format!("not needed to tell the units apart: {}", list(unused))),
        );
        Ok(said)
    }

    /// Whether a column has gaps, one word in two spellings, or a word that only a spike or two have.
    fn may_have_slips(&self, column: usize) -> bool {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for (row, spikes) in self.rows.iter().zip(&self.spikes) {
            *counts.entry(row[column]).or_default() += spikes;
        }
        let most = counts.values().copied().max().unwrap_or(0);
        let is_rare = |value: &str, count: usize| {
            count <= 2
                && most >= 5 * count
                && !value.chars().all(|c| c.is_ascii_digit())
                && counts.len() <= FEW_WORDS
        };
        let spellings: HashSet<String> =
            counts.keys().map(|value| value.trim_end_matches('.').to_lowercase()).collect();
        spellings.len() < counts.len()
            || counts.iter().any(|(value, &count)| is_missing(value) || is_rare(value, count))
    }

    /// Whether units are numbered within each channel, as by Plexon: then a few numbers recur on
    /// most channels. A column of the channel where each spike peaked has each unit on only a few.
    fn are_numbered_within(&self, column: usize) -> Option<bool> {
        let pairs: HashSet<(&str, &str)> =
            self.rows.iter().map(|row| (row[row.len() - 1], row[column])).collect();
        let channels = pairs.iter().map(|(_, channel)| channel).collect::<HashSet<_>>().len();
        let mut spread: HashMap<&str, usize> = HashMap::new();
        pairs.iter().for_each(|(unit, _)| *spread.entry(unit).or_default() += 1);
        let widest = spread.values().copied().max().unwrap_or(0);
        match () {
            _ if self.part.qualifiers.iter().any(|qualifier| is_tetrode(&qualifier.heading)) => {
                None
            }
            _ if 2 * widest > channels && spread.len() <= MAX_UNITS_OF_A_CHANNEL => Some(true),
            _ if 3 * widest <= channels => Some(false),
            _ => None,
        }
    }
}
