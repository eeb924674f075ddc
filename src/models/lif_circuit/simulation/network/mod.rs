//! The neurons and synapses of a circuit, split into fixed partitions.
//!
//! Time passes in rounds no longer than the shortest delay. In a round every partition runs alone,
//! and after it their spikes are shared.

mod design;
mod drive;
mod hash;
mod history;
mod lists;
mod matrices;
mod partition;
mod regenerated;
#[cfg(not(target_arch = "wasm32"))]
mod team;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::collections::TryReserveError;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock};

pub use design::{Design, InputDesign, PopulationDesign};
use hash::WeightLevels;
use history::History;
use partition::{Partition, PopulationInputs, Scratch, Shared};
use regenerated::RegeneratedInput;

use crate::numerics::random::Stream;

/// Work is counted in updates of a neuron, of about a nanosecond. This much makes a slice.
const SLICE: usize = 3_000_000;
/// A round has no more steps than make this many updates.
const MAX_ROUND: u32 = 300_000;

/// Hears of every step, in order: the neurons of each population that fired, numbered within it.
/// Once it returns false it hears no more, and the network must not be advanced again.
pub type Observer<'a> = &'a mut dyn FnMut(u64, &[&[u32]]) -> bool;

/// What the partitions read in a round.
struct Round {
    steps: Range<u64>,
    shared: Shared,
}

/// On cache lines of its own, since another thread may run its neighbour.
#[repr(align(128))]
struct Locked<T>(Mutex<T>);

impl<T> Locked<T> {
    fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Network {
    design: Design,
    round: RwLock<Round>,
    round_steps: u64,
    /// The step before which it stops.
    end: u64,
    partitions: Vec<Locked<Partition>>,
    /// How many of them are wired.
    wired: usize,
    /// The work of each partition in a round, averaged over the last slice.
    costs: Vec<usize>,
    scratches: Vec<Scratch>,
}

/// The mean number of synapses that a source has onto a partition of `population`.
fn mean_synapses(design: &Design, population: usize, input: &InputDesign) -> f64 {
    let sources = f64::from(design.populations[input.source].size);
    input.indegree / sources * f64::from(design.partition_size(population))
}

/// (population, first neuron) of each partition.
fn partitions(design: &Design) -> impl Iterator<Item = (usize, u32)> {
    design.populations.iter().enumerate().flat_map(|(a, own)| {
        (0..own.size).step_by(design.partition_size(a) as usize).map(move |first| (a, first))
    })
}

impl Network {
    /// The memory of the synapses, or of the tables that stand for them.
    pub fn synapse_bytes(design: &Design) -> f64 {
        let of_partition = |(a, first): (usize, u32)| {
            let tables = |input: &InputDesign| {
                RegeneratedInput::bytes(
                    mean_synapses(design, a, input),
                    input.delay_pmf.len() as f64,
                )
            };
            match (design.is_stored, first) {
                (true, _) => partition::storage(design, a).0,
                (false, 0) => design.populations[a].inputs.iter().map(tables).sum(),
                (false, _) => 0.0,
            }
        };
        partitions(design).map(of_partition).sum()
    }

    /// A network that will run for `steps`. `stream` gives that of each partition.
    pub fn new(
        design: Design,
        steps: u64,
        stream: &dyn Fn(u32) -> Stream,
    ) -> Result<Self, TryReserveError> {
        let mut all = Vec::new();
        for (k, (population, first)) in (0..).zip(partitions(&design)) {
            all.push(Locked(Mutex::new(Partition::new(&design, population, first, stream(k))?)));
        }
        let longest = (MAX_ROUND / design.neurons()).clamp(1, 100);
        let round_steps = design.inputs().map(|input| input.min_delay).fold(longest, u32::min);
        let max_delay = design.inputs().map(InputDesign::max_delay).fold(longest, u32::max);
        let shared = Shared {
            inputs: Vec::new(),
            weights: WeightLevels::new(design.weight_spread),
            histories: design.populations.iter().map(|_| History::new(max_delay)).collect(),
        };
        Ok(Self {
            design,
            round: RwLock::new(Round { steps: 0..u64::from(round_steps).min(steps), shared }),
            round_steps: round_steps.into(),
            end: steps,
            costs: vec![0; all.len()],
            partitions: all,
            wired: 0,
            scratches: vec![Scratch::default()],
        })
    }

