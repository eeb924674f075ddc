//! A circuit as the kernel needs it: plain numbers, with every time in steps.

use crate::neurons::lif::LifConstants;

/// Smaller partitions would cost a single thread more than they give to several. Regenerated
/// synapses need larger ones, since each spike draws a count for every partition and delay.
const MIN_STORED_PARTITION: u32 = 1024;
const MIN_REGENERATED_PARTITION: u32 = 5000;
/// A listed synapse has room for no more targets.
const MAX_STORED_PARTITION: u32 = 1 << 17;

#[derive(Clone, Debug)]
pub struct Design {
    pub dt_ms: f64,
    /// Whether in-degrees are fixed and synapses stored; otherwise they are regenerated.
    pub is_stored: bool,
    pub weight_spread: f64,
    pub populations: Vec<PopulationDesign>,
}

#[derive(Clone, Debug)]
pub struct PopulationDesign {
    pub size: u32,
    /// With the steady drive taken off the threshold and the reset.
    pub constants: LifConstants,
    pub refractory: u32,
    /// (weight in mV, mean events in a step) of each Poisson drive.
    pub drives: Vec<(f64, f64)>,
    pub inputs: Vec<InputDesign>,
}

/// The synapses from one population.
#[derive(Clone, Debug)]
pub struct InputDesign {
    pub source: usize,
    pub indegree: f64,
    pub weight_mv: f64,
    /// The shortest delay, at least 1, and the probability of it and of each longer one.
    pub min_delay: u32,
    pub delay_pmf: Vec<f64>,
}

impl InputDesign {
    pub fn max_delay(&self) -> u32 {
        self.min_delay + self.delay_pmf.len() as u32 - 1
    }
}

impl Design {
    pub fn neurons(&self) -> u32 {
        self.populations.iter().map(|population| population.size).sum()
    }

    pub fn inputs(&self) -> impl Iterator<Item = &InputDesign> {
        self.populations.iter().flat_map(|population| &population.inputs)
    }

    /// The neurons in each partition of a population; the last may have a few less. The random
    /// numbers depend on it, so it must never depend on the machine.
    pub fn partition_size(&self, population: usize) -> u32 {
        let largest = if self.is_stored {
            (self.neurons() / 16).clamp(MIN_STORED_PARTITION, MAX_STORED_PARTITION)
        } else {
            MIN_REGENERATED_PARTITION.max(self.neurons() / 8)
        };
        let size = self.populations[population].size;
        size.div_ceil(size.div_ceil(largest))
    }
}
