//! The spikes of named units, in order of time.

use std::collections::HashMap;
use std::fmt;

/// Times are whole nanoseconds, so that a spike on the edge of a bin is exactly on it.
pub const TICKS_PER_MS: i64 = 1_000_000;

/// About 126 years either side of zero: any two such times have a difference that fits.
pub const LATEST_TICK: i64 = 4_000_000_000_000_000_000;

/// Units numbered below this are looked up in a table.
const SMALL_NUMBERS: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spike {
    pub tick: i64,
    /// A place in [`Recording::names`].
    pub unit: u32,
}

/// What a file calls a unit.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    Number(i64),
    Word(String),
}

impl Name {
    /// A number if `text` is a whole number, and otherwise a word.
    pub fn new(text: &str) -> Self {
        text.parse().map_or_else(|_| Self::Word(text.into()), Self::Number)
    }

    /// Puts "cell 9" before "cell 10".
    pub(super) fn natural_order(&self) -> (Option<String>, i64, Self) {
        match self {
            Self::Number(number) => (None, *number, self.clone()),
            Self::Word(word) => {
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                (Some(stem.to_lowercase()), word[stem.len()..].parse().unwrap_or(-1), self.clone())
            }
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Word(word) => word.fmt(formatter),
        }
    }
}

/// It does not depend on the order in which the spikes were read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recording {
    /// Every unit that fired: the numbers in ascending order, then the words.
    pub names: Vec<Name>,
    pub spikes: Vec<Spike>,
}

/// Gathers spikes in any order.
#[derive(Default)]
pub struct Collector {
    names: Vec<Name>,
    spikes: Vec<Spike>,
    small: Vec<Option<u32>>,
    large: HashMap<i64, u32>,
    words: HashMap<String, u32>,
}

impl Collector {
    /// In the order in which they came. Their units are places in [`Self::names`].
    pub fn spikes(&self) -> &[Spike] {
        &self.spikes
    }

    pub fn names(&self) -> &[Name] {
        &self.names
    }

    /// From now on, the names from place `first` on stand for new units.
    pub fn forget_names(&mut self, first: usize) {
        for name in &self.names[first..] {
            if let Name::Number(number) = name
                && let Some(unit) =
                    usize::try_from(*number).ok().and_then(|k| self.small.get_mut(k))
            {
                *unit = None;
            }
        }
        (self.large, self.words) = Default::default();
    }

    pub fn reserve(&mut self, spikes: usize) {
        self.spikes.reserve(spikes);
    }

    #[inline]
    pub fn numbered(&mut self, number: i64, tick: i64) {
        let enrol = || {
            self.names.push(Name::Number(number));
            self.names.len() as u32 - 1
        };
        let unit = match usize::try_from(number) {
            Ok(place) if place < SMALL_NUMBERS => {
                self.small.resize(self.small.len().max(place + 1), None);
                *self.small[place].get_or_insert_with(enrol)
            }
            _ => *self.large.entry(number).or_insert_with(enrol),
        };
        self.spikes.push(Spike { tick, unit });
    }

    pub fn named(&mut self, word: &str, tick: i64) {
        let unit = self.words.get(word).copied().unwrap_or_else(|| {
            self.words.insert(word.into(), self.names.len() as u32);
            self.names.push(Name::Word(word.into()));
            self.names.len() as u32 - 1
        });
        self.spikes.push(Spike { tick, unit });
    }

    #[cfg(test)]
    pub fn finish(self) -> Recording {
        let names = self.names.iter().cloned().map(Some).collect();
        self.finish_as(names)
    }

    /// Renames each unit. Those of one name become one unit, and those of none are left out.
    pub fn finish_as(self, names: Vec<Option<Name>>) -> Recording {
        let (names, places) = renumbered(names);
        let mut spikes = self.spikes;
        spikes
            .retain_mut(|spike| places[spike.unit as usize].map(|new| spike.unit = new).is_some());
        spikes.sort_unstable_by_key(|spike| i128::from(spike.tick) << 32 | i128::from(spike.unit));
        Recording { names, spikes }
    }

    /// The same for spikes that each have a trial, which stays with its spike.
    pub fn finish_by_trial(
        self,
        names: Vec<Option<Name>>,
        trials: Vec<u32>,
    ) -> (Recording, Vec<u32>) {
        let (names, places) = renumbered(names);
        let kept = |(Spike { tick, unit }, trial)| Some((tick, places[unit as usize]?, trial));
        let mut all: Vec<(i64, u32, u32)> =
            self.spikes.into_iter().zip(trials).filter_map(kept).collect();
        all.sort_unstable();
        let trials = all.iter().map(|&(.., trial)| trial).collect();
        let spikes = all.into_iter().map(|(tick, unit, _)| Spike { tick, unit }).collect();
        (Recording { names, spikes }, trials)
    }
}

/// The different names in order, and the place among them of each that was given.
fn renumbered(names: Vec<Option<Name>>) -> (Vec<Name>, Vec<Option<u32>>) {
    let mut places = vec![None; names.len()];
    let named = names.into_iter().zip(0..).filter_map(|(name, old)| Some((name?, old)));
    let mut named: Vec<(Name, usize)> = named.collect();
    named.sort_by_cached_key(|(name, _)| name.natural_order());
    let mut names = Vec::new();
    for (name, old) in named {
        if names.last() != Some(&name) {
            names.push(name);
        }
        places[old] = Some(names.len() as u32 - 1);
    }
    (names, places)
}
