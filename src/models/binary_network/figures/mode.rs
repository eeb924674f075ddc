//! Amplitudes and phases against frequency: which stand clear of noise, and how phases are joined.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::plot::{Axis, Colour, Curve, Figure, Mark, Marker, Series};

pub const LOST: &str = "lost in noise";

/// Noise alone gives an amplitude of this many standard errors a few times in a thousand.
pub const CLEAR: f64 = 4.0;

/// Phases mostly fall with the frequency, so a line that starts in antiphase starts at +π.
pub const START: f64 = 0.5;

/// One harmonic of one quantity, against the frequency.
pub struct Mode {
    pub amplitude: Curve,
    pub phase: Curve,
}

impl Mode {
    /// The phase as an unbroken line that starts within π of `start`. It has a gap where the
    /// amplitude is zero.
    pub fn phase_line(mut self, start: f64) -> Curve {
        let mut last = start;
        for (phase, &amplitude) in self.phase.y.iter_mut().zip(&self.amplitude.y) {
            if amplitude > 0.0 {
                last = nearest_turn(*phase, last);
            }
            *phase = if amplitude > 0.0 { last } else { f64::NAN };
        }
        self.phase
    }

    /// The phase within π of `guide`, which has the same frequencies. Two lines unwrapped apart would
    /// take different turns at a notch, and seem to disagree by 2π.
    pub fn phase_beside(self, guide: &Curve) -> Curve {
        let mut line = self.phase_line(START);
        line.y.iter_mut().zip(&guide.y).for_each(|(y, &near)| *y = nearest_turn(*y, near));
        line
    }

    /// The phases of the amplitudes that stand clear of their noise, each within π of `guide`.
    pub fn clear_phases(self, guide: &Curve) -> Curve {
        let Self { amplitude, phase } = self;
        let near = |x: f64| guide.x.iter().position(|&at| at == x).map_or(0.0, |k| guide.y[k]);
        let point =
            |k: usize| (phase.x[k], nearest_turn(phase.y[k], near(phase.x[k])), phase.error[k]);
        (0..phase.x.len())
            .filter(|&k| amplitude.y[k] > CLEAR * amplitude.error[k])
            .map(point)
            .collect()
    }

    /// Dots for the amplitudes that stand clear of their noise, and rings for the rest.
    pub fn amplitude_points(
        self,
        label: &str,
        colour: Colour,
    ) -> impl Iterator<Item = Series> + use<> {
        let lost = self.amplitude.clone().filter(|_, y, error| y <= CLEAR * error);
        let clear = self.amplitude.filter(|_, y, error| y > CLEAR * error);
        let lost = (!lost.x.is_empty()).then(|| lost.points(LOST, colour).marker(Marker::Ring));
        clear.points(label, colour).into_iter().chain(lost)
    }
}

/// The same angle, within π of `near` if that is known.
fn nearest_turn(angle: f64, near: f64) -> f64 {
    if near.is_finite() { angle + TAU * ((near - angle) / TAU).round() } else { angle }
}

/// Gives a figure of phases an axis in whole quarter turns.
pub fn in_quarter_turns(mut figure: Figure) -> Figure {
    let phases = figure.series.iter().flat_map(|series| match &series.mark {
        Mark::Line { y, .. } | Mark::Points { y, .. } => &y[..],
        _ => &[],
    });
    let quarters = phases.filter(|y| y.is_finite()).map(|y| y / FRAC_PI_2);
    let (low, high) = quarters.fold((0, 0), |(low, high), q| {
        (low.min((q + 0.1).floor() as i32), high.max((q - 0.1).ceil() as i32))
    });
    let (low, high) = if low == high { (-2, 2) } else { (low, high) };
    let tick = |k: i32| {
        let (sign, over) = (if k < 0 { "−" } else { "" }, if k % 2 == 0 { "" } else { "/2" });
        let text = match if k % 2 == 0 { k.abs() / 2 } else { k.abs() } {
            0 => "0".into(),
            1 => format!("{sign}π{over}"),
            times => format!("{sign}{times}π{over}"),
        };
        (f64::from(k) * FRAC_PI_2, text)
    };
    figure.y = Axis::new("Phase", "rad")
        .range(tick(low).0 - 0.3, tick(high).0 + 0.3)
        .ticks((low..=high).map(tick));
    figure
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mode(amplitudes: [(f64, f64); 3], phases: [f64; 3]) -> Mode {
        let x = [1.0, 2.0, 3.0];
        Mode {
            amplitude: x.into_iter().zip(amplitudes).map(|(x, (y, error))| (x, y, error)).collect(),
            phase: x.into_iter().zip(phases).map(|(x, y)| (x, y, 0.1)).collect(),
        }
    }

    #[test]
    fn an_amplitude_lost_in_noise_has_no_phase_and_the_rest_follow_the_theory() {
        let guide = Curve::new(vec![1.0], vec![3.0]);
        let found = mode([(1.0, 0.1), (0.3, 0.1), (1.0, f64::NAN)], [-3.0; 3]).clear_phases(&guide);
        assert_eq!((found.x, found.y), (vec![1.0], vec![TAU - 3.0]));
    }

    #[test]
    fn two_theories_stay_on_one_turn_after_a_notch() {
        let theory = |last| mode([(1.0, 0.0); 3], [1.0, 1.0, last]);
        let guide = theory(-2.2).phase_line(START);
        assert_eq!(theory(-2.1).phase_beside(&guide).y[2], TAU - 2.1);
    }

    #[test]
    fn a_phase_line_goes_on_past_pi_and_stops_without_an_amplitude() {
        let line = mode([(1.0, 0.0), (1.0, 0.0), (0.0, 0.0)], [-3.0, 3.0, 0.0]).phase_line(0.0);
        assert_eq!(line.y[..2], [-3.0, 3.0 - TAU]);
        assert!(line.y[2].is_nan());
    }
}
