//! Some neurons of one population, with their own random stream and the synapses onto them.
//!
//! A partition reads only spikes that have been shared, and writes only to itself. So partitions
//! may run in any order and on any thread, and give the same bits.

use std::collections::{TryReserveError, VecDeque};

use super::design::Design;
use super::hash::WeightLevels;
use super::history::History;
use super::regenerated::{Buffers, RegeneratedInput};
use super::stored::StoredInputs;
use crate::neurons::bit_matrix::BLOCK;
use crate::neurons::lif::LifPopulation;
use crate::numerics::discrete::{Table, joint, poisson};
use crate::numerics::random::Stream;

/// Added to every input, so that an undriven current never decays to a subnormal number, which
/// some processors take a hundred times as long to multiply.
const INPUT_FLOOR: f32 = 1e-20;

/// What all partitions of a population read.
pub struct PopulationInputs {
    /// The distribution of what the Poisson drives add to a current in one step.
    drive: Table<f32>,
    pub regenerated: Vec<RegeneratedInput>,
}

impl PopulationInputs {
    /// Without the regenerated synapses, which may take several slices to set up.
    pub fn new(design: &Design, population: usize) -> Self {
        let own = &design.populations[population];
        let mut pmf = vec![(0.0, 1.0)];
        for &(weight, events) in &own.drives {
            pmf = joint(&pmf, &poisson(events), |sum, count| sum + weight * f64::from(count));
        }
        let jump = |(weight, chance)| (own.constants.jump(weight) + INPUT_FLOOR, chance);
        let pmf: Vec<_> = pmf.into_iter().map(jump).collect();
        Self { drive: Table::new(&pmf), regenerated: Vec::new() }
    }
}

/// What every partition reads.
pub struct Shared {
    pub inputs: Vec<PopulationInputs>,
    pub weights: WeightLevels,
    pub histories: Vec<History>,
}

/// One thread's working space.
#[derive(Default)]
pub struct Scratch {
    /// What a step adds to each current of a partition.
    input: Vec<f32>,
    buffers: Buffers,
}

enum Synapses {
    Stored(StoredInputs),
    /// A key for each input.
    Regenerated(Vec<u64>),
}

pub struct Partition {
    pub population: usize,
    /// The number of its first neuron in the population.
    first: u32,
    size: usize,
    /// The size of a full partition. Regenerated synapses spread over as many targets, and the last
    /// partition drops those that it lacks.
    span: usize,
    neurons: LifPopulation,
    synapses: Synapses,
    stream: Stream,
    refractory_steps: u32,
    /// (step of release, neuron) of the refractory neurons, in order.
    refractory: VecDeque<(u64, u32)>,
    /// The neurons that fired in the last round, and how many had before each of its steps.
    fired: Vec<u32>,
    starts: Vec<usize>,
    /// Of the last round, in updates of a neuron.
    pub work: usize,
}

impl Partition {
    pub fn new(
        design: &Design,
        population: usize,
        first: u32,
        mut stream: Stream,
    ) -> Result<Self, TryReserveError> {
        let (own, span) = (&design.populations[population], design.partition_size(population));
        let size = span.min(own.size - first);
        Ok(Self {
            population,
            first,
            size: size as usize,
            span: span as usize,
            neurons: LifPopulation::new(own.constants, size, design.dt_ms, &mut stream),
            synapses: if design.is_stored {
                Synapses::Stored(StoredInputs::new(design, population, [first, size], &mut stream)?)
            } else {
                Synapses::Regenerated(own.inputs.iter().map(|_| stream.bits()).collect())
            },
            stream,
            refractory_steps: own.refractory,
            refractory: VecDeque::new(),
            fired: Vec::new(),
            starts: Vec::new(),
            work: 0,
        })
    }

    /// Wires a few more neurons and returns the work done, or `None` if all are wired.
    pub fn wire(&mut self) -> Option<usize> {
        match &mut self.synapses {
            Synapses::Stored(stored) => stored.wire(&mut self.stream),
            Synapses::Regenerated(_) => None,
        }
    }

    /// Takes a round of `steps`, which must not outlast the shortest delay.
    pub fn run(&mut self, steps: std::ops::Range<u64>, shared: &Shared, scratch: &mut Scratch) {
        let padded = self.span.next_multiple_of(BLOCK);
        scratch.input.resize(padded.max(scratch.input.len()), 0.0);
        self.fired.clear();
        self.starts.clear();
        self.starts.push(0);
        self.work = 0;
        for step in steps {
            self.work += 100 + self.size + self.gather_input(step, shared, scratch);
            while let Some((_, neuron)) = self.refractory.pop_front_if(|next| next.0 == step) {
                self.neurons.release(&[neuron]);
            }
            let earlier = self.fired.len();
            self.neurons.step(&scratch.input, &mut self.fired);
            for neuron in &mut self.fired[earlier..] {
                self.refractory.push_back((step + u64::from(self.refractory_steps) + 1, *neuron));
                *neuron += self.first;
            }
            self.starts.push(self.fired.len());
        }
        self.work += 20 * self.fired.len();
    }

    fn gather_input(&mut self, step: u64, shared: &Shared, scratch: &mut Scratch) -> usize {
        let Shared { inputs, weights, histories } = shared;
        let (own, Scratch { input, buffers }) = (&inputs[self.population], scratch);
        fill_drive(&own.drive, &mut self.stream, &mut input[..self.size]);
        // The padding must not keep what another partition left there.
        input[self.size..self.span.next_multiple_of(BLOCK)].fill(INPUT_FLOOR);
        match &mut self.synapses {
            Synapses::Stored(stored) => stored.deliver(step, histories, weights, input),
            Synapses::Regenerated(keys) => {
                let input = &mut input[..self.span];
                let deliver = |(synapses, &key): (&RegeneratedInput, _)| {
                    synapses.deliver((key, step), histories, weights, buffers, input)
                };
                2 * own.regenerated.iter().zip(keys.iter()).map(deliver).sum::<usize>()
            }
        }
    }

    /// The neurons, numbered within the population, that fired in a step of the last round.
    pub fn fired(&self, step: usize) -> &[u32] {
        &self.fired[self.starts[step]..self.starts[step + 1]]
    }
}

#[inline(never)]
fn fill_drive(drive: &Table<f32>, stream: &mut Stream, input: &mut [f32]) {
    drive.fill(stream, input);
}
