//! Leaky integrate-and-fire neurons with exponential currents: τ_m V′ = −V + I and τ_s I′ = −I
//! between inputs, integrated exactly over a step. V is measured from where it settles without
//! input, so a steady drive V_dc is the same as a threshold and a reset that are V_dc lower.
//!
//! The order within a step is that of NEST's `iaf_psc_exp`: move V with the old I, update I, test
//! the threshold. A refractory neuron has V = −∞, which no input moves, so the loop has no branch
//! and no counter for it. The caller remembers who fired, and releases them in time.

use wide::f32x4;

use crate::numerics::cpu::{unrolled, with_avx2};
use crate::numerics::random::Stream;

/// Neurons that are stepped together. A population is padded to a multiple of this.
pub const WIDTH: usize = 32;

#[derive(Clone, Copy, Debug)]
pub struct LifConstants {
    pub tau_m_ms: f64,
    pub tau_s_ms: f64,
    pub threshold_mv: f64,
    pub reset_mv: f64,
}

impl LifConstants {
    /// What a spike of this weight adds to the current: J τ_m/τ_s.
    pub fn jump(&self, weight_mv: f64) -> f32 {
        (weight_mv * self.tau_m_ms / self.tau_s_ms) as f32
    }
}

/// Neurons with the same constants, numbered from 0.
pub struct LifPopulation {
    potential: Vec<f32>,
    current: Vec<f32>,
    /// What a step leaves of V, adds to V for each unit of I, and leaves of I.
    leak: f32,
    charge: f32,
    decay: f32,
    threshold: f32,
    reset: f32,
}

impl LifPopulation {
    /// V starts uniform between reset and threshold, and I at 0.
    pub fn new(constants: LifConstants, size: u32, dt_ms: f64, stream: &mut Stream) -> Self {
        let LifConstants { tau_m_ms, tau_s_ms, threshold_mv, reset_mv } = constants;
        let start = |_| (reset_mv + stream.uniform() * (threshold_mv - reset_mv)) as f32;
        let mut potential: Vec<f32> = (0..size).map(start).collect();
        potential.resize(potential.len().next_multiple_of(WIDTH), f32::NEG_INFINITY);
        let (membrane, synapse) = (dt_ms / tau_m_ms, dt_ms / tau_s_ms);
        // Written with expm1, this stays exact as τ_s approaches τ_m.
        let gap = membrane - synapse;
        let ratio = if gap == 0.0 { 1.0 } else { libm::expm1(gap) / gap };
        Self {
            current: vec![0.0; potential.len()],
            potential,
            leak: libm::exp(-membrane) as f32,
            charge: (membrane * libm::exp(-membrane) * ratio) as f32,
            decay: libm::exp(-synapse) as f32,
            threshold: threshold_mv as f32,
            reset: reset_mv as f32,
        }
    }

    /// Ends the refractory time of these neurons.
    pub fn release(&mut self, neurons: &[u32]) {
        neurons.iter().for_each(|&neuron| self.potential[neuron as usize] = self.reset);
    }

    /// One step, which adds `input` to the currents; it must cover the padding too. The neurons
    /// that fire are added to `fired` in order, and turn refractory.
    #[inline(never)]
    pub fn step(&mut self, input: &[f32], fired: &mut Vec<u32>) {
        with_avx2(
            #[inline(always)]
            || self.integrate(input, fired),
        );
    }

    #[inline(always)]
    fn integrate(&mut self, input: &[f32], fired: &mut Vec<u32>) {
        let Self { leak, charge, decay, threshold, .. } = *self;
        let constants = [leak, charge, decay, threshold].map(f32x4::splat);
        let input = input[..self.potential.len()].as_chunks::<WIDTH>().0;
        let potential = self.potential.as_chunks_mut::<WIDTH>().0;
        let state = potential.iter_mut().zip(self.current.as_chunks_mut::<WIDTH>().0);
        for (chunk, ((potential, current), input)) in state.zip(input).enumerate() {
            if advance(potential, current, input, constants) {
                std::hint::cold_path();
                let mut lanes = reached(potential, threshold);
                while lanes != 0 {
                    let lane = lanes.trailing_zeros() as usize % WIDTH;
                    potential[lane] = f32::NEG_INFINITY;
                    fired.push((chunk * WIDTH + lane) as u32);
                    lanes &= lanes - 1;
                }
            }
        }
    }
}

/// Whether any has reached the threshold. Given a plain loop, Rust 1.95 shuffles lanes for wasm.
#[inline(always)]
fn advance(
    potential: &mut [f32; WIDTH],
    current: &mut [f32; WIDTH],
    input: &[f32; WIDTH],
    [leak, charge, decay, threshold]: [f32x4; 4],
) -> bool {
    let (potential, current) = (potential.as_chunks_mut::<4>().0, current.as_chunks_mut::<4>().0);
    let (input, mut above) = (input.as_chunks::<4>().0, f32x4::ZERO);
    unrolled!(for k in [0, 1, 2, 3, 4, 5, 6, 7] {
        let old = f32x4::from_array(current[k]);
        let new = f32x4::from_array(potential[k]) * leak + old * charge;
        potential[k] = new.to_array();
        current[k] = (old * decay + f32x4::from_array(input[k])).to_array();
        above |= new.simd_ge(threshold);
    });
    above.any()
}

/// A bit for each value that has reached the threshold, the first lowest.
#[inline(always)]
fn reached(values: &[f32; WIDTH], threshold: f32) -> u32 {
    let mut bits = 0;
    for (k, four) in values.as_chunks().0.iter().enumerate() {
        bits |= f32x4::from_array(*four).simd_ge(f32x4::splat(threshold)).to_bitmask() << (4 * k);
    }
    bits
}

#[cfg(test)]
mod tests {
    use super::*;

    fn one_neuron(tau_s_ms: f64) -> LifPopulation {
        let constants =
            LifConstants { tau_m_ms: 20.0, tau_s_ms, threshold_mv: 15.0, reset_mv: 0.0 };
        let mut neuron = LifPopulation::new(constants, 1, 0.1, &mut Stream::new(1, [0; 3]));
        neuron.release(&[0]);
        neuron
    }

    #[test]
    fn one_input_gives_the_exact_postsynaptic_potential() {
        let unequal = |t: f64| 2.0 / 18.0 * (libm::exp(-t / 20.0) - libm::exp(-t / 2.0));
        let equal = |t: f64| t / 20.0 * libm::exp(-t / 20.0);
        for (tau_s, exact) in [(2.0, unequal(5.0)), (20.0, equal(5.0))] {
            let (mut neuron, mut fired) = (one_neuron(tau_s), Vec::new());
            (0..=50).for_each(|step| neuron.step(&[f32::from(step == 0); WIDTH], &mut fired));
            assert!((f64::from(neuron.potential[0]) / exact - 1.0).abs() < 1e-5);
            assert!(fired.is_empty());
        }
    }

    #[test]
    fn a_neuron_fires_again_only_once_released_and_the_padding_never() {
        let (mut neuron, mut fired) = (one_neuron(2.0), Vec::new());
        for spikes in [vec![0], vec![0, 0]] {
            (0..10).for_each(|_| neuron.step(&[1e4; WIDTH], &mut fired));
            assert_eq!(fired, spikes);
            neuron.release(&[0]);
        }
    }
}
