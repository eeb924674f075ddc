//! The exact scheme: every input at its own time, and no step.
//!
//! The streams merge into one Poisson process, whose events draw their jumps from a table. Within
//! a run the loop follows U = V e^(t/τ), which is constant between inputs: a jump J adds J e^(t/τ)
//! to it, and the threshold grows in the same way. So an event costs no exponential and no clock.

use std::rc::Rc;

use wide::f32x4;

use super::super::Parameters;
use super::drive::Drive;
use super::pair::{Scheme, lanes};
use super::slots::{self, SlotTable};
use super::timing::Timing;
use crate::numerics::lanes::{Generator, LANES, polynomial};
use crate::numerics::random::Stream;

/// Events drawn at a time.
const BATCH: usize = 640;

/// Sparser input is padded with events that do nothing, so that every wait is short beside τ.
const MIN_EVENTS_PER_TAU: f64 = 128.0;

/// eˣ, right to rounding up to x = 0.09. A mean wait has x ≤ 1/128, and the longest x < 0.18.
const EXPONENTIAL: [f32; 5] = [1.0, 1.0, 1.0 / 2.0, 1.0 / 6.0, 1.0 / 24.0];

/// The kind whose jump is NaN.
const RARE: u8 = u8::MAX;

/// The kinds of event: their distribution, and what each adds to the potentials.
struct EventTable {
    kinds: SlotTable<u8>,
    jumps: [f32x4; 256],
}

#[derive(Clone)]
pub struct ExactScheme {
    table: Rc<EventTable>,
    generator: Generator,
    /// Draws the rare kinds.
    stream: Stream,
    /// The mean wait, in units of τ.
    wait: f32,
    ticks_per_tau: f64,
    /// For each event of the batch, e^(wait/τ) and the slot of its kind.
    growths: [f32; BATCH],
    slots: [u16; BATCH],
    next_event: usize,
    /// The ticks of a sample, which is the usual length of a run, and e^(t/τ) at its end.
    sample: (u64, f32),
}

impl ExactScheme {
    /// With the padding.
    pub fn event_rate(p: &Parameters, drive: &Drive) -> f64 {
        drive.event_rate().max(MIN_EVENTS_PER_TAU / p.tau_m_ms)
    }

    pub fn new(p: &Parameters, drive: &Drive, generator: Generator, stream: Stream) -> Self {
        let (input, timing) = (&drive.input, Timing::new(p));
        let rate = Self::event_rate(p, drive);
        let mut events =
            vec![([0.0; 2], rate - drive.event_rate()), ([input.jumps[1]; 2], input.shared[1])];
        for (jump, rate) in input.jumps.into_iter().zip(input.private) {
            events.extend([([jump, 0.0], rate), ([0.0, jump], rate)]);
        }
        events.extend(drive.bulk.iter().map(|&(k, rate)| ([f64::from(k) * p.weight_mv; 2], rate)));
        let pmf: Vec<_> = (0..RARE).zip(events.iter().map(|event| event.1 / rate)).collect();
        let kinds = SlotTable::new(&pmf, RARE);
        let jump = |kind: usize| events.get(kind).map_or([f32::NAN; 2], |e| e.0.map(|j| j as f32));
        let jumps = std::array::from_fn(|kind| lanes(jump(kind)));
        Self {
            table: Rc::new(EventTable { kinds, jumps }),
            generator,
            stream,
            wait: (1.0 / (rate * p.tau_m_ms)) as f32,
            ticks_per_tau: p.tau_m_ms / timing.tick_ms,
            growths: [0.0; BATCH],
            slots: [0; BATCH],
            next_event: BATCH,
            sample: (timing.sample, libm::exp(timing.ms(timing.sample) / p.tau_m_ms) as f32),
        }
    }

    #[inline(never)]
    fn draw_batch(&mut self) {
        slots::fill(&mut self.generator, &mut self.slots);
        let (mut generator, wait) = (self.generator.clone(), self.wait);
        // Two loops: one would be a single long chain of operations, and mostly wait for itself.
        let fours = self.growths.as_chunks_mut::<LANES>().0;
        fours.iter_mut().for_each(|four| *four = generator.exponential().to_array());
        for four in fours {
            *four = polynomial(EXPONENTIAL, f32x4::from_array(*four) * wait).to_array();
        }
        (self.generator, self.next_event) = (generator, 0);
    }

    /// Takes in events, and stops before a spike, a rare kind or a growth past `end`.
    #[inline(always)]
    fn advance_subthreshold(
        &mut self,
        [mut scaled, mut growth]: [f32x4; 2],
        thresholds: f32x4,
        end: f32,
    ) -> [f32x4; 2] {
        let (EventTable { kinds, jumps }, mut event) = (&*self.table, self.next_event);
        while event < BATCH {
            let grown = growth * f32x4::splat(self.growths[event]);
            let next = scaled + jumps[usize::from(kinds.look_up(self.slots[event]))] * grown;
            if grown.to_array()[0] >= end || !next.simd_lt(thresholds * grown).all() {
                break;
            }
            (scaled, growth, event) = (next, grown, event + 1);
        }
        self.next_event = event;
        [scaled, growth]
    }

    #[inline(never)]
    fn jump(&mut self, event: usize) -> f32x4 {
        let kind = match self.table.kinds.look_up(self.slots[event]) {
            RARE => self.table.kinds.rare.draw(&mut self.stream),
            kind => kind,
        };
        self.table.jumps[usize::from(kind)]
    }
}

impl Scheme for ExactScheme {
    #[inline(always)]
    fn run(&mut self, potentials: &mut f32x4, thresholds: f32x4, ticks: u64) -> u64 {
        let end = match self.sample {
            (sample, end) if sample == ticks => end,
            _ => libm::exp(ticks as f64 / self.ticks_per_tau) as f32,
        };
        let (mut scaled, mut growth) = (*potentials, f32x4::ONE);
        loop {
            [scaled, growth] = self.advance_subthreshold([scaled, growth], thresholds, end);
            let event = self.next_event;
            if event >= BATCH {
                self.draw_batch();
                continue;
            }
            self.next_event += 1;
            growth *= f32x4::splat(self.growths[event]);
            let reached = growth.to_array()[0];
            // An event past the end is dropped: the wait for the next has no memory.
            if reached >= end {
                *potentials = scaled / f32x4::splat(end);
                return ticks;
            }
            scaled += self.jump(event) * growth;
            if scaled.simd_ge(thresholds * growth).any() {
                *potentials = scaled / growth;
                let elapsed = self.ticks_per_tau * libm::log(reached.into());
                return (elapsed as u64 + 1).min(ticks);
            }
        }
    }
}
