//! Synapses with a fixed in-degree that differ in weight or delay, or are sparse: a list for each
//! source, of four bytes a synapse.
//!
//! A ring buffer as long as the longest delay would not fit the cache. So a source's synapses are
//! sorted into stages of [`STAGE`] delays, a spike is delivered again at the start of each stage,
//! and the ring is only as long as one.

use std::collections::TryReserveError;

use super::design::{Design, InputDesign};
use super::hash::{AliasTables, LEVEL_BITS, WeightLevels};
use super::history::History;
use crate::neurons::wiring::draw_sources;
use crate::numerics::random::Stream;

const STAGE: usize = 32;

/// All synapses onto one partition.
pub struct SynapseLists {
    inputs: Vec<ListInput>,
    /// What each of the next steps will add to each neuron, as a ring, and where this step starts.
    pending: Vec<f32>,
    now: usize,
    targets: usize,
    /// Where the synapses that are due start and end.
    due: Vec<[u32; 2]>,
}

/// Those from one population.
struct ListInput {
    source: usize,
    sources: u32,
    min_delay: u32,
    stages: usize,
    jump: f32,
    /// Where the synapses of each `[source][stage]` start, and then where the last end.
    starts: Vec<u32>,
    /// A synapse's place in the ring, counted from the present step, and below it its weight's level.
    synapses: Vec<u32>,
    wiring: Option<Wiring>,
}

/// Inputs are drawn by target but kept by source. So they are drawn twice, from copies of one
/// stream: to count each source's targets, and to put them in place. Then each source's synapses
/// get their weights and delays.
struct Wiring {
    indegree: u32,
    /// The number of the first target among the sources, if it is one of them.
    first_target: Option<u32>,
    streams: [Stream; 2],
    delays: AliasTables,
    /// The targets drawn in both passes, and the sources finished after them.
    drawn: u32,
    finished: usize,
    /// For each source: `drawn` when it was last drawn, and its count, which turns into its start.
    sources: Vec<[u32; 2]>,
    /// (stage, synapse) of one source.
    unsorted: Vec<(usize, u32)>,
}

fn ring_length(inputs: &[InputDesign]) -> usize {
    inputs.iter().map(|input| input.delay_pmf.len().min(STAGE)).fold(1, usize::max)
}

impl SynapseLists {
    pub fn bytes(design: &Design, population: usize, targets: u32) -> f64 {
        let (inputs, targets) = (&design.populations[population].inputs, f64::from(targets));
        let words = |input: &InputDesign| {
            let stages = input.delay_pmf.len().div_ceil(STAGE) as f64;
            targets * input.indegree + f64::from(design.populations[input.source].size) * stages
        };
        4.0 * (inputs.iter().map(words).sum::<f64>() + targets * ring_length(inputs) as f64)
    }

    /// For `targets` neurons of a population from its `first` on. Nothing is wired yet.
    pub fn new(
        design: &Design,
        population: usize,
        [first, targets]: [u32; 2],
        stream: &mut Stream,
    ) -> Result<Self, TryReserveError> {
        let (own, targets) = (&design.populations[population], targets as usize);
        let mut inputs = Vec::new();
        for input in &own.inputs {
            let (mut starts, mut synapses) = (Vec::new(), Vec::new());
            let stages = input.delay_pmf.len().div_ceil(STAGE);
            starts
                .try_reserve_exact(design.populations[input.source].size as usize * stages + 1)?;
            synapses.try_reserve_exact(targets * input.indegree as usize)?;
            let mut delays = AliasTables::default();
            delays.push(0, &input.delay_pmf);
            let sources = Stream::new(stream.bits(), [0; 3]);
            let wiring = Wiring {
                indegree: input.indegree as u32,
                first_target: (input.source == population).then_some(first),
                streams: [sources.clone(), sources],
                delays,
                drawn: 0,
                finished: 0,
                sources: Vec::new(),
                unsorted: Vec::new(),
            };
            inputs.push(ListInput {
                source: input.source,
                sources: design.populations[input.source].size,
                min_delay: input.min_delay,
                stages,
                jump: own.constants.jump(input.weight_mv),
                starts,
                synapses,
                wiring: Some(wiring),
            });
        }
        let pending = vec![0.0; targets * ring_length(&own.inputs)];
        Ok(Self { inputs, pending, now: 0, targets, due: Vec::new() })
    }

    /// Wires one more neuron and returns the work done, or `None` if all are wired.
    pub fn wire(&mut self) -> Option<usize> {
        self.inputs.iter_mut().find_map(|input| input.wire(self.targets as u32))
    }

    /// Adds to `input` what arrives in `step`, and returns the work done.
    pub fn deliver(
        &mut self,
        step: u64,
        histories: &[History],
        weights: &WeightLevels,
        input: &mut [f32],
    ) -> usize {
        let mut work = 0;
        for own in &self.inputs {
            self.due.clear();
            own.find_due(step, &histories[own.source], &mut self.due);
            work += own.schedule(&self.due, weights, self.now, &mut self.pending);
        }
        collect(&mut self.pending[self.now..][..self.targets], input);
        self.now = (self.now + self.targets) % self.pending.len();
        work
    }
}

