//! Four independent pairs, one in each SIMD lane.

use std::f64::consts::TAU;

use wide::f32x4;

use super::super::Parameters;
use super::flow::Flow;
use crate::experiment::JobPlan;
use crate::numerics::lanes::{Generator, LANES};

/// The steps whose noise is drawn at once: few enough to stay in the fastest cache.
const BATCH: usize = 256;

/// A spike, `late` before the end of step `step`.
#[derive(Clone, Copy)]
pub struct LaneSpike {
    pub lane: usize,
    pub cell: usize,
    pub step: u64,
    pub late: f64,
}

#[derive(Clone)]
pub struct Pairs<Phases> {
    pub phases: [Phases; 2],
    /// Steps taken since the start of the warm-up.
    pub steps: u64,
    generator: Generator,
    /// Two unit normals ξ, η give the noises aξ and bξ + cη.
    mixing: [f32; 3],
    omega: f64,
}

/// A step in which some lane fired.
#[derive(Clone, Copy)]
struct Firing<Phases> {
    step: usize,
    masks: [f32x4; 2],
    phases: [Phases; 2],
}

impl<Phases: Copy> Pairs<Phases> {
    pub fn new<F: Flow<Phases = Phases>>(p: &Parameters, plan: &JobPlan) -> Self {
        let mut streams =
            std::array::from_fn(|lane| plan.stream(plan.trials.start + lane as u32, 0));
        let phases = [(); 2].map(|()| F::phases(streams.each_mut().map(|s| TAU * s.uniform())));
        let c = p.input_correlation;
        let mixing = [1.0, c, (1.0 - c * c).sqrt()].map(|x| (x * p.sigma * p.dt.sqrt()) as f32);
        Self { phases, steps: 0, generator: Generator::new(streams), mixing, omega: p.omega }
    }

    /// Takes `steps` steps. The spikes of each lane are reported in the order of their times.
    pub fn run<F: Flow<Phases = Phases>>(
        &mut self,
        flow: &F,
        steps: u64,
        report: &mut dyn FnMut(LaneSpike),
    ) {
        let (end, capacity) = (self.steps + steps, steps.min(BATCH as u64) as usize);
        let mut noise = vec![[f32x4::ZERO; 2]; capacity];
        let mut firings =
            vec![Firing { step: 0, masks: [f32x4::ZERO; 2], phases: self.phases }; capacity];
        while self.steps < end {
            let noise = &mut noise[..(end - self.steps).min(BATCH as u64) as usize];
            self.draw(noise);
            flow.prepare(noise.as_flattened_mut());
            let count = self.integrate(flow, noise, &mut firings);
            firings[..count].iter().for_each(|firing| self.report::<F>(firing, report));
            self.steps += noise.len() as u64;
        }
    }

    #[inline(never)]
    fn draw(&mut self, noise: &mut [[f32x4; 2]]) {
        let [own, shared, private] = self.mixing;
        let mix = |[first, second]: [f32x4; 2]| [first * own, first * shared + second * private];
        self.generator.fill_normal_pairs(noise, mix);
    }

    /// Only notes the steps with spikes, since a call would push the phases out of the registers.
    #[inline(never)]
    fn integrate<F: Flow<Phases = Phases>>(
        &mut self,
        flow: &F,
        noise: &[[f32x4; 2]],
        firings: &mut [Firing<Phases>],
    ) -> usize {
        let ([mut first, mut second], mut count) = (self.phases, 0);
        for (step, kicks) in noise.iter().enumerate() {
            let masks = [flow.turn(&mut first), flow.turn(&mut second)];
            if (masks[0] | masks[1]).any() {
                F::wrap(&mut first, masks[0]);
                F::wrap(&mut second, masks[1]);
                firings[count] = Firing { step, masks, phases: [first, second] };
                count += 1;
            }
            flow.kick(&mut first, kicks[0]);
            flow.kick(&mut second, kicks[1]);
        }
        self.phases = [first, second];
        count
    }

    fn report<F: Flow<Phases = Phases>>(
        &self,
        firing: &Firing<Phases>,
        report: &mut dyn FnMut(LaneSpike),
    ) {
        let [first, second] = firing.masks.map(f32x4::to_bitmask);
        let step = self.steps + firing.step as u64 + 1;
        let mut lanes = first | second;
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize % LANES;
            lanes &= lanes - 1;
            let spike = |cell: usize| LaneSpike {
                lane,
                cell,
                step,
                late: F::angle(&firing.phases[cell], lane) / self.omega,
            };
            if (first & second) >> lane & 1 == 0 {
                report(spike((second >> lane & 1) as usize));
            } else {
                let earlier = usize::from(spike(1).late > spike(0).late);
                report(spike(earlier));
                report(spike(1 - earlier));
            }
        }
    }
}
