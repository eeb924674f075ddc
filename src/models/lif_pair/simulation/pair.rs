//! The two neurons and their copies without threshold. A scheme carries them through the dense
//! input; the rare events are dealt with here: spikes, recovery, single volleys and kicks.

use std::rc::Rc;

use wide::f32x4;

use super::super::{Parameters, Protocol};
use super::drive::Drive;
use super::timing::Timing;
use crate::estimators::counts::PairMoments;
use crate::numerics::discrete::Alias;
use crate::numerics::random::Stream;

const NEVER: u64 = u64::MAX;

/// The lanes are neuron 1, neuron 2, and their free copies. All are measured from rest.
#[inline(always)]
pub fn lanes([first, second]: [f32; 2]) -> f32x4 {
    f32x4::from_array([first, second, first, second])
}

pub trait Scheme: Clone + 'static {
    /// Runs for `ticks`, or until a potential reaches its threshold. Returns the ticks that passed.
    fn run(&mut self, potentials: &mut f32x4, thresholds: f32x4, ticks: u64) -> u64;

    /// An optional shortcut: runs whole samples, adds the free potentials after each to `free`, and
    /// returns how many it ran. It stops before any sample in which a neuron may fire.
    fn skip_quiet_samples(
        &mut self,
        _potentials: &mut f32x4,
        _thresholds: f32x4,
        _max_samples: u64,
        _sample_ticks: u64,
        _free: &mut PairMoments,
    ) -> u64 {
        0
    }
}

/// Is told of events by the tick that they fall in.
pub trait Observer {
    fn spike(&mut self, _neuron: usize, _tick: u64) {}

    /// A volley that was delivered singly, and how many of the neurons it fired.
    fn volley(&mut self, _tick: u64, _fired: u32) {}
}

impl Observer for () {}

/// The volleys that are delivered singly.
#[derive(Clone)]
struct Volleys {
    jumps: Rc<Alias<f32>>,
    stream: Stream,
    /// In ticks.
    mean_wait: f64,
    /// The tick at whose end the next one arrives, and how far into that tick it really comes.
    due: (u64, f64),
}

impl Volleys {
    fn new(p: &Parameters, drive: &Drive, timing: &Timing, stream: Stream) -> Self {
        let sizes = drive.input.volley_sizes().into_iter();
        let pmf: Vec<_> =
            sizes.map(|(k, p_k)| ((f64::from(k) * p.weight_mv) as f32, p_k)).collect();
        let mean_wait = 1.0 / (drive.single_volleys * timing.tick_ms);
        let mut volleys =
            Self { jumps: Rc::new(Alias::new(&pmf)), stream, mean_wait, due: (1, 0.0) };
        volleys.schedule_next();
        volleys
    }

    fn schedule_next(&mut self) {
        let ahead = self.due.1 - self.mean_wait * libm::log1p(-self.stream.uniform());
        let tick = if ahead.is_finite() { self.due.0.saturating_add(ahead as u64) } else { NEVER };
        self.due = (tick, ahead.fract());
    }
}

#[derive(Clone)]
pub struct Pair<S> {
    scheme: S,
    timing: Timing,
    /// The ticks that have passed.
    pub now: u64,
    potentials: f32x4,
    /// The threshold, but infinite for a free copy and for a refractory neuron, whose lane is
    /// ignored until it recovers.
    thresholds: f32x4,
    threshold: f32,
    reset: f32,
    /// When each neuron recovers.
    recoveries: [u64; 2],
    volleys: Volleys,
    kick: f32,
    next_kick: u64,
    /// The earliest of the recoveries, the next volley and the next kick.
    next_event: u64,
}

impl<S: Scheme> Pair<S> {
    pub fn new(p: &Parameters, drive: &Drive, scheme: S, stream: Stream) -> Self {
        let timing = Timing::new(p);
        let [threshold, reset] = [p.threshold_mv, p.reset_mv].map(|v| (v - p.rest_mv) as f32);
        // Rounding must not lift the reset or the resting potential to the threshold.
        let threshold = threshold.max(reset.next_up()).max(f32::EPSILON);
        Self {
            scheme,
            timing,
            now: 0,
            potentials: f32x4::splat(reset),
            thresholds: f32x4::from_array([threshold, threshold, f32::INFINITY, f32::INFINITY]),
            threshold,
            reset,
            recoveries: [NEVER; 2],
            volleys: Volleys::new(p, drive, &timing, stream),
            kick: p.kick_mv as f32,
            next_kick: if p.protocol == Protocol::Kick { 1 } else { NEVER },
            next_event: 1,
        }
    }

    /// The potentials of the two neurons, from rest.
    pub fn membranes(&self) -> [f64; 2] {
        let all = self.potentials.to_array();
        [0, 1].map(|n| f64::from(if self.recoveries[n] == NEVER { all[n] } else { self.reset }))
    }

    /// The potentials of the free copies, from rest.
    #[inline(always)]
    pub fn free(&self) -> [f64; 2] {
        let [_, _, first, second] = self.potentials.to_array();
        [first.into(), second.into()]
    }

    /// Takes the scheme's shortcut, if it has one, through whole samples before `end` and any event.
    #[inline(always)]
    pub fn skip_quiet_samples(&mut self, end: u64, free: &mut PairMoments) {
        let sample = self.timing.sample;
        let max_samples = (end.min(self.next_event - 1) - self.now) / sample;
        self.now += sample
            * self.scheme.skip_quiet_samples(
                &mut self.potentials,
                self.thresholds,
                max_samples,
                sample,
                free,
            );
    }

    /// `end` lies at most one sample ahead.
    #[inline(always)]
    pub fn run_until(&mut self, end: u64, observer: &mut impl Observer) {
        while self.now < end {
            let ticks = end.min(self.next_event).wrapping_sub(self.now);
            let passed = self.scheme.run(&mut self.potentials, self.thresholds, ticks);
            self.now = self.now.wrapping_add(passed);
            if self.now == self.next_event || self.potentials.simd_ge(self.thresholds).any() {
                self.handle_events(observer);
            }
        }
    }

    /// Adds what arrives now as one jump, tests the threshold once, and ends refractory times.
    #[cold]
    fn handle_events(&mut self, observer: &mut impl Observer) {
        let mut volleys = 0;
        while self.volleys.due.0 == self.now {
            self.potentials += f32x4::splat(self.volleys.jumps.draw(&mut self.volleys.stream));
            self.volleys.schedule_next();
            volleys += 1;
        }
        if self.next_kick == self.now {
            self.potentials += f32x4::from_array([self.kick, self.kick, 0.0, 0.0]);
            self.next_kick += self.timing.kick_period;
        }
        let (mut potentials, mut thresholds) =
            (self.potentials.to_array(), self.thresholds.to_array());
        let mut fired = 0;
        for neuron in 0..2 {
            if potentials[neuron] >= thresholds[neuron] {
                thresholds[neuron] = f32::INFINITY;
                self.recoveries[neuron] = self.now + self.timing.refractory;
                observer.spike(neuron, self.now - 1);
                fired += 1;
            }
            if self.recoveries[neuron] == self.now {
                (potentials[neuron], thresholds[neuron]) = (self.reset, self.threshold);
                self.recoveries[neuron] = NEVER;
            }
        }
        (0..volleys).for_each(|_| observer.volley(self.now - 1, std::mem::take(&mut fired)));
        (self.potentials, self.thresholds) = (potentials.into(), thresholds.into());
        let recovery = self.recoveries[0].min(self.recoveries[1]);
        self.next_event = recovery.min(self.volleys.due.0).min(self.next_kick);
    }
}
