//! Realisations of the two signals, one after another. The noise is updated exactly for any step.

use super::parameters::{CLOUDS, Parameters, STEPS};
use crate::estimators::cycle::Folding;
use crate::experiment::{Job, JobPlan, SpikeSink, Sums, Tally};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::lanes::Generator;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Shape};

/// Realisations take the place of cycles, and times that of phases.
pub const FOLDING: Folding = Folding { signals: 2, phases: STEPS + 1 };
pub const FOLDED: &str = "folded";

const SLICE: u32 = 200;
const CLOUD_SIZE: u32 = 1000;

pub const COLOURS: [Colour; 2] = [Colour::Category(0), Colour::Category(1)];

pub struct Simulation {
    p: Parameters,
    /// Its steps are realisations.
    clock: TrialClock,
    generator: Generator,
    /// At each time, the two means, and the weights of the shared and the private noise.
    means: Vec<[f64; 2]>,
    mixing: Vec<[f64; 2]>,
    done: u32,
    /// x₁ and x₂ at each time of the last realisation.
    latest: Vec<[f64; 2]>,
    blocks: Vec<Vec<f64>>,
    clouds: [Vec<f64>; 2],
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Self {
        let mixing = |&t: &f64| [p.shared(t).sqrt(), (1.0 - p.shared(t)).sqrt()];
        Self {
            p: p.clone(),
            clock: TrialClock::new(0, p.realisations.into(), 1)
                .with_blocks(plan.blocks, Rounding::Up),
            generator: Generator::new(std::array::from_fn(|lane| plan.stream(0, lane as u32))),
            means: p.times().iter().map(|&t| p.means(t)).collect(),
            mixing: p.times().iter().map(mixing).collect(),
            done: 0,
            latest: Vec::new(),
            blocks: Vec::new(),
            clouds: Default::default(),
        }
    }

    fn realise(&mut self) {
        let (spread, step) = (self.p.sigma / 2f64.sqrt(), self.p.duration / STEPS as f64);
        let decay = libm::exp(-step / self.p.correlation_time);
        // Nothing is kept at the first time, so the noise starts in its stationary distribution.
        let (mut noise, mut kept) = ([0.0; 3], 0.0f64);
        self.latest.clear();
        for (mean, [shared, private]) in self.means.iter().zip(&self.mixing) {
            let (draws, fresh) =
                (self.generator.normal_pair()[0].to_array(), spread * (1.0 - kept * kept).sqrt());
            noise = std::array::from_fn(|k| kept * noise[k] + fresh * f64::from(draws[k]));
            self.latest.push([0, 1].map(|k| mean[k] + shared * noise[2] + private * noise[k]));
            kept = decay;
        }
    }

    fn fluctuation(&self, step: usize, signal: usize) -> f64 {
        self.latest[step][signal] - self.means[step][signal]
    }

    fn tally(&mut self) {
        if self.clock.opens_block(self.done.into()) {
            self.blocks.push(FOLDING.zeros());
        }
        if let Some(sums) = self.blocks.last_mut() {
            FOLDING.add(sums, self.latest.as_flattened());
        }
        if self.done < CLOUD_SIZE {
            for (cloud, (_, step)) in CLOUDS.into_iter().enumerate() {
                let pair = [0, 1].map(|signal| self.fluctuation(step, signal));
                self.clouds[cloud].extend(pair);
            }
        }
        self.done += 1;
    }
}

impl Job for Simulation {
    fn advance(&mut self, _: &mut SpikeSink) {
        for _ in 0..SLICE.min(self.p.realisations - self.done) {
            self.realise();
            self.tally();
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.done.into())
    }

    fn tallies(&self) -> Vec<Tally> {
        let mut tally: Tally =
            self.blocks.iter().map(|sums| Sums::default().with(FOLDED, &sums[..])).collect();
        if let Some(first) = tally.first_mut() {
            for ((when, _), cloud) in CLOUDS.into_iter().zip(&self.clouds) {
                *first = std::mem::take(first).with(when, &cloud[..]);
            }
        }
        vec![tally]
    }

    fn live(&self) -> Vec<Figure> {
        let (time, times) = (Axis::new("Time", "").range(0.0, self.p.duration), self.p.times());
        let mut signals = Figure::new(
            "signals",
            "One realisation",
            time.clone(),
            Axis::new("Signal", ""),
        )
        .caption(
            "The dashed means keep the same rhythm from start to end, a quarter of a period apart.",
        )
        .shape(Shape::Wide);
        let mut fluctuations = Figure::new(
            "fluctuations",
            "The same, less the means",
            time,
            Axis::new("Fluctuation", ""),
        )
        .caption("The two move as one at first, and go their own ways later.")
        .shape(Shape::Wide);
        for (signal, colour) in COLOURS.into_iter().enumerate() {
            let label = format!("x_{{{}}}", signal + 1);
            let curve = |of: &dyn Fn(usize) -> f64| {
                (0..self.latest.len()).map(|k| (times[k], of(k))).collect::<Curve>()
            };
            signals.series.push(curve(&|k| self.latest[k][signal]).trace(&label, colour));
            signals
                .series
                .push(curve(&|k| self.means[k][signal]).line("", colour).dash(Dash::Dashed));
            fluctuations
                .series
                .push(curve(&|k| self.fluctuation(k, signal)).trace(format!("δ{label}"), colour));
        }
        vec![signals, fluctuations]
    }
}
