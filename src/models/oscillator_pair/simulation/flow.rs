//! The two halves of a step: the phase turns by ω dt, then flows along Z for a "time" w, the
//! step's noise. Following the flow is what makes the scheme a Stratonovich one.

use std::f64::consts::TAU;

use num_complex::Complex64;
use wide::{f32x4, i32x4};

use super::super::Parameters;
use crate::numerics::lanes::{LANES, MAX_NORMAL, polynomial, sin_cos_pi, to_turns};

pub trait Flow: 'static {
    /// One oscillator's phase in each lane.
    type Phases: Copy;

    /// From angles between 0 and 2π.
    fn phases(angles: [f64; LANES]) -> Self::Phases;

    /// A lane's angle, from 0 to 2π.
    fn angle(phases: &Self::Phases, lane: usize) -> f64;

    /// Does in bulk what a kick needs and the phase does not affect.
    fn prepare(&self, _noise: &mut [f32x4]) {}

    /// Turns by ω dt, and gives a mask of the lanes that have passed 2π.
    fn turn(&self, phases: &mut Self::Phases) -> f32x4;

    /// Takes 2π off those lanes.
    fn wrap(_phases: &mut Self::Phases, _fired: f32x4) {}

    fn kick(&self, phases: &mut Self::Phases, prepared: f32x4);
}

/// The α family, exactly and without trigonometry.
///
/// On a vector along (cos θ/2, sin θ/2) both halves are linear: a rotation, and the shear that takes
/// x = −cot θ/2 to x + (αx + 1 − α)(e^(αw) − 1)/α.
pub struct BlendFlow {
    alpha: f32,
    /// tan(ω dt/2). Unlike a rounded sine and cosine, it fixes the angle to all its digits.
    tangent: f32,
    /// How often w is halved to make αw small enough for a short series.
    halvings: u32,
}

impl BlendFlow {
    pub fn new(p: &Parameters) -> Self {
        let largest = p.alpha * p.sigma * p.dt.sqrt() * MAX_NORMAL;
        let halvings = (0..8).take_while(|&k| largest > 0.75 * f64::from(1 << k)).count() as u32;
        Self { alpha: p.alpha as f32, tangent: libm::tan(0.5 * p.omega * p.dt) as f32, halvings }
    }
}

impl Flow for BlendFlow {
    type Phases = [f32x4; 2];

    fn phases(angles: [f64; LANES]) -> Self::Phases {
        let part = |of: fn(f64) -> f64| f32x4::from_array(angles.map(|a| of(0.5 * a) as f32));
        [part(libm::cos), part(libm::sin)]
    }

    fn angle([cos, sin]: &Self::Phases, lane: usize) -> f64 {
        2.0 * libm::atan2(sin.to_array()[lane].into(), cos.to_array()[lane].into())
    }

    /// Turns w into (e^(αw) − 1)/α.
    #[inline(never)]
    fn prepare(&self, noise: &mut [f32x4]) {
        const SERIES: [f32; 8] = [
            1.0,
            0.5,
            1.0 / 6.0,
            1.0 / 24.0,
            1.0 / 120.0,
            1.0 / 720.0,
            1.0 / 5040.0,
            1.0 / 40320.0,
        ];
        if self.alpha == 0.0 {
            return;
        }
        let (alpha, shrink) = (self.alpha, 1.0 / (1 << self.halvings) as f32);
        for w in noise.iter_mut() {
            let part = *w * shrink;
            *w = part * polynomial(SERIES, part * alpha);
        }
        for _ in 0..self.halvings {
            noise.iter_mut().for_each(|g| *g *= *g * alpha + 2.0);
        }
    }

    #[inline(always)]
    fn turn(&self, phases: &mut Self::Phases) -> f32x4 {
        let [cos, sin] = *phases;
        *phases = [cos - sin * self.tangent, sin + cos * self.tangent];
        phases[1].simd_lt(f32x4::ZERO)
    }

    /// Dividing flips the vector, and also stops its length from drifting.
    #[inline(always)]
    fn wrap(phases: &mut Self::Phases, fired: f32x4) {
        let [cos, sin] = *phases;
        *phases = [fired.select(f32x4::ONE, cos), fired.select(sin / cos, sin)];
    }

    #[inline(always)]
    fn kick(&self, [cos, sin]: &mut Self::Phases, prepared: f32x4) {
        *cos = *cos * (prepared * self.alpha + 1.0) - *sin * (prepared * (1.0 - self.alpha));
    }
}

/// Any Fourier series, by the classical Runge-Kutta method.
///
/// A phase is a whole number, 2³² to the turn. Small steps then add exactly, where an `f32` would
/// round every one of them the same way and bias the rate.
pub struct FourierFlow {
    /// Z = Re (e^(iθ) − 1) Σ dⱼ e^(ijθ), which is exactly zero at the spike. These are the dⱼ, last
    /// first, in turns per substep.
    factors: Vec<[f32x4; 2]>,
    increment: i32,
    substeps: u32,
}

