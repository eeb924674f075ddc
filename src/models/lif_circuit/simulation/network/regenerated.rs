//! Synapses that are never stored, but drawn again from their source's number at every spike.
//!
//! Under `pairwise_poisson`, the synapses of one source with one delay onto one partition are a
//! Poisson number, independent of all others, with independent targets. Call them a bundle. Its
//! size and a key are a hash of the source and the delay, and each synapse is a hash of the key
//! and its own number. So a step makes only the synapses that are due, and adds them straight to an
//! input that fits the cache, with no ring buffer. Knight and Nowotny (2021), Nat. Comput. Sci. 1,
//! 136, call the idea procedural connectivity.
//!
//! Bundles are short and of random size, so a loop over each would spend its time on mispredicted
//! branches. Instead the work is done in four flat loops: draw, unpack, scramble and add.

use wide::u32x4;

use super::design::InputDesign;
use super::hash::{AliasTables, STRIDE, WeightLevels, below, hash, scramble};
use super::history::History;
use crate::numerics::cpu::with_avx2;
use crate::numerics::discrete::poisson;

/// Sizes of a bundle that are less likely than this never occur.
const NEGLIGIBLE: f64 = 1e-10;
/// The bundles that are drawn at a time.
const BATCH: usize = 128;
/// The synapses that are unpacked from a bundle at a time.
const PACKET: usize = 16;

/// The synapses onto any one partition of a population, from one population.
pub struct RegeneratedInput {
    source: usize,
    min_delay: u32,
    jump: f32,
    /// The size of a bundle, for each delay from the shortest on.
    sizes: AliasTables,
}

#[derive(Clone, Copy, Default)]
struct Bundle {
    key: u32,
    size: u32,
}

/// One thread's working space.
pub struct Buffers {
    bundles: [Bundle; BATCH],
    synapses: [u32; (BATCH + 1) * PACKET],
}

impl Default for Buffers {
    fn default() -> Self {
        Self { bundles: [Bundle::default(); BATCH], synapses: [0; (BATCH + 1) * PACKET] }
    }
}

impl RegeneratedInput {
    pub fn bytes(mean_synapses: f64, delays: f64) -> f64 {
        delays * (64.0 + 56.0 * (mean_synapses / delays).sqrt())
    }

    /// A source has `mean_synapses` onto a partition.
    pub fn new(design: &InputDesign, mean_synapses: f64, jump: f32) -> Self {
        let mut sizes = AliasTables::default();
        for chance in &design.delay_pmf {
            let mut pmf = poisson(mean_synapses * chance);
            pmf.retain(|term| term.1 > NEGLIGIBLE);
            sizes.push(pmf[0].0, &pmf.iter().map(|term| term.1).collect::<Vec<_>>());
        }
        Self { source: design.source, min_delay: design.min_delay, jump, sizes }
    }

    /// Adds to `input` what arrives in `step` at the partition that has this `key`. Returns the
    /// number of bundles and synapses.
    #[inline]
    pub fn deliver(
        &self,
        (key, step): (u64, u64),
        histories: &[History],
        weights: &WeightLevels,
        buffers: &mut Buffers,
        input: &mut [f32],
    ) -> usize {
        let delays = self.min_delay..self.min_delay + self.sizes.len() as u32;
        let [neurons, steps] = histories[self.source].before(step, delays);
        let latest = (step as u32).wrapping_sub(self.min_delay);
        let mut work = neurons.len();
        for (neurons, steps) in neurons.chunks(BATCH).zip(steps.chunks(BATCH)) {
            let mut bundles = self.draw(key, latest, [neurons, steps], &mut buffers.bundles);
            let mut count = 0;
            while bundles > 0 {
                (bundles, count) = unpack(buffers, bundles, count);
                if bundles == 0 || count + bundles * PACKET > BATCH * PACKET {
                    scramble_all(&mut buffers.synapses[..count.next_multiple_of(4)]);
                    add(&buffers.synapses[..count], self.jump, weights, input);
                    work += std::mem::take(&mut count);
                }
            }
        }
        work
    }

    /// Finds the bundle that is due for each spike, and returns how many are not empty. A spike of
    /// the `latest` step has the shortest delay.
    #[inline(never)]
    fn draw(
        &self,
        key: u64,
        latest: u32,
        [neurons, steps]: [&[u32]; 2],
        bundles: &mut [Bundle; BATCH],
    ) -> usize {
        for ((&neuron, &step), bundle) in neurons.iter().zip(steps).zip(bundles.iter_mut()) {
            let bits = hash(key, u64::from(neuron) << 16 | u64::from(latest.wrapping_sub(step)));
            *bundle = Bundle { key: bits as u32, size: (bits >> 32) as u32 };
        }
        // In a short loop of their own, the tables' cache misses overlap.
        for (&step, bundle) in steps.iter().zip(bundles.iter_mut()) {
            bundle.size = self.sizes.draw(latest.wrapping_sub(step) as usize, bundle.size);
        }
        let mut count = 0;
        for k in 0..steps.len().min(BATCH) {
            let bundle = bundles[k];
            bundles[count % BATCH] = bundle;
            count += usize::from(bundle.size > 0);
        }
        count
    }
}

/// Appends a packet of each of the first `bundles` to the first `count` synapses. A whole packet
/// is always written, and the next overwrites what was too much. Returns the two numbers anew.
#[inline(never)]
fn unpack(buffers: &mut Buffers, bundles: usize, mut count: usize) -> (usize, usize) {
    const OFFSETS: [u32; PACKET] = {
        let (mut offsets, mut k) = ([0; PACKET], 0);
        while k < PACKET {
            offsets[k] = STRIDE.wrapping_mul(k as u32);
            k += 1;
        }
        offsets
    };
    let mut left = 0;
    for k in 0..bundles.min(BATCH) {
        let Bundle { key, size } = buffers.bundles[k];
        let packet = &mut buffers.synapses[count % (BATCH * PACKET)..][..PACKET];
        for (four, offsets) in packet.as_chunks_mut().0.iter_mut().zip(OFFSETS.as_chunks().0) {
            *four = (u32x4::splat(key) + u32x4::from_array(*offsets)).to_array();
        }
        let taken = size.min(PACKET as u32);
        count += taken as usize;
        let key = key.wrapping_add(STRIDE.wrapping_mul(PACKET as u32));
        buffers.bundles[left % BATCH] = Bundle { key, size: size - taken };
        left += usize::from(size > taken);
    }
    (left, count)
}

#[inline(never)]
fn scramble_all(synapses: &mut [u32]) {
    with_avx2(
        #[inline(always)]
        || {
            for four in synapses.as_chunks_mut().0 {
                *four = scramble(u32x4::from_array(*four)).to_array();
            }
        },
    );
}

/// The high bits of a synapse are its target, and the low bits its weight.
#[inline(never)]
fn add(synapses: &[u32], jump: f32, weights: &WeightLevels, input: &mut [f32]) {
    let (eights, rest) = synapses.as_chunks::<8>();
    for &eight in eights {
        let mut due = [(0, 0.0); 8];
        for k in 0..8 {
            due[k] = (below(eight[k], input.len()), jump * weights.pick(eight[k]));
        }
        for (target, weight) in due {
            input[target] += weight;
        }
    }
    rest.iter().for_each(|&bits| input[below(bits, input.len())] += jump * weights.pick(bits));
}
