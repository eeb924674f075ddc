//! NEST's grid scheme: decay for a step, add all the input of that step, then test the threshold.
//!
//! A step takes three table look-ups, for what each neuron gets alone and what both get.

use std::rc::Rc;

use wide::f32x4;

use super::super::Parameters;
use super::drive::Drive;
use super::pair::{Scheme, lanes};
use super::slots::{self, look_up};
use crate::estimators::counts::PairMoments;
use crate::numerics::discrete::{Alias, SLOTS, Table, joint, poisson};
use crate::numerics::lanes::Generator;
use crate::numerics::random::Stream;

/// Steps drawn at a time.
const BATCH: usize = 400;

/// The law of an input in one step: its usual values, and those behind a NaN.
type Law = ([f32; SLOTS], Alias<f32>);

#[derive(Clone)]
pub struct Grid {
    /// Of the private and of the shared input.
    laws: Rc<[Law; 2]>,
    generator: Generator,
    /// Draws the rare values.
    stream: Stream,
    /// 1 − e^(−dt/τ), which 32 bits hold far more precisely than the decay itself.
    leak: f32,
    /// For each step of the batch, the slots of neuron 1, of neuron 2 and of both.
    drawn: [[u16; 3]; BATCH],
    next: usize,
}

impl Grid {
    pub fn new(p: &Parameters, drive: &Drive, generator: Generator, stream: Stream) -> Self {
        let (input, counts) = (&drive.input, |rate: f64| poisson(rate * p.dt_ms));
        let private = net(&counts(input.private[0]), &counts(input.private[1]), input.jumps);
        let shared = net(&shared_spikes(drive, p.dt_ms), &counts(input.shared[1]), input.jumps);
        Self {
            laws: Rc::new([private.marked(f32::NAN), shared.marked(f32::NAN)]),
            generator,
            stream,
            leak: -libm::expm1(-p.dt_ms / p.tau_m_ms) as f32,
            drawn: [[0; 3]; BATCH],
            next: BATCH,
        }
    }

    #[inline(always)]
    fn stepped(&self, potentials: f32x4, [first, second, shared]: [f32; 3]) -> f32x4 {
        let input = lanes([first, second]) + f32x4::splat(shared);
        (potentials + input) - potentials * f32x4::splat(self.leak)
    }

    /// Takes up to `most` steps, and stops before one that needs care. Returns how many it took.
    #[inline(always)]
    fn glide(&mut self, potentials: &mut f32x4, limits: f32x4, most: usize) -> usize {
        let ([private, shared], first) = (&*self.laws, self.next);
        let (mut now, mut step, end) = (*potentials, first, BATCH.min(first.wrapping_add(most)));
        while step < end {
            let [a, b, both] = self.drawn[step];
            let inputs = [look_up(&private.0, a), look_up(&private.0, b), look_up(&shared.0, both)];
            let next = self.stepped(now, inputs);
            if !next.simd_lt(limits).all() {
                break;
            }
            (now, step) = (next, step + 1);
        }
        (*potentials, self.next) = (now, step);
        step.wrapping_sub(first)
    }

    /// Tests the threshold once a sample, against the peak. A rare input's NaN lasts to its end.
    #[inline(always)]
    fn coast_by(
        &mut self,
        potentials: &mut f32x4,
        limits: f32x4,
        [most, steps]: [usize; 2],
        free: &mut PairMoments,
    ) -> usize {
        let ([private, shared], mut now, mut sums, mut done) =
            (&*self.laws, *potentials, *free, 0usize);
        for sample in self.drawn[self.next..].chunks_exact(steps).take(most) {
            let (mut next, mut peak) = (now, now);
            for &[a, b, both] in sample {
                let inputs =
                    [look_up(&private.0, a), look_up(&private.0, b), look_up(&shared.0, both)];
                next = self.stepped(next, inputs);
                peak = peak.fast_max(next);
            }
            if !(peak.simd_lt(limits) & next.simd_lt(limits)).all() {
                break;
            }
            let [_, _, first, second] = next.to_array();
            sums.add(first.into(), second.into());
            (now, done) = (next, done.wrapping_add(1));
        }
        (*potentials, *free, self.next) = (now, sums, self.next + done * steps);
        done
    }

