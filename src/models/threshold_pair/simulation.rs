//! Draws the time bins four at a time, counts the active ones, and estimates from the counts.

use wide::f32x4;

use super::quantities::{self as q, outputs};
use super::theory::Input;
use super::{Parameters, figures};
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Job, JobPlan, Quantities, SpikeSink, Sums, Tally};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::lanes::{Generator, LANES};
use crate::plot::{Curve, Figure};

/// The bins of one slice.
const SLICE: u64 = 400_000;
/// Cells along each input in the histograms.
const CELLS: usize = 64;
/// The bins of the live view.
const SHOWN: usize = 120;

/// Draws the two inputs.
#[derive(Clone)]
struct InputSampler {
    generator: Generator,
    /// See [`Input::axes`].
    weights: [f32; 2],
    /// The chance of a volley in units of 2⁻³¹.
    chance: i32,
    amplitude: f32,
}

impl InputSampler {
    #[inline(always)]
    fn draw(&mut self) -> [f32x4; 2] {
        let [sum, difference] = self.generator.normal_pair();
        let rank = (self.generator.bits() >> 1u32).cast_signed();
        let volley = f32x4::from_bits(rank.simd_lt(self.chance).cast_unsigned());
        let shared = sum * self.weights[0] + (volley & f32x4::splat(self.amplitude));
        [shared + difference * self.weights[1], shared - difference * self.weights[1]]
    }
}

/// The cells of the histograms, which are the same for both inputs.
#[derive(Clone, Copy)]
struct HistogramAxis {
    low: f64,
    width: f64,
}

impl HistogramAxis {
    fn new(p: &Parameters) -> Self {
        let [low, high] = Input::new(p).extent(p, 4.5);
        Self { low, width: (high - low) / CELLS as f64 }
    }

    /// Inputs out of range go to one cell more.
    fn of(&self, input: f32) -> usize {
        let place = (f64::from(input) - self.low) / self.width;
        if place >= 0.0 { (place as usize).min(CELLS) } else { CELLS }
    }
}

#[derive(Clone)]
struct Block {
    /// The bins in all, and those in which the first unit, the second and both were active.
    counts: [u64; 4],
    /// The joint histogram, a row for each cell of the second input; empty unless asked for.
    histogram: Vec<f64>,
}

pub struct Simulation {
    p: Parameters,
    sampler: InputSampler,
    cells: HistogramAxis,
    /// The bins drawn so far.
    now: u64,
    clock: TrialClock,
    blocks: Vec<Block>,
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Self {
        let input = Input::new(p);
        let sampler = InputSampler {
            generator: Generator::new(
                [0, 1, 2, 3].map(|lane| plan.stream(plan.trials.start, lane)),
            ),
            weights: input.axes().map(|sd| sd as f32),
            chance: (input.chance * f64::from(1u32 << 31)).round() as i32,
            amplitude: input.amplitude as f32,
        };
        let cells = HistogramAxis::new(p);
        let clock = TrialClock::new(0, p.duration, 1).with_blocks(plan.blocks, Rounding::Down);
        Self { p: p.clone(), sampler, cells, now: 0, clock, blocks: Vec::new() }
    }

    fn draw_until(&mut self, end: u64, spikes: &mut SpikeSink) {
        let Some(block) = self.blocks.last_mut() else { return };
        let (mut sampler, threshold) =
            (self.sampler.clone(), f32x4::splat(self.p.threshold as f32));
        let (mut counts, recording) = (block.counts, spikes.is_recording());
        for first in (self.now..end).step_by(LANES) {
            let (inputs, used) = (sampler.draw(), (end - first).min(LANES as u64) as usize);
            let all = (1u32 << used) - 1;
            let a = inputs[0].simd_gt(threshold).to_bitmask() & all;
            let b = inputs[1].simd_gt(threshold).to_bitmask() & all;
            for (count, lanes) in counts.iter_mut().zip([all, a, b, a & b]) {
                *count += u64::from(lanes.count_ones());
            }
            if self.p.measure_densities {
                for (x, y) in inputs[0].to_array().into_iter().zip(inputs[1].to_array()).take(used)
                {
                    block.histogram[self.cells.of(y) * (CELLS + 1) + self.cells.of(x)] += 1.0;
                }
            }
            if recording {
                record(first, [a, b], spikes);
            }
        }
        block.counts = counts;
        (self.sampler, self.now) = (sampler, end);
    }
}

/// The active lanes of each unit, as spikes. A bin has no length, and is written as a millisecond.
fn record(first_bin: u64, active: [u32; 2], spikes: &mut SpikeSink) {
    for lane in 0..LANES as u64 {
        let units = (1..).zip(active).filter(|(_, lanes)| lanes >> lane & 1 == 1);
        units.for_each(|(unit, _)| spikes.push(unit, (first_bin + lane) as f64 + 0.5));
    }
}

impl Job for Simulation {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        let pause = self.p.duration.min(self.now + SLICE);
        while self.now < pause {
            if self.clock.opens_block(self.now) {
                let cells = if self.p.measure_densities { (CELLS + 1) * (CELLS + 1) } else { 0 };
                self.blocks.push(Block { counts: [0; 4], histogram: vec![0.0; cells] });
            }
            self.draw_until(pause.min(self.clock.block_end(self.now)), spikes);
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.now)
    }

    fn tallies(&self) -> Vec<Tally> {
        let sums = |block: &Block| {
            let [bins, a, b, both] = block.counts.map(|count| count as f64);
            let moments = [bins, a, b, a, b, both];
            Sums::default().with("outputs", moments).with("histogram", block.histogram.clone())
        };
        vec![self.blocks.iter().map(sums).collect()]
    }

    fn live(&self) -> Vec<Figure> {
        let mut sampler = self.sampler.clone();
        let draws: Vec<_> = (0..SHOWN / LANES).map(|_| sampler.draw()).collect();
        let inputs =
            |unit: usize| draws.iter().flat_map(|d| d[unit].to_array()).map(f64::from).collect();
        vec![figures::inputs(&self.p, [0, 1].map(inputs))]
    }
}