    /// Sets up one more piece and returns the work done, or `None` if all is set up.
    fn set_up(&mut self) -> Option<usize> {
        let design = &self.design;
        let round = self.round.get_mut().unwrap_or_else(PoisonError::into_inner);
        let inputs = &mut round.shared.inputs;
        let count = inputs.len();
        if let Some(last) = inputs.last_mut().filter(|_| !design.is_stored)
            && let own = &design.populations[count - 1]
            && let Some(input) = own.inputs.get(last.regenerated.len())
        {
            let mean = mean_synapses(design, count - 1, input);
            let jump = own.constants.jump(input.weight_mv);
            last.regenerated.push(RegeneratedInput::new(input, mean, jump));
            return Some(10 * RegeneratedInput::bytes(mean, input.delay_pmf.len() as f64) as usize);
        }
        if count < design.populations.len() {
            inputs.push(PopulationInputs::new(design, count));
            return Some(SLICE / 4);
        }
        let work = self.partitions.get(self.wired)?.lock().wire();
        self.wired += usize::from(work.is_none());
        Some(work.unwrap_or(0))
    }

    /// Works for a slice, on up to `threads` threads: first the set-up, and then steps.
    pub fn advance(&mut self, threads: usize, observer: Observer) {
        let mut work = 0;
        while let Some(piece) = self.set_up() {
            work += piece;
            if work >= SLICE {
                return;
            }
        }
        let threads = self.useful_threads(threads);
        // Starting threads takes a while, so they get longer slices.
        let slice = if threads > 1 { 8 * threads * SLICE } else { SLICE };
        let Self { round, partitions, costs, scratches, round_steps, end, .. } = self;
        let (round, partitions) = (&*round, &*partitions);
        let run = |k: usize, scratch: &mut Scratch| {
            let round = round.read().unwrap_or_else(PoisonError::into_inner);
            partitions[k].lock().run(round.steps.clone(), &round.shared, scratch);
        };
        let (mut rounds, mut totals) = (0, vec![0; partitions.len()]);
        let is_wanted = Cell::new(true);
        // The steps that have been taken, and that the observer has not heard of.
        let unheard = Cell::new(0..0);
        let mut go_on = || {
            let mut round = round.write().unwrap_or_else(PoisonError::into_inner);
            let partitions: Vec<_> = partitions.iter().map(Locked::lock).collect();
            round.share_spikes(&partitions);
            let next = round.steps.end..(round.steps.end + *round_steps).min(*end);
            unheard.set(std::mem::replace(&mut round.steps, next));
            rounds += 1;
            totals.iter_mut().zip(&partitions).for_each(|(total, own)| *total += own.work);
            totals.iter().sum::<usize>() < slice && !round.steps.is_empty() && is_wanted.get()
        };
        let mut tell = || {
            let round = round.read().unwrap_or_else(PoisonError::into_inner);
            is_wanted.set(is_wanted.get() && round.tell(unheard.take(), observer));
        };
        scratches.resize_with(threads, Scratch::default);
        match &mut scratches[..] {
            [scratch] => loop {
                tell();
                (0..partitions.len()).for_each(|k| run(k, scratch));
                if !go_on() {
                    break;
                }
            },
            #[cfg(not(target_arch = "wasm32"))]
            scratches => team::run_rounds(costs, scratches, &run, &mut tell, &mut go_on),
            #[cfg(target_arch = "wasm32")]
            _ => unreachable!("a worker has one thread"),
        }
        tell();
        costs.iter_mut().zip(totals).for_each(|(cost, total)| *cost = total / rounds);
    }

    /// A thread pays only if its share of a round far outlasts the exchange of spikes.
    fn useful_threads(&self, offered: usize) -> usize {
        const MIN_SHARE: usize = 10_000;
        let total: usize = self.costs.iter().sum();
        let largest = self.costs.iter().copied().fold(1, usize::max);
        offered.min(total / MIN_SHARE).min((total + largest / 2) / largest).max(1)
    }
}

impl Round {
    /// Moves the partitions' spikes to the histories.
    fn share_spikes(&mut self, partitions: &[MutexGuard<Partition>]) {
        let histories = &mut self.shared.histories;
        for k in 0..(self.steps.end - self.steps.start) as usize {
            partitions.iter().for_each(|own| histories[own.population].extend(own.fired(k)));
            histories.iter_mut().for_each(History::end_step);
        }
    }

    /// False if the observer has had enough. It only reads, so the next round may be under way.
    fn tell(&self, mut steps: Range<u64>, observer: Observer) -> bool {
        let mut fired = Vec::new();
        steps.all(|step| {
            fired.clear();
            fired.extend(self.shared.histories.iter().map(|all| all.before(step, 0..1)[0]));
            observer(step, &fired)
        })
    }
}
