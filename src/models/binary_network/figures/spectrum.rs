//! Figures of a sweep over the frequency of the drive.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::super::Parameters;
use super::super::quantities::{LINEAR, MOMENTS, Signal, TERMS};
use super::{SIMULATION, colour, theories};
use crate::estimators::cycle::{amplitude, phase, polar};
use crate::experiment::{Results, Source};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Mark, Marker, Series};

const FREQUENCY: &str = "drive_frequency_hz";
const LOST: &str = "lost in noise";

/// Noise alone gives an amplitude of this many standard errors a few times in a thousand.
pub const CLEAR: f64 = 4.0;

/// Phases mostly fall with the frequency, so a line that starts in antiphase starts at +π.
const START: f64 = 0.5;

pub struct Spectrum<'a> {
    results: &'a Results,
    pub p: Parameters,
}

/// One harmonic of one quantity, against the frequency.
struct Mode {
    amplitude: Curve,
    phase: Curve,
}

impl Mode {
    /// The phase as an unbroken line that starts within π of `start`. It has a gap where the
    /// amplitude is zero.
    fn phase_line(mut self, start: f64) -> Curve {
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
    fn phase_beside(self, guide: &Curve) -> Curve {
        let mut line = self.phase_line(START);
        line.y.iter_mut().zip(&guide.y).for_each(|(y, &near)| *y = nearest_turn(*y, near));
        line
    }

    /// The phases of the amplitudes that stand clear of their noise, each within π of `guide`.
    fn clear_phases(self, guide: &Curve) -> Curve {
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
    fn amplitude_points(self, label: &str, colour: Colour) -> impl Iterator<Item = Series> + use<> {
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
fn in_quarter_turns(mut figure: Figure) -> Figure {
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

impl<'a> Spectrum<'a> {
    pub fn new(results: &'a Results) -> Self {
        Self { results, p: results.point().parameters() }
    }

    /// The `k`-th local population, or the last if there are fewer.
    pub fn local(&self, k: usize) -> usize {
        self.p.locals().take(k + 1).last().unwrap_or(0)
    }

    fn curve(&self, source: Source, name: &str, harmonic: Option<f64>) -> Curve {
        let grid = if source == Source::Theory { self.results.fine() } else { &self.results.grid };
        grid.curve((0, &[]), FREQUENCY, source, name, harmonic)
    }

    fn mode(&self, source: Source, name: &str, harmonic: u8) -> Mode {
        let part = |end: &str| self.curve(source, &format!("{name}_{end}"), Some(harmonic.into()));
        Mode { amplitude: part("amplitude"), phase: part("phase_rad") }
    }

    /// Empty axes that span the sweep, with the resonance marked.
    fn figure(&self, signals: &[Signal], id: &str, what: &str, y: Axis) -> Figure {
        let swept = self.results.grid.points.iter().map(|point| point.number(FREQUENCY));
        let (low, high) = swept.fold((f64::MAX, 0.0), |(low, high), f| (f.min(low), f.max(high)));
        let x = Axis::new("Frequency of the drive", "Hz").log().range(low / 1.15, high * 1.15);
        let kind =
            if matches!(signals[0], Signal::Activity(_)) { "activity" } else { "covariance" };
        let symbols: Vec<_> = signals.iter().map(|signal| signal.symbol(&self.p)).collect();
        let resonance = self.results.point().theory.value("resonance_hz");
        Figure::new(format!("{kind}-{id}"), format!("{what} of {}", symbols.join(" and ")), x, y)
            .with((low..=high).contains(&resonance).then(|| Series::vertical("f_{res}", resonance)))
    }

    /// Both theories, or the one that has this harmonic, and the label for the simulation's dots.
    fn lines(
        &self,
        signals: &[Signal],
        signal: Signal,
        harmonic: u8,
        curve: impl Fn(&str) -> Curve,
    ) -> (Vec<Series>, String) {
        let name = signal.name(&self.p);
        let mut lines =
            theories(colour(&self.p, signal), |prefix| curve(&format!("{prefix}{name}")));
        let mut label = SIMULATION.to_owned();
        if signals.len() > 1 {
            label = signal.symbol(&self.p);
            lines[1].label.clone_from(&label);
        }
        (lines.into_iter().skip(usize::from(harmonic > 1)).collect(), label)
    }

    /// The amplitude and the phase of one harmonic. `caption` says what to look for in the first.
    pub fn harmonic(&self, signals: &[Signal], n: u8, caption: &str) -> [Figure; 2] {
        let ordinal = if n == 1 { "First" } else { "Second" };
        let mut sizes = self
            .figure(
                signals,
                &format!("amplitude-{n}"),
                &format!("{ordinal} harmonic"),
                Axis::new("Amplitude", "").from(0.0),
            )
            .caption(caption);
        let mut angles = self
            .figure(signals, &format!("phase-{n}"), &format!("Phase of the {} harmonic", ordinal.to_lowercase()), Axis::default())
            .caption("A negative phase lags the drive. A simulated phase is left out if its amplitude is within four standard errors of zero.");
        for &signal in signals {
            let (colour, theory) =
                (colour(&self.p, signal), |name: &str| self.mode(Source::Theory, name, n));
            let found = || self.mode(Source::Simulation, &signal.name(&self.p), n);
            let (lines, label) = self.lines(signals, signal, n, |name| theory(name).amplitude);
            sizes = sizes.with(lines).with(found().amplitude_points(&label, colour));
            let guide = theory(&format!("{MOMENTS}{}", signal.name(&self.p))).phase_line(START);
            let (lines, label) =
                self.lines(signals, signal, n, |name| theory(name).phase_beside(&guide));
            angles = angles.with(lines).with(found().clear_phases(&guide).points(label, colour));
        }
        sizes.series.sort_by_key(|series| series.label == LOST);
        [sizes, in_quarter_turns(angles)]
    }

    /// The time average; for an activity, less its target.
    pub fn means(&self, signals: &[Signal], caption: &str) -> Figure {
        let label =
            if matches!(signals[0], Signal::Activity(_)) { "Mean less its target" } else { "Mean" };
        let mut figure =
            self.figure(signals, "mean", "Time average", Axis::new(label, "")).caption(caption);
        for &signal in signals {
            let target =
                if let Signal::Activity(a) = signal { self.p.target_activities[a] } else { 0.0 };
            let mean = |source, name: &str| {
                let mut curve = self.curve(source, name, None);
                curve.y.iter_mut().for_each(|y| *y -= target);
                curve
            };
            let (lines, label) = self.lines(signals, signal, 0, |name| mean(Source::Theory, name));
            let found = mean(Source::Simulation, &signal.name(&self.p));
            figure = figure.with(lines).with(found.points(label, colour(&self.p, signal)));
        }
        figure
    }

    /// The sizes of the mean and of both harmonics together, on logarithmic axes.
    pub fn orders(&self, signal: Signal) -> Figure {
        let id = match signal {
            Signal::Activity(a) => format!("orders-{a}"),
            Signal::Covariance(..) => "orders".into(),
        };
        let (name, labels) = (signal.name(&self.p), ["|mean|", "first", "second"]);
        let size = |source, name: &str| {
            let mut curve = self.curve(source, name, None);
            curve.y.iter_mut().for_each(|y| *y = y.abs());
            curve
        };
        let (moments, colour) = (format!("{MOMENTS}{name}"), |n: u8| Colour::step(n.into(), 3));
        let mut figure = self
            .figure(&[signal], &id, "All harmonics", Axis::new("Amplitude", "").log())
            .caption("Solid lines are the moment equations, and dots the run. Amplitudes that are lost in noise are left out.")
            .with(size(Source::Theory, &moments).line(labels[0], colour(0)))
            .with(size(Source::Simulation, &name).points(labels[0], colour(0)));
        for (n, label) in (1..).zip(&labels[1..]) {
            let found = self.mode(Source::Simulation, &name, n).amplitude;
            figure = figure
                .with(self.mode(Source::Theory, &moments, n).amplitude.line(*label, colour(n)))
                .with(found.filter(|_, y, error| y > CLEAR * error).points(*label, colour(n)));
        }
        let linear = self.mode(Source::Theory, &format!("{LINEAR}{name}"), 1).amplitude;
        figure.with(linear.line("linear theory", Colour::Ink).dash(Dash::Dashed))
    }

    /// The sum of the two terms that come from the susceptibility.
    fn susceptibility_mode(&self, name: &str) -> Mode {
        let [a, b] = [0, 1].map(|k| self.mode(Source::Theory, &format!("{name}_{}", TERMS[k]), 1));
        let sum = |k: usize| {
            polar(a.amplitude.y[k], a.phase.y[k]) + polar(b.amplitude.y[k], b.phase.y[k])
        };
        let part = |of: fn(_) -> f64| {
            a.phase.x.iter().enumerate().map(|(k, &x)| (x, of(sum(k)))).collect()
        };
        Mode { amplitude: part(amplitude), phase: part(phase) }
    }

    /// The amplitudes and the phases of the terms of a covariance's linear response.
    pub fn terms(&self, signal: Signal, caption: &str) -> [Figure; 2] {
        let name = signal.name(&self.p);
        let term = |k: usize| {
            (
                self.mode(Source::Theory, &format!("{name}_{}", TERMS[k]), 1),
                TERMS[k],
                Colour::Category(k),
                Dash::Solid,
            )
        };
        let both = (
            self.susceptibility_mode(&name),
            "direct + recurrent",
            Colour::Category(3),
            Dash::Dotted,
        );
        let total = (
            self.mode(Source::Theory, &format!("{LINEAR}{name}"), 1),
            "all three",
            Colour::Ink,
            Dash::Dashed,
        );
        let mut sizes = self
            .figure(&[signal], "terms", "The three terms", Axis::new("Amplitude", "").from(0.0))
            .caption(caption);
        let mut angles = self
            .figure(&[signal], "term-phases", "Phases of the terms", Axis::default())
            .caption("Two terms whose phases lie π apart work against each other.");
        for (mode, label, colour, dash) in (0..TERMS.len()).map(term).chain([both, total]) {
            sizes.series.push(mode.amplitude.clone().line(label, colour).dash(dash));
            angles.series.push(mode.phase_line(START).line(label, colour).dash(dash));
        }
        [sizes, in_quarter_turns(angles)]
    }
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
