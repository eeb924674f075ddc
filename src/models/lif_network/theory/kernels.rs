//! The two shapes that make up every covariance (14): the echo u and the common input v.
//!
//! Both obey τ_e y′(t) = −y(t) + L y(t − d) for t > d. They are integrated as Taylor series on
//! pieces that end at the multiples of d, which is exact to rounding. The paper's pole sums (12, 13)
//! converge only as 1/k at t = d, and diverge term by term where the network starts to ring.

use super::stability::DelayedFeedback;

/// Enough for rounding accuracy on a piece no longer than the shortest time constant.
const TERMS: usize = 17;

/// Taylor coefficients in the fraction of the piece that has passed.
type Piece = [f64; TERMS];

/// A function that is zero before t = 0.
pub struct Kernel {
    step: f64,
    pieces: Vec<Piece>,
}

/// A kernel convolved with e^(−|t|/τ)/2τ.
pub struct Smoothed {
    tau: f64,
    /// The contribution of the future at t = 0, which is all there is before.
    onset: f64,
    kernel: Kernel,
}

/// The piece of y′ = rate · (forcing − y) that starts at `start`, with time in pieces.
fn relax(start: f64, rate: f64, forcing: &Piece) -> Piece {
    let mut piece = [start; TERMS];
    for k in 1..TERMS {
        piece[k] = rate * (forcing[k - 1] - piece[k - 1]) / k as f64;
    }
    piece
}

fn end(piece: &Piece) -> f64 {
    piece.iter().rev().sum()
}

impl Kernel {
    /// [u, v] of a stable loop up to `horizon`, fine enough to smooth with time constant `tau_s`.
    pub fn pair(system: DelayedFeedback, horizon: f64, tau_s: f64) -> [Self; 2] {
        let DelayedFeedback { feedback, tau_e, delay } = system;
        let per_delay = (delay / tau_s.min(tau_e / feedback.abs().max(1.0))).ceil() as usize;
        let step = delay / per_delay as f64;
        let continued = |mut pieces: Vec<Piece>, mut value: f64| {
            while (pieces.len() as f64) * step <= horizon {
                let forcing = pieces[pieces.len() - per_delay].map(|term| feedback * term);
                let piece = relax(value, step / tau_e, &forcing);
                value = end(&piece);
                pieces.push(piece);
            }
            Self { step, pieces }
        };
        let centre: Vec<Piece> =
            (0..per_delay).map(|k| centre_piece(system, k as f64 * step, step)).collect();
        let at_delay = end(&centre[per_delay - 1]);
        [continued(vec![[0.0; TERMS]; per_delay], 1.0 / tau_e), continued(centre, at_delay)]
    }

    /// At a jump, the value just after it.
    pub fn at(&self, t: f64) -> f64 {
        let place = t / self.step;
        let index = (place + 1e-9).floor();
        let piece = self.pieces.get(index as usize).filter(|_| index >= 0.0);
        piece.map_or(0.0, |piece| {
            piece.iter().rev().fold(0.0, |sum, term| sum * (place - index) + term)
        })
    }

    /// Accurate up to some 20 τ before the horizon.
    pub fn smoothed(&self, tau: f64) -> Smoothed {
        let rate = self.step / tau;
        let mut pieces = vec![[0.0; TERMS]; self.pieces.len()];
        let (mut past, mut future) = (0.0, 0.0);
        for (out, forcing) in pieces.iter_mut().zip(&self.pieces) {
            *out = relax(past, rate, forcing);
            past = end(out);
        }
        let decay = libm::exp(-rate);
        for (out, forcing) in pieces.iter_mut().zip(&self.pieces).rev() {
            future = (future - end(&relax(0.0, -rate, forcing))) * decay;
            let ahead = relax(future, -rate, forcing);
            out.iter_mut().zip(ahead).for_each(|(term, ahead)| *term = 0.5 * (*term + ahead));
        }
        Smoothed { tau, onset: 0.5 * future, kernel: Self { step: self.step, pieces } }
    }
}

impl Smoothed {
    pub fn at(&self, t: f64) -> f64 {
        if t < 0.0 { self.onset * libm::exp(t / self.tau) } else { self.kernel.at(t) }
    }
}

/// The piece of v that starts at `t` < d, where v″ = κ²v with κ² = (1 − L²)/τ_e².
///
/// Expanded about d/2, v has none of the 0/0 points that it has when expanded about 0.
fn centre_piece(
    DelayedFeedback { feedback, tau_e, delay }: DelayedFeedback,
    t: f64,
    step: f64,
) -> Piece {
    let square = (1.0 - feedback * feedback) / (tau_e * tau_e);
    let root = square.abs().sqrt();
    // cosh κs and sinh(κs)/κ.
    let pair = |s: f64| match square {
        0.0 => (1.0, s),
        ..0.0 => (libm::cos(root * s), libm::sin(root * s) / root),
        _ => (libm::cosh(root * s), libm::sinh(root * s) / root),
    };
    let weight = tau_e / (1.0 - feedback);
    let (even, odd) = pair(0.5 * delay);
    let scale = 1.0 / (2.0 * tau_e * tau_e * (even + weight * square * odd));
    let (even, odd) = pair(t - 0.5 * delay);
    let mut piece = [0.0; TERMS];
    piece[0] = scale * (weight * even - odd);
    piece[1] = scale * (weight * square * odd - even) * step;
    for k in 2..TERMS {
        piece[k] = square * step * step * piece[k - 2] / (k * (k - 1)) as f64;
    }
    piece
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::quadrature::integrate;

    /// The areas are those of (7). The cases include both 0/0 points of the usual form of v(0).
    #[test]
    fn the_areas_are_those_of_the_integral_correlation() {
        let singular = 4.0 * libm::acosh(2.0) / 0.75f64.sqrt();
        for (feedback, delay) in
            [(-1.7, 3.0), (-1.0, 2.0), (0.0, 1.0), (0.5, singular), (-0.3, 45.0)]
        {
            let [u, v] =
                Kernel::pair(DelayedFeedback { feedback, tau_e: 4.0, delay }, 301.0 * delay, 2.0);
            let area = |y: &Kernel| integrate(0.0, 300.0 * delay, 3000, |t| y.at(t));
            assert!((area(&u) * (1.0 - feedback) - 1.0).abs() < 1e-9, "u at L = {feedback}");
            let square = (1.0 - feedback) * (1.0 - feedback);
            assert!((2.0 * area(&v) * square - 1.0).abs() < 1e-9, "v at L = {feedback}");
        }
    }

    #[test]
    fn smoothing_equals_the_convolution() {
        let [u, _] =
            Kernel::pair(DelayedFeedback { feedback: -1.7, tau_e: 4.0, delay: 3.0 }, 90.0, 2.0);
        for t in [-3.0, 0.0, 3.0, 7.0] {
            let direct =
                integrate(0.0, 90.0, 90, |s| u.at(s) * libm::exp(-(t - s).abs() / 2.0) / 4.0);
            assert!((u.smoothed(2.0).at(t) - direct).abs() < 1e-12, "at {t}");
        }
    }
}