const TURN: f64 = 4_294_967_296.0;

impl FourierFlow {
    pub fn new(p: &Parameters) -> Self {
        let prc = p.prc();
        let substeps = (p.sigma * p.dt.sqrt() * prc.steepness() / 0.35).ceil().max(1.0);
        let tail_sum = |sum: &mut Complex64, harmonic| {
            *sum += harmonic / (TAU * substeps);
            Some([sum.re, sum.im].map(|part| f32x4::splat(part as f32)))
        };
        Self {
            factors: prc.harmonics.iter().rev().scan(Complex64::ZERO, tail_sum).collect(),
            increment: (p.omega * p.dt / TAU * TURN).round() as i32,
            substeps: substeps as u32,
        }
    }

    #[inline(always)]
    fn response(&self, turns: f32x4) -> f32x4 {
        // Adding 1.5 × 2²³ rounds to a whole number.
        let [half_sin, half_cos] = sin_cos_pi(turns - ((turns + 12_582_912.0) - 12_582_912.0));
        let (sin, versine) = (half_sin * half_cos * 2.0, half_sin * half_sin * 2.0);
        let cos = f32x4::ONE - versine;
        let [re, im] = self.factors[1..].iter().fold(self.factors[0], |[re, im], &[a, b]| {
            [re * cos - im * sin + a, re * sin + im * cos + b]
        });
        -(re * versine + im * sin)
    }
}

impl Flow for FourierFlow {
    type Phases = i32x4;

    fn phases(angles: [f64; LANES]) -> i32x4 {
        i32x4::from_array(angles.map(|angle| ((angle / TAU * TURN) as u32).cast_signed()))
    }

    fn angle(phases: &i32x4, lane: usize) -> f64 {
        f64::from(phases.to_array()[lane].cast_unsigned()) * (TAU / TURN)
    }

    #[inline(always)]
    fn turn(&self, phases: &mut i32x4) -> f32x4 {
        let before = *phases;
        *phases += i32x4::splat(self.increment);
        f32x4::from_bits(((before & !*phases) >> 31u32).cast_unsigned())
    }

    #[inline(always)]
    fn kick(&self, phases: &mut i32x4, w: f32x4) {
        for _ in 0..self.substeps {
            let start = to_turns(*phases);
            let first = self.response(start);
            let second = self.response(start + first * (w * 0.5));
            let third = self.response(start + second * (w * 0.5));
            let fourth = self.response(start + third * w);
            let slope = first + fourth + (second + third) * 2.0;
            let shift = (slope * (w * (TURN / 6.0) as f32)).trunc_int();
            // The true flow never crosses the spike, so a huge kick that would is dropped.
            let crosses = ((*phases ^ (*phases + shift)) & (*phases ^ shift)) >> 31u32;
            *phases += shift & !crosses;
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::super::super::OscillatorPair;
    use super::*;
    use crate::testing::parameters;

    fn kicked<F: Flow>(flow: &F, angle: f64, w: f64) -> f64 {
        let (mut phases, mut noise) = (F::phases([angle; LANES]), [f32x4::splat(w as f32)]);
        flow.prepare(&mut noise);
        flow.kick(&mut phases, noise[0]);
        F::angle(&phases, 0)
    }

    #[test]
    fn both_kicks_follow_the_flow_of_the_response_curve() {
        let own = json!({ "prc_cos": [-0.6, 0.15], "prc_sin": [-0.4, 0.2, 0.1] });
        for changes in [json!({}), json!({ "alpha": 0.4 }), json!({ "alpha": 1 }), own] {
            let p = parameters(&OscillatorPair, changes);
            let prc = p.prc();
            for (angle, w) in (0..13).flat_map(|k| [-0.2, 1.4].map(|w| (0.5 * f64::from(k), w))) {
                let h = w / 2000.0;
                let exact =
                    (0..2000).fold(angle, |x, _| x + h * prc.at(x + 0.5 * h * prc.at(x).0).0);
                let blended = || kicked(&BlendFlow::new(&p), angle, w);
                assert!(p.has_own_prc() || (blended() - exact).abs() < 3e-6, "{angle}, {w}");
                let series = || kicked(&FourierFlow::new(&p), angle, w);
                assert!(w > 1.0 || (series() - exact).abs() < 3e-5, "{angle}, {w}");
            }
        }
    }

    #[test]
    fn no_kick_carries_a_phase_across_the_spike() {
        let series =
            FourierFlow::new(&parameters(&OscillatorPair, json!({ "prc_sin": [0, 0, 0.5] })));
        for (k, w) in (1..40).flat_map(|k| [-2.0, 2.0].map(|w| (f64::from(k), w))) {
            assert!(kicked(&series, 0.01 * k, w) < 3.0 && kicked(&series, TAU - 0.01 * k, w) > 3.0);
        }
    }
}