impl ListInput {
    fn wire(&mut self, targets: u32) -> Option<usize> {
        let wiring = self.wiring.as_mut()?;
        if wiring.drawn < 2 * targets {
            return Some(wiring.draw_target([self.sources, targets], &mut self.synapses));
        }
        let work = wiring.finish_source(targets, self.stages, &mut self.starts, &mut self.synapses);
        if wiring.finished == self.sources as usize {
            self.starts.push(self.synapses.len() as u32);
            self.wiring = None;
        }
        Some(work)
    }

    #[inline(never)]
    fn find_due(&self, step: u64, history: &History, due: &mut Vec<[u32; 2]>) {
        for stage in 0..self.stages {
            let delay = self.min_delay + (stage * STAGE) as u32;
            let [sources, _] = history.before(step, delay..delay + 1);
            let list = |&source: &u32| source as usize * self.stages + stage;
            due.extend(sources.iter().map(list).map(|k| [self.starts[k], self.starts[k + 1]]));
        }
        // In so tight a loop the cache misses overlap. WebAssembly has no prefetch instruction.
        let touch = |all, &[start, end]: &[u32; 2]| {
            let last = (end as usize).saturating_sub(1);
            all | self.synapses[last.min(start as usize)]
                | self.synapses[(start as usize + last) / 2]
                | self.synapses[last]
        };
        std::hint::black_box(due.iter().fold(0, touch));
    }

    /// Returns the work done.
    #[inline(never)]
    fn schedule(
        &self,
        due: &[[u32; 2]],
        weights: &WeightLevels,
        now: usize,
        pending: &mut [f32],
    ) -> usize {
        let (jump, mut work) = (self.jump, 0);
        for &[start, end] in due {
            for &synapse in &self.synapses[start as usize..end as usize] {
                let place = now + (synapse >> LEVEL_BITS) as usize;
                pending[place.min(place.wrapping_sub(pending.len()))] +=
                    jump * weights.pick(synapse);
            }
            work += 20 + 2 * (end - start) as usize;
        }
        work
    }
}

impl Wiring {
    #[inline(never)]
    fn draw_target(&mut self, [sources, targets]: [u32; 2], synapses: &mut Vec<u32>) -> usize {
        let (pass, target) = ((self.drawn / targets) as usize, self.drawn % targets);
        let mut work = 10 + 5 * self.indegree as usize;
        if self.drawn == 0 {
            self.sources.resize(sources as usize, [0; 2]);
        } else if self.drawn == targets {
            // The counts become the lists' ends, from which the lists are filled backwards.
            (1..self.sources.len()).for_each(|k| self.sources[k][1] += self.sources[k - 1][1]);
            synapses.resize(targets as usize * self.indegree as usize, 0);
            work += 4 * self.sources.len() + synapses.len();
        }
        self.drawn += 1;
        let own = self.first_target.map(|first| first + target);
        draw_sources(&mut self.streams[pass], self.indegree, sources, own, |source| {
            let [last_drawn, place] = &mut self.sources[source as usize];
            let is_new = std::mem::replace(last_drawn, self.drawn) != self.drawn;
            if is_new && pass == 0 {
                *place += 1;
            } else if is_new {
                *place -= 1;
                synapses[*place as usize] = target;
            }
            is_new
        });
        work
    }

    /// Turns the next source's targets into synapses, and sorts them by stage.
    #[inline(never)]
    fn finish_source(
        &mut self,
        targets: u32,
        stages: usize,
        starts: &mut Vec<u32>,
        synapses: &mut [u32],
    ) -> usize {
        let start_of = |k: usize| self.sources.get(k).map_or(synapses.len() as u32, |own| own[1]);
        let (start, end, first) =
            (start_of(self.finished), start_of(self.finished + 1), starts.len());
        self.finished += 1;
        starts.resize(first + stages, 0);
        let starts = &mut starts[first..];
        self.unsorted.clear();
        for &target in &synapses[start as usize..end as usize] {
            let bits = self.streams[0].bits();
            let delay = self.delays.draw(0, (bits >> 32) as u32) as usize;
            let place = (delay % STAGE) as u32 * targets + target;
            self.unsorted
                .push((delay / STAGE, place << LEVEL_BITS | bits as u32 >> (32 - LEVEL_BITS)));
            starts[delay / STAGE] += 1;
        }
        starts[0] += start;
        (1..stages).for_each(|stage| starts[stage] += starts[stage - 1]);
        for &(stage, synapse) in &self.unsorted {
            starts[stage] -= 1;
            synapses[starts[stage] as usize] = synapse;
        }
        20 + 2 * stages + 5 * self.unsorted.len()
    }
}

#[inline(never)]
fn collect(due: &mut [f32], input: &mut [f32]) {
    input.iter_mut().zip(due).for_each(|(input, due)| *input += std::mem::take(due));
}
