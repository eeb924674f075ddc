//! NEST's grid scheme: decay for a step, add all the input of that step, then test the threshold.
//!
//! The summed input of a step is drawn whole from a table of its distribution, so a step costs
//! three look-ups however many spikes arrive: one for each neuron's private input, and one for
//! the shared input. The four potentials are one SIMD vector.
//!
//! A value too rare to fill a slot is looked up as NaN, which is not below any threshold. So the
//! fast loops make a single test, and stop before a spike or a rare value alike. That step is then
//! taken again from the same slots by `full_step`, which draws the rare value.

use std::rc::Rc;

use wide::f32x4;

use super::super::Parameters;
use super::drive::Drive;
use super::pair::{Scheme, lanes};
use super::slots::{self, SlotTable};
use crate::estimators::counts::PairMoments;
use crate::numerics::discrete::{joint, poisson};
use crate::numerics::lanes::Generator;
use crate::numerics::random::Stream;
use crate::numerics::sort::CompactSort;

/// Steps whose slots are drawn at a time.
const BATCH: usize = 400;

/// The distributions of the input in one step, in mV.
struct InputTables {
    private: SlotTable<f32>,
    shared: SlotTable<f32>,
}

impl InputTables {
    /// The private input of neuron 1, that of neuron 2, and the shared input; NaN where it is rare.
    #[inline(always)]
    fn look_up(&self, &[first, second, both]: &[u16; 3]) -> [f32; 3] {
        [self.private.look_up(first), self.private.look_up(second), self.shared.look_up(both)]
    }
}

#[derive(Clone)]
pub struct GridScheme {
    tables: Rc<InputTables>,
    /// Draws the slots.
    generator: Generator,
    /// Draws the rare values.
    stream: Stream,
    /// 1 − e^(−dt/τ), which 32 bits hold far more precisely than the decay itself.
    leak: f32,
    /// The three slots of each step of the batch.
    slots: [[u16; 3]; BATCH],
    /// The first step of the batch that has not been taken.
    next_step: usize,
}

impl GridScheme {
    pub fn new(p: &Parameters, drive: &Drive, generator: Generator, stream: Stream) -> Self {
        let (input, counts) = (&drive.input, |rate: f64| poisson(rate * p.dt_ms));
        let tables = InputTables {
            private: input_table(&counts(input.private[0]), &counts(input.private[1]), input.jumps),
            shared: input_table(
                &shared_spikes(drive, p.dt_ms),
                &counts(input.shared[1]),
                input.jumps,
            ),
        };
        Self {
            tables: Rc::new(tables),
            generator,
            stream,
            leak: -libm::expm1(-p.dt_ms / p.tau_m_ms) as f32,
            slots: [[0; 3]; BATCH],
            next_step: BATCH,
        }
    }

    /// The potentials one step later.
    #[inline(always)]
    fn integrate(&self, potentials: f32x4, [first, second, shared]: [f32; 3]) -> f32x4 {
        let input = lanes([first, second]) + f32x4::splat(shared);
        (potentials + input) - potentials * f32x4::splat(self.leak)
    }

    /// Takes up to `max_steps` steps, and returns how many. It stops before a spike or a rare
    /// input, and at the end of the batch.
    #[inline(always)]
    fn advance_subthreshold(
        &mut self,
        potentials: &mut f32x4,
        thresholds: f32x4,
        max_steps: usize,
    ) -> usize {
        let (tables, start) = (&*self.tables, self.next_step);
        let end = BATCH.min(start.wrapping_add(max_steps));
        let (mut accepted, mut step) = (*potentials, start);
        while step < end {
            let proposed = self.integrate(accepted, tables.look_up(&self.slots[step]));
            if !proposed.simd_lt(thresholds).all() {
                break;
            }
            accepted = proposed;
            step += 1;
        }
        (*potentials, self.next_step) = (accepted, step);
        step.wrapping_sub(start)
    }

    /// The same by whole samples of `sample_steps`, with one test of each sample's peak. A maximum
    /// may drop a NaN, but the potential keeps it, so the sample's last value is tested too.
    #[inline(always)]
    fn advance_samples(
        &mut self,
        potentials: &mut f32x4,
        thresholds: f32x4,
        max_samples: usize,
        sample_steps: usize,
        free: &mut PairMoments,
    ) -> usize {
        let tables = &*self.tables;
        // Local copies stay in registers.
        let (mut accepted, mut moments, mut samples) = (*potentials, *free, 0usize);
        for sample in self.slots[self.next_step..].chunks_exact(sample_steps).take(max_samples) {
            let (mut proposed, mut peak) = (accepted, accepted);
            for slots in sample {
                proposed = self.integrate(proposed, tables.look_up(slots));
                peak = peak.fast_max(proposed);
            }
            if !(peak.simd_lt(thresholds) & proposed.simd_lt(thresholds)).all() {
                break;
            }
            let [_, _, first_free, second_free] = proposed.to_array();
            moments.add(first_free.into(), second_free.into());
            accepted = proposed;
            samples = samples.wrapping_add(1);
        }
        (*potentials, *free) = (accepted, moments);
        self.next_step += samples * sample_steps;
        samples
    }

