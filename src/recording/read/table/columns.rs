//! In a table with a row for each spike: which column is which.

use super::cells::{self, has_fraction, is_numeric};
use super::margins::MIN_ROWS;
use super::roles::{holds_classes, holds_labels, role};
use super::sample::TextTable;
use crate::numerics::sort::CompactSort;
use crate::recording::read::headings::{self, Role, is_offset, time_rank};
use crate::recording::read::options::{Options, Refusal, Remedy, UnitPer};
use crate::recording::read::sink::QualifierKind;
use crate::text::format::shorten;

/// Places in a row.
#[derive(Clone, Debug)]
pub struct Columns {
    /// Without it, the file is one unit.
    pub unit: Option<usize>,
    /// Whether a heading, the format or the user vouches for that column.
    pub is_unit_sure: bool,
    pub qualifiers: Vec<(usize, QualifierKind)>,
    /// Those that are headed as trials, other than the given ones.
    pub trials: Vec<usize>,
    /// Those that name the trial from whose event a time counts.
    pub given_trials: Vec<usize>,
    pub time: usize,
    /// NEST's precise times are the step less this, in ms.
    pub offset: Option<usize>,
    /// No row has more cells.
    pub width: usize,
}

impl Columns {
    /// With `is_gdf`, the format fixes the order of two columns.
    pub fn find(table: &TextTable, options: &Options, is_gdf: bool) -> Result<Self, Refusal> {
        let width = table.width();
        let roles =
            (0..width).map(|k| if is_gdf { Role::Unknown } else { role(table, k) }).collect();
        let filled = (0..width).filter(|&k| table.cells(k).next().is_some()).collect();
        let mut search = Search { table, roles, filled };
        let given_trials = search.all_named(options.trial_column.as_deref());
        let given_trials = given_trials
            .map_err(|refusal| Refusal { remedy: Some(Remedy::TrialColumn), ..refusal })?;
        search.filled.retain(|k| !given_trials.contains(k));
        given_trials.iter().for_each(|&k| search.roles[k] = Role::Trial);
        let mut given = search.all_named(options.unit_column.as_deref())?;
        let time = options.time_column.as_deref().map(|name| search.named(name)).transpose()?;
        let taken = [&given[..], &given_trials].concat();
        let time = time.or_else(|| search.best(|k| time_rank(table.heading(k)), 1, &taken));
        let is_one_unit = options.unit_per == Some(UnitPer::File);
        let headed = search.best(|k| search.roles[k], Role::Name, time.as_slice());
        let unit = given.pop().or(headed.filter(|_| !is_one_unit));
        let time =
            time.or_else(|| search.time_by_content(unit, is_gdf)).filter(|&k| Some(k) != unit);
        let time = time.ok_or_else(|| search.ask_for_both())?;
        let is_given = options.unit_column.is_some();
        let is_unit_sure = is_given || is_gdf || unit.is_some_and(|k| search.roles[k] > Role::Id);
        let unit =
            if unit.is_some() || is_one_unit { unit } else { search.unit_by_content(time)? };

        if given_trials.iter().any(|&k| k == time || Some(k) == unit) {
            return Err(table.ask(
                Remedy::TrialColumn,
                "cannot have its trials in the column of units or of times",
            ));
        }

        let others = || {
            search
                .filled
                .iter()
                .copied()
                .filter(|k| ![unit, Some(time)].contains(&Some(*k)) && !given.contains(k))
        };
        let mut qualifiers: Vec<_> = given.iter().map(|&k| (k, QualifierKind::Given)).collect();
        qualifiers.extend(
            others().filter_map(|k| Some((k, search.qualifier(k, [unit?, time], is_given)?))),
        );
        // The conditions of trials that lie over one another take turns in time, as populations do.
        qualifiers.retain(|&(k, kind)| {
            given_trials.is_empty()
                || kind != QualifierKind::Found(Role::Class)
                || search.varies_within(k, &given_trials)
        });
        let trials = others().filter(|&k| search.roles[k] == Role::Trial).collect();
        let offset = table.headings.iter().position(|heading| is_offset(heading));
        Ok(Self { unit, is_unit_sure, qualifiers, trials, given_trials, time, offset, width })
    }

    pub fn uses(&self, column: usize) -> bool {
        [self.unit, Some(self.time), self.offset].contains(&Some(column))
            || self.trials.contains(&column)
            || self.given_trials.contains(&column)
            || self
                .qualifiers
                .iter()
                .any(|&(k, kind)| k == column && kind != QualifierKind::Omitted)
    }
}

