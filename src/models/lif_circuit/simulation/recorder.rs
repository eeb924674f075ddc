//! Tallies the measured spikes in time blocks.

use super::super::Parameters;
use super::super::estimate::{COUNTS, layout, units_of};
use super::timing::Timing;
use crate::estimators::covariance::{CovarianceCounter, CovarianceLayout};
use crate::estimators::units::UnitCounter;
use crate::experiment::{SpikeSink, Sums, Tally};
use crate::neurons::clock::{Rounding, TrialClock};

pub struct Recorder {
    clock: TrialClock,
    bin: u64,
    dt_ms: f64,
    sizes: Vec<u32>,
    /// The measured steps so far, and those before which there is nothing to estimate.
    steps: u64,
    min_steps: u64,
    layout: CovarianceLayout,
    covariances: CovarianceCounter,
    units: Vec<UnitCounter>,
    /// The covariances' sums in each time block so far.
    blocks: Vec<Vec<f64>>,
}

impl Recorder {
    pub fn new(p: &Parameters, timing: &Timing, blocks: usize) -> Self {
        Self {
            clock: timing.clock.clone().with_blocks(blocks, Rounding::Up),
            bin: timing.bin,
            dt_ms: p.dt_ms,
            sizes: p.sizes.clone(),
            steps: 0,
            min_steps: (p.max_lag_bins() as u64 + 1) * timing.bin,
            layout: layout(p),
            covariances: CovarianceCounter::new(layout(p)),
            units: p.sizes.iter().map(|&size| UnitCounter::new(size)).collect(),
            blocks: Vec::new(),
        }
    }

    /// Takes the neurons of each population that fired in a step. The sink's units are numbered
    /// from 1 through all populations.
    #[inline(never)]
    pub fn record(&mut self, step: u64, fired: &[&[u32]], sink: &mut SpikeSink) {
        if self.clock.measured_step(step).is_none() {
            return;
        }
        if self.clock.opens_block(step) {
            if !self.blocks.is_empty() {
                self.units.iter_mut().for_each(UnitCounter::next_block);
            }
            self.blocks.push(self.layout.zeros());
        }
        let Some(sums) = self.blocks.last_mut() else { return };
        self.steps += 1;
        let mut first = 0;
        for (a, fired) in fired.iter().enumerate() {
            for &neuron in *fired {
                self.covariances.spike(a, (first + neuron) as usize, sums);
                self.units[a].spike(neuron, self.steps);
                sink.push(first + neuron + 1, self.steps as f64 * self.dt_ms);
            }
            first += self.sizes[a];
        }
        if self.steps.is_multiple_of(self.bin) {
            self.covariances.close_bin(sums);
        }
    }

    pub fn tally(&self) -> Tally {
        if self.steps < self.min_steps {
            return Tally::new();
        }
        let mut units: Vec<_> = self.units.iter().map(|own| own.sums().into_iter()).collect();
        let block = |counts: &Vec<f64>| {
            let arrays = units.iter_mut().filter_map(Iterator::next).enumerate();
            let sums = Sums::default().with(COUNTS, counts.clone());
            arrays.fold(sums, |sums, (a, array)| sums.with(units_of(a), array))
        };
        self.blocks.iter().map(block).collect()
    }
}