pub fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
    let moments = PairMoments::from_slice(sums.get("outputs"));
    let ([bins, .., both], [first, second]) = (moments.0, moments.means());
    let mut out = outputs(first.midpoint(second), both / bins, moments.correlation());
    // Both units active in one bin are one event.
    let tries = 2.0 * bins / (1.0 + moments.correlation().max(0.0));
    out.set_floors(&q::ACTIVITY, [ErrorFloor::fraction(first.midpoint(second) * tries, tries)]);
    out.set_floors(&q::JOINT_ACTIVITY, [ErrorFloor::fraction(both, bins)]);
    out.set_floors(&q::CORRELATION, [moments.correlation_floor(moments.correlation())]);
    if p.measure_densities {
        let (cells, input) = (HistogramAxis::new(p), Input::new(p));
        densities(cells, sums.get("histogram"), bins, &mut out);
        for (spec, sd) in [(&q::DENSITY, input.sd), (&q::JOINT_DENSITY, input.axes()[1])] {
            if sd < 0.5 * cells.width {
                out.caveat(spec, "the cells of the histogram are wider than its peaks");
            }
        }
    }
    out
}

fn densities(
    HistogramAxis { low, width }: HistogramAxis,
    histogram: &[f64],
    bins: f64,
    out: &mut Quantities,
) {
    let share = |row: usize, column: usize| histogram[row * (CELLS + 1) + column] / bins;
    let centres: Vec<f64> = (0..CELLS).map(|k| low + (k as f64 + 0.5) * width).collect();
    let either = |cell| (0..=CELLS).map(|k| share(cell, k) + share(k, cell)).sum::<f64>();
    let single =
        Curve::new(centres.clone(), (0..CELLS).map(|k| either(k) / (2.0 * width)).collect());
    let floors = (0..CELLS).map(|k| ErrorFloor::count(either(k) * bins, 0.5 / (bins * width)));
    out.add(q::DENSITY.curve(single).floors(floors));
    let joint = (0..CELLS * CELLS).map(|k| share(k / CELLS, k % CELLS) / (width * width)).collect();
    out.add(q::JOINT_DENSITY.map(centres.clone(), centres, joint));
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::super::ThresholdPair;
    use super::*;
    use crate::testing::parameters;

    fn run(changes: Value) -> (Parameters, Sums) {
        let p = parameters(&ThresholdPair, changes);
        let mut job = Simulation::new(&p, &JobPlan { seed: 1, point: 0, trials: 0..1, blocks: 20 });
        while job.progress() < 1.0 {
            job.advance(&mut SpikeSink::default());
        }
        (p, Sums::total(&job.tallies()[0]))
    }

    #[test]
    fn every_bin_counts_once_and_histograms_change_nothing() {
        let [plain, measured] =
            [false, true].map(|on| run(json!({ "duration": 1003, "measure_densities": on })).1);
        assert_eq!(plain.one("outputs"), 1003.0);
        assert_eq!(plain.get("outputs"), measured.get("outputs"));
        assert_eq!(measured.get("histogram").iter().sum::<f64>(), 1003.0);
    }

    #[test]
    fn the_random_stream_is_pinned() {
        // Other numbers here call for a new engine revision.
        assert_eq!(run(json!({})).1.get("outputs")[..3], [1e6, 99_916.0, 100_105.0]);
    }

    #[test]
    fn the_histogram_follows_the_density() {
        for synchronous in [true, false] {
            let (p, sums) =
                run(json!({ "synchronous_input": synchronous, "measure_densities": true }));
            let (found, input) = (estimate(&p, &sums).curve(&q::DENSITY), Input::new(&p));
            let width = HistogramAxis::new(&p).width;
            for (&x, y) in found.x.iter().zip(found.y) {
                let (left, right) = (x - width / 2.0, x + width / 2.0);
                let due = 1e6
                    * crate::numerics::quadrature::integrate(left, right, 1, |x| input.density(x));
                assert!((1e6 * width * y - due).abs() < 5.0 * (due + 1.0).sqrt(), "at {x}");
            }
        }
    }

    #[test]
    fn a_histogram_of_what_has_no_density_has_a_caveat() {
        let doubted = |(synchronous, rho): (bool, f64)| {
            let (p, sums) = run(json!({
                "synchronous_input": synchronous, "input_correlation": rho,
                "measure_densities": true, "duration": 1000,
            }));
            let found = estimate(&p, &sums);
            [&q::DENSITY, &q::JOINT_DENSITY].map(|spec| found.get(spec).unwrap().caveat().is_some())
        };
        assert_eq!(
            [(true, 0.8), (false, 1.0), (true, 1.0)].map(doubted),
            [[false, false], [false, true], [true, true]]
        );
    }

    #[test]
    fn fully_correlated_units_agree_in_every_bin() {
        for synchronous in [true, false] {
            let (p, sums) =
                run(json!({ "synchronous_input": synchronous, "input_correlation": 1 }));
            let found = estimate(&p, &sums);
            assert_eq!(found.value(&q::ACTIVITY), found.value(&q::JOINT_ACTIVITY));
        }
    }
}