    /// One step of any kind: it may start a new batch, draw a rare input or cross the threshold.
    #[inline(never)]
    fn full_step(&mut self, potentials: &mut f32x4) {
        if self.next_step == BATCH {
            slots::fill(&mut self.generator, self.slots.as_flattened_mut());
            self.next_step = 0;
        }
        let InputTables { private, shared } = &*self.tables;
        let mut inputs = self.tables.look_up(&self.slots[self.next_step]);
        for (input, table) in inputs.iter_mut().zip([private, private, shared]) {
            if input.is_nan() {
                *input = table.rare.draw(&mut self.stream);
            }
        }
        *potentials = self.integrate(*potentials, inputs);
        self.next_step += 1;
    }
}

impl Scheme for GridScheme {
    #[inline(always)]
    fn run(&mut self, potentials: &mut f32x4, thresholds: f32x4, ticks: u64) -> u64 {
        // A run is at most a sample long.
        let mut left = ticks as usize;
        loop {
            left = left.wrapping_sub(self.advance_subthreshold(potentials, thresholds, left));
            if left == 0 {
                return ticks;
            }
            self.full_step(potentials);
            left -= 1;
            if potentials.simd_ge(thresholds).any() {
                return ticks - left as u64;
            }
        }
    }

    #[inline(never)]
    fn skip_quiet_samples(
        &mut self,
        potentials: &mut f32x4,
        thresholds: f32x4,
        max_samples: u64,
        sample_ticks: u64,
        free: &mut PairMoments,
    ) -> u64 {
        let max_samples = max_samples.min(BATCH as u64) as usize;
        // A known length lets the loop unroll for the usual step of 0.1 ms.
        let samples = match sample_ticks {
            10 => self.advance_samples(potentials, thresholds, max_samples, 10, free),
            steps => {
                self.advance_samples(potentials, thresholds, max_samples, steps as usize, free)
            }
        };
        samples as u64
    }
}

/// The distribution of the summed jumps, from those of the two spike counts. Equal sums are merged,
/// which makes fewer of them rare.
fn input_table(
    excitation: &[(u32, f64)],
    inhibition: &[(u32, f64)],
    [jump_e, jump_i]: [f64; 2],
) -> SlotTable<f32> {
    let sum = |e: u32, i: u32| (jump_e * f64::from(e) + jump_i * f64::from(i)) as f32;
    let mut pmf = joint(excitation, inhibition, sum);
    pmf.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
    let merge = |equal: &[(f32, f64)]| (equal[0].0, equal.iter().map(|term| term.1).sum());
    let merged: Vec<_> = pmf.chunk_by(|a, b| a.0 == b.0).map(merge).collect();
    SlotTable::new(&merged, f32::NAN)
}

/// The compound Poisson distribution of the shared excitatory spikes in a step, by Panjer's
/// recursion: n P(n) = Σ k r_k dt P(n − k), where r_k is the rate of volleys of k spikes.
fn shared_spikes(drive: &Drive, dt: f64) -> Vec<(u32, f64)> {
    if let [(1, rate)] = drive.bulk[..] {
        return poisson(rate * dt);
    }
    let mut pmf = vec![libm::exp(-drive.bulk_rate() * dt)];
    for n in 1..=drive.max_spikes(dt) {
        let sizes = drive.bulk.iter().take_while(|size| size.0 <= n);
        let sum: f64 = sizes.map(|&(k, rate)| f64::from(k) * rate * pmf[(n - k) as usize]).sum();
        pmf.push(sum * dt / f64::from(n));
    }
    (0..).zip(pmf).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::super::super::LifPair;
    use super::*;
    use crate::testing::parameters;

    #[test]
    fn a_step_of_volleys_has_the_cumulants_of_a_compound_poisson_process() {
        let drive = Drive::new(&parameters(&LifPair, json!({ "copy_probability": 0.001 })));
        let pmf = shared_spikes(&drive, 0.1);
        let moment = |order| pmf.iter().map(|&(n, p)| p * libm::pow(n.into(), order)).sum::<f64>();
        let variance = moment(2.0) - moment(1.0) * moment(1.0);
        assert!((moment(0.0) - 1.0).abs() < 1e-13);
        assert!((moment(1.0) / (0.1 * drive.input.shared[0]) - 1.0).abs() < 1e-12);
        // The fractional afferent adds p²φ(1 − φ) to ⟨k²⟩.
        let phi = drive.input.pool.fract();
        let extra = drive.input.volley_rate() * 1e-6 * phi * (1.0 - phi);
        assert!((variance / (0.1 * (drive.input.volley_moments()[0] + extra)) - 1.0).abs() < 1e-9);
    }
}