struct Search<'a> {
    table: &'a TextTable<'a>,
    roles: Vec<Role>,
    /// The columns with any cell.
    filled: Vec<usize>,
}

impl Search<'_> {
    /// A heading, or a number from 1.
    fn named(&self, name: &str) -> Result<usize, Refusal> {
        let name = name.trim().to_lowercase();
        let by_number =
            name.parse().ok().filter(|k| (1..=self.roles.len()).contains(k)).map(|k| k - 1);
        let by_heading =
            self.table.headings.iter().position(|heading| heading.to_lowercase() == name);
        let missing =
            || self.table.ask(Remedy::Columns, &format!("has no column {:?}", shorten(&name)));
        by_number.or(by_heading).ok_or_else(missing)
    }

    /// A heading may itself hold a comma.
    fn all_named(&self, names: Option<&str>) -> Result<Vec<usize>, Refusal> {
        let Some(names) = names else { return Ok(Vec::new()) };
        let one = self.named(names).map(|column| vec![column]);
        one.or_else(|_| names.split(',').map(|name| self.named(name)).collect())
    }

    /// The one column that ranks highest, and at `least` so high.
    fn best<R: Ord>(&self, rank: impl Fn(usize) -> R, least: R, taken: &[usize]) -> Option<usize> {
        let free = || (0..self.roles.len()).filter(|k| !taken.contains(k));
        let best = free().map(&rank).max().filter(|best| *best >= least)?;
        only(free().filter(|&k| rank(k) == best))
    }

    /// The times, where no heading names them.
    fn time_by_content(&self, unit: Option<usize>, is_gdf: bool) -> Option<usize> {
        let Self { table, roles, filled } = self;
        let is_free = |k: &usize| match roles[*k] {
            Role::Unknown | Role::Time => true,
            // SpikeInterface calls a time in samples an index.
            Role::Index => unit.is_some() && filled.len() == 2 && !table.is_counter(*k),
            _ => false,
        };
        let free: Vec<usize> =
            filled.iter().copied().filter(|&k| Some(k) != unit).filter(is_free).collect();
        match free[..] {
            [time] if unit.is_some() || filled.len() == 1 || table.values(time).is_sorted() => {
                Some(time)
            }
            [_, time] if is_gdf => Some(time),
            [a, b] if unit.is_none() => only(
                [(a, b), (b, a)].into_iter().filter(|&(k, other)| self.is_time_beside(k, other)),
            )
            .map(|(k, _)| k),
            _ => None,
        }
    }

    /// Times have fractions, or stand beside names, or rise beside a few numbers that come and go.
    fn is_time_beside(&self, k: usize, other: usize) -> bool {
        let table = self.table;
        let has_names = |k| 2 * table.count(k, is_numeric) < table.rows.len();
        let rises_beside_few = table.rows.len() >= 2 * MIN_ROWS
            && table.values(k).is_sorted()
            && !table.values(other).is_sorted()
            && 2 * table.distinct(other) < table.distinct(k)
            && table.count(other, has_fraction) == 0;
        let has_fractions = table.count(k, has_fraction) > 10 * table.count(other, has_fraction);
        !has_names(k) && (has_names(other) || has_fractions || rises_beside_few)
    }

    /// The units, where no heading names them; `None` if all the times are one unit's.
    fn unit_by_content(&self, time: usize) -> Result<Option<usize>, Refusal> {
        let Self { table, roles, filled } = self;
        let is_row_number =
            |k: usize| roles[k] == Role::Index && headings::role(table.heading(k)) < Role::Name;
        let others: Vec<usize> =
            filled.iter().copied().filter(|&k| k != time && !is_row_number(k)).collect();
        let is_measure = |k: usize| {
            roles[k] == Role::Measure && !(self.is_categorical(k) && table.distinct(k) > 1)
        };
        let is_sampled = table.rows.len() >= MIN_ROWS && is_evenly_spaced(&table.values(time));
        match others[..] {
            [] => Ok(None),
            [k] if self.may_be_unit(k) => Ok(Some(k)),
            _ if is_sampled && roles.iter().filter(|&&role| role > Role::Group).count() != 1 => {
                Err(self.not_spikes())
            }
            _ if others
                .iter()
                .all(|&k| is_measure(k) || roles[k] == Role::Trial || roles[k] == Role::Time) =>
            {
                Ok(None)
            }
            _ => Err(table.ask(Remedy::UnitColumn, "does not say which column holds the units")),
        }
    }

    fn may_be_unit(&self, k: usize) -> bool {
        let table = self.table;
        let is_tetrode = self.roles[k] == Role::Group && headings::is_tetrode(table.heading(k));
        // A sorter may call what it left over -1.
        let is_signed = table.values(k).iter().any(|&value| value < -1.0);
        (self.roles[k] == Role::Unknown || is_tetrode)
            && !holds_classes(table, k)
            && !is_signed
            && !table.mostly(k, has_fraction)
    }

    /// Whether most rows have one of a few names or whole numbers.
    fn is_categorical(&self, k: usize) -> bool {
        let table = self.table;
        4 * table.distinct(k) <= table.rows.len()
            && table.mostly(k, |cell| !has_fraction(cell) && !cell.starts_with('-'))
    }

    /// Whether its values take turns from spike to spike, as two populations do. Conditions last.
    fn alternates(&self, k: usize, time: usize) -> bool {
        let rows = self.table.rows.iter();
        let mut rows: Vec<_> =
            rows.filter_map(|row| Some((cells::value(row.get(time)?)?, row.get(k)?))).collect();
        rows.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_single =
            |three: &&[(f64, &&str)]| three[0].1 != three[1].1 && three[1].1 != three[2].1;
        20 * rows.windows(3).filter(is_single).count() > rows.len()
    }

    /// Whether its value often changes between successive rows of one trial.
    fn varies_within(&self, k: usize, trials: &[usize]) -> bool {
        let changes = |two: &&[Vec<&str>]| {
            let differs = |&k: &usize| two[0].get(k) != two[1].get(k);
            differs(&k) && !trials.iter().any(differs)
        };
        20 * self.table.rows.windows(2).filter(changes).count() > self.table.rows.len()
    }

    /// How a column bears on who a neuron is. All the rows of all the files will decide.
    fn qualifier(
        &self,
        k: usize,
        [unit, time]: [usize; 2],
        is_given: bool,
    ) -> Option<QualifierKind> {
        let table = self.table;
        let is_vague = self.roles[unit] <= Role::Id;
        let is_per_row = table.distinct(k) == table.rows.len()
            && table.mostly(unit, |cell| cell.contains(|c: char| c.is_ascii_digit()));
        let role = match self.roles[k] {
            _ if holds_labels(table, k) => return Some(QualifierKind::Label),
            role @ (Role::Group | Role::Channel) => role,
            _ if is_per_row || !table.mostly(k, |cell| !has_fraction(cell)) => return None,
            Role::Class if headings::role(table.heading(k)) != Role::Index => Role::Class,
            Role::Id | Role::UnitAmongOtherWords => Role::Class,
            Role::Name if is_vague => Role::Class,
            _ if !self.is_categorical(k) => return None,
            Role::Unknown | Role::IdOfAnything if self.roles[unit] == Role::Channel => Role::Class,
            // Without headings, it may be the channel.
            Role::Unknown if is_given && table.headings.is_empty() => Role::Group,
            Role::Unknown | Role::IdOfAnything if k < unit && self.alternates(k, time) => {
                Role::Class
            }
            _ => return None,
        };
        match is_given {
            true => (role != Role::Class).then_some(QualifierKind::Omitted),
            false => Some(QualifierKind::Found(role)),
        }
    }

    fn ask_for_both(&self) -> Refusal {
        let table = self.table;
        let all = || table.rows.iter().flatten();
        let is_numbers = all().all(|cell| cells::is_missing(cell) || is_numeric(cell));
        let zeros = all().filter(|cell| cells::whole_number(cell) == Some(0)).count();
        let has_whole_column =
            self.filled.iter().any(|&k| table.cells(k).all(|cell| !has_fraction(cell)));
        match () {
            _ if table.width() > 4 && 2 * zeros > all().count() => self.not_spikes(),
            _ if is_numbers && (!has_whole_column || table.widest() > 2 * MIN_ROWS) => {
                table.ask(Remedy::UnitPer, "does not say whose times these are")
            }
            _ => table.ask(
                Remedy::Columns,
                "does not say which column holds the units and which the times",
            ),
        }
    }

    fn not_spikes(&self) -> Refusal {
        self.table
            .refuse("looks like counts in bins or a sampled signal; give the time of each spike")
    }
}

/// The middle of the file is not sampled, so one step may differ.
fn is_evenly_spaced(times: &[f64]) -> bool {
    let [first, second, ..] = times[..] else { return false };
    let is_odd =
        |two: &&[f64]| (two[1] - two[0] - (second - first)).abs() > 0.01 * (second - first);
    second > first && times.windows(2).filter(is_odd).count() <= 1
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
