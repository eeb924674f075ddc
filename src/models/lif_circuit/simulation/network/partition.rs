//! Some neurons of one population, with their own random stream and the synapses onto them.
//!
//! A partition reads only spikes that have been shared, and writes only to itself. So partitions
//! may run in any order and on any thread, and give the same bits.

use std::collections::{TryReserveError, VecDeque};

use super::design::Design;
use super::drive::{Drive, INPUT_FLOOR};
use super::hash::WeightLevels;
use super::history::History;
use super::lists::SynapseLists;
use super::matrices::MatrixInput;
use super::regenerated::{Buffers, RegeneratedInput};
use crate::neurons::bit_matrix::BLOCK;
use crate::neurons::lif::LifPopulation;
use crate::numerics::random::Stream;

/// What all partitions of a population read.
pub struct PopulationInputs {
    drive: Drive,
    pub regenerated: Vec<RegeneratedInput>,
}

impl PopulationInputs {
    /// Without the regenerated synapses, which may take several slices to set up.
    pub fn new(design: &Design, population: usize) -> Self {
        let drive = Drive::new(&design.populations[population], design.partition_size(population));
        Self { drive, regenerated: Vec::new() }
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
    Matrices(Vec<MatrixInput>),
    Lists(SynapseLists),
    /// A key for each input.
    Regenerated(Vec<u64>),
}

/// The memory of a partition's stored synapses, and whether they are matrices. Those are quicker
/// than lists, but hold no spread, and are larger below a connectivity of 1 in 32.
pub fn storage(design: &Design, population: usize) -> (f64, bool) {
    let (inputs, span) =
        (&design.populations[population].inputs, design.partition_size(population));
    let matrices: f64 = inputs.iter().map(|input| MatrixInput::bytes(design, input, span)).sum();
    let lists = SynapseLists::bytes(design, population, span);
    let is_uniform =
        design.weight_spread == 0.0 && inputs.iter().all(|input| input.delay_pmf.len() == 1);
    if is_uniform && matrices <= lists { (matrices, true) } else { (lists, false) }
}

pub struct Partition {
    pub population: usize,
    /// The number of its first neuron in the population.
    first: u32,
    size: usize,
    /// The size of a full partition. Random inputs spread over as many targets, and the last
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
        let synapses = if !design.is_stored {
            Synapses::Regenerated(own.inputs.iter().map(|_| stream.bits()).collect())
        } else if storage(design, population).1 {
            let matrix = |input| MatrixInput::new(design, population, input, [first, size]);
            Synapses::Matrices(own.inputs.iter().map(matrix).collect::<Result<_, _>>()?)
        } else {
            Synapses::Lists(SynapseLists::new(design, population, [first, size], &mut stream)?)
        };
        Ok(Self {
            population,
            first,
            size: size as usize,
            span: span as usize,
            neurons: LifPopulation::new(own.constants, size, design.dt_ms, &mut stream),
            synapses,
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
            Synapses::Matrices(all) => all.iter_mut().find_map(|own| own.wire(&mut self.stream)),
            Synapses::Lists(lists) => lists.wire(),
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
        own.drive.fill(&mut self.stream, &mut input[..self.span]);
        // The padding must not keep what another partition left there.
        input[self.span..self.span.next_multiple_of(BLOCK)].fill(INPUT_FLOOR);
        match &mut self.synapses {
            Synapses::Matrices(all) => {
                let input = &mut input[..self.size.next_multiple_of(BLOCK)];
                all.iter_mut().map(|own| own.deliver(step, histories, input)).sum()
            }
            Synapses::Lists(lists) => lists.deliver(step, histories, weights, input),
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