    /// One step, whatever it holds.
    #[inline(never)]
    fn step(&mut self, potentials: &mut f32x4) {
        if self.next == BATCH {
            slots::fill(&mut self.generator, self.drawn.as_flattened_mut());
            self.next = 0;
        }
        let inputs = [0, 1, 2].map(|k| {
            let (usual, rare) = &self.laws[k / 2];
            let input = look_up(usual, self.drawn[self.next][k]);
            if input.is_nan() { rare.draw(&mut self.stream) } else { input }
        });
        (*potentials, self.next) = (self.stepped(*potentials, inputs), self.next + 1);
    }
}

/// The law of the summed jumps. Equal sums are merged, which keeps most draws in the table.
fn net(excitation: &[(u32, f64)], inhibition: &[(u32, f64)], [up, down]: [f64; 2]) -> Table<f32> {
    let sum = |e: u32, i: u32| (up * f64::from(e) + down * f64::from(i)) as f32;
    let mut law = joint(excitation, inhibition, sum);
    law.sort_by(|a, b| a.0.total_cmp(&b.0));
    let equal = law.chunk_by(|a, b| a.0 == b.0);
    Table::new(&equal.map(|run| (run[0].0, run.iter().map(|o| o.1).sum())).collect::<Vec<_>>())
}

/// The compound Poisson law of the shared excitatory spikes in a step, by Panjer's recursion:
/// n P(n) = Σ k r_k dt P(n − k), where r_k is the rate of volleys of k spikes.
fn shared_spikes(drive: &Drive, step: f64) -> Vec<(u32, f64)> {
    if let [(1, rate)] = drive.bulk[..] {
        return poisson(rate * step);
    }
    let mut law = vec![libm::exp(-drive.bulk_rate() * step)];
    for n in 1..=drive.most_spikes(step) {
        let sizes = drive.bulk.iter().take_while(|size| size.0 <= n);
        let sum: f64 = sizes.map(|&(k, rate)| f64::from(k) * rate * law[(n - k) as usize]).sum();
        law.push(sum * step / f64::from(n));
    }
    (0..).zip(law).collect()
}

impl Scheme for Grid {
    #[inline(always)]
    fn run(&mut self, potentials: &mut f32x4, limits: f32x4, ticks: u64) -> u64 {
        // A run is at most a sample long.
        let mut left = ticks as usize;
        loop {
            left = left.wrapping_sub(self.glide(potentials, limits, left));
            if left == 0 {
                return ticks;
            }
            self.step(potentials);
            left -= 1;
            if potentials.simd_ge(limits).any() {
                return ticks - left as u64;
            }
        }
    }

    #[inline(never)]
    fn coast(
        &mut self,
        potentials: &mut f32x4,
        limits: f32x4,
        [most, ticks]: [u64; 2],
        free: &mut PairMoments,
    ) -> u64 {
        let most = most.min(BATCH as u64) as usize;
        // A known length lets the loop unroll for the usual step of 0.1 ms.
        let done = match ticks {
            10 => self.coast_by(potentials, limits, [most, 10], free),
            _ => self.coast_by(potentials, limits, [most, ticks as usize], free),
        };
        done as u64
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::super::super::LifPair;
    use super::*;
    use crate::testing::parameters;

    #[test]
    fn a_step_of_volleys_has_the_cumulants_of_a_compound_poisson_law() {
        let drive = Drive::new(&parameters(&LifPair, json!({ "copy_probability": 0.001 })));
        let law = shared_spikes(&drive, 0.1);
        let moment = |order| law.iter().map(|&(n, p)| p * libm::pow(n.into(), order)).sum::<f64>();
        let variance = moment(2.0) - moment(1.0) * moment(1.0);
        assert!((moment(0.0) - 1.0).abs() < 1e-13);
        assert!((moment(1.0) / (0.1 * drive.input.shared[0]) - 1.0).abs() < 1e-12);
        // The fractional afferent adds p²φ(1 − φ) to ⟨k²⟩.
        let phi = drive.input.pool.fract();
        let extra = drive.input.volley_rate() * 1e-6 * phi * (1.0 - phi);
        assert!((variance / (0.1 * (drive.input.volley_moments()[0] + extra)) - 1.0).abs() < 1e-9);
    }
}
