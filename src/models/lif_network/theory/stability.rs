//! Delayed feedback, τ_e y′(t) = −y(t) + L y(t − d): its poles, and where it rings or oscillates.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::numerics::lambert::lambert_w;

#[derive(Clone, Copy, Debug)]
pub struct DelayedFeedback {
    pub feedback: f64,
    pub tau_e: f64,
    pub delay: f64,
}

impl DelayedFeedback {
    /// z_k = W_k(L (d/τ_e) e^(d/τ_e))/d − 1/τ_e in 1/ms (8). Without feedback only z_0 exists.
    pub fn pole(&self, branch: i32) -> Complex64 {
        let ratio = self.delay / self.tau_e;
        let w = if self.feedback == 0.0 {
            if branch == 0 { Complex64::ZERO } else { Complex64::new(f64::NAN, f64::NAN) }
        } else {
            lambert_w(
                branch,
                self.feedback < 0.0,
                libm::log(self.feedback.abs()) + libm::log(ratio) + ratio,
            )
        };
        w / self.delay - 1.0 / self.tau_e
    }

    /// The delay at which the two leading poles meet and turn complex (9); NaN unless L < 0.
    pub fn ringing_delay(&self) -> f64 {
        if self.feedback >= 0.0 {
            return f64::NAN;
        }
        self.tau_e * lambert_w(0, false, -1.0 - libm::log(-self.feedback)).re
    }

    /// The delay at which they cross into growth, and their frequency in kHz there (10, 11); NaN
    /// unless L < −1.
    pub fn hopf(&self) -> (f64, f64) {
        if self.feedback >= -1.0 {
            return (f64::NAN, f64::NAN);
        }
        let root = (self.feedback * self.feedback - 1.0).sqrt();
        (self.tau_e * (PI - libm::atan(root)) / root, root / (TAU * self.tau_e))
    }

    /// Why the linear theory has no stationary covariances, if it has none.
    pub fn instability(&self) -> Option<&'static str> {
        if self.feedback >= 1.0 {
            Some("the feedback L is 1 or more, so any fluctuation of the rate grows")
        } else if self.delay >= self.hopf().0 {
            Some("the delay is past the Hopf point, so oscillations of the rate grow")
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_leading_pole_turns_complex_and_then_unstable_on_the_two_lines() {
        let at = |delay| DelayedFeedback { feedback: -2.5, tau_e: 3.0, delay };
        let (ringing, (hopf, frequency)) = (at(1.0).ringing_delay(), at(1.0).hopf());
        assert!(at(0.999 * ringing).pole(0).im == 0.0 && at(1.001 * ringing).pole(0).im > 0.0);
        assert!((at(hopf).pole(0) - Complex64::new(0.0, TAU * frequency)).norm() < 1e-12);
        assert!(
            at(0.999 * hopf).instability().is_none() && at(1.001 * hopf).instability().is_some()
        );
    }
}
