//! Figures of a sweep over the frequency of the drive.

use super::super::Parameters;
use super::super::quantities::{self as q, Prefix, Signal, TERMS};
use super::choice::{self, POPULATIONS, SIGNAL};
use super::mode::{CLEAR, LOST, Mode, START, in_quarter_turns};
use super::style::{SIMULATION, colour, theories};
use crate::estimators::cycle::{amplitude, phase, polar};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Position, QuantitySpec, Source};
use crate::models::common::extent;
use crate::models::common::ranges::same_ranges;
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

const FREQUENCY: &str = "drive_frequency_hz";

/// Of the three terms. None is that of a population, of a pair or of a harmonic.
const TERM_COLOURS: [Colour; 3] = [Colour::Category(3), Colour::Category(6), Colour::Category(7)];

const HARMONIC: FigureOption<usize> = option::whole("harmonic", 1, 1..=2)
    .help("1 for the swing at the drive's frequency, 2 for that at twice the frequency.");

pub static AMPLITUDE: FigureKind = FigureKind::new(
    "harmonic-amplitude",
    "The amplitude of one harmonic of some activities, or of a covariance, against the frequency.",
    |input| vec![Spectrum::new(input).amplitudes(input.get(&HARMONIC))],
)
.options(&[SIGNAL.spec, POPULATIONS.spec, HARMONIC.spec])
.sweeps(&[FREQUENCY])
.needs(&[&q::ACTIVITY_AMPLITUDE]);

pub static PHASE: FigureKind = FigureKind::new(
    "harmonic-phase",
    "The phase of one harmonic of some activities, or of a covariance, against the frequency.",
    |input| vec![Spectrum::new(input).phases(input.get(&HARMONIC))],
)
.options(&[SIGNAL.spec, POPULATIONS.spec, HARMONIC.spec])
.sweeps(&[FREQUENCY])
.needs(&[&q::ACTIVITY_PHASE]);

pub static TIME_AVERAGE: FigureKind = FigureKind::new(
    "time-average",
    "The mean over a cycle of some activities, less their targets, or of a covariance, against the frequency.",
    |input| vec![Spectrum::new(input).means()],
)
.options(&[SIGNAL.spec, POPULATIONS.spec])
.sweeps(&[FREQUENCY])
.needs(&[&q::ACTIVITY]);

pub static ALL_HARMONICS: FigureKind = FigureKind::new(
    "all-harmonics",
    "The mean and both harmonics on logarithmic axes, with a panel for each activity or one for a covariance.",
    |input| {
        let spectrum = Spectrum::new(input);
        same_ranges(spectrum.signals.iter().map(|&signal| spectrum.all_harmonics(signal)).collect())
    },
)
.options(&[SIGNAL.spec, POPULATIONS.spec])
.sweeps(&[FREQUENCY])
.needs(&[&q::ACTIVITY_AMPLITUDE]);

pub static TERM_AMPLITUDES: FigureKind = FigureKind::new(
    "term-amplitudes",
    "The amplitudes of the three terms of a covariance's linear response, against the frequency.",
    |input| {
        let y = Axis::new("Amplitude", "").from(0.0);
        let figure = Spectrum::of_covariance(input).terms("The three terms", y, |m| m.amplitude);
        vec![
            figure.caption(
                "Linear theory alone. The terms add as complex numbers, so they can cancel.",
            ),
        ]
    },
)
.options(&[POPULATIONS.spec])
.sweeps(&[FREQUENCY]);

pub static TERM_PHASES: FigureKind = FigureKind::new(
    "term-phases",
    "The phases of the three terms of a covariance's linear response, against the frequency.",
    |input| {
        let (spectrum, line) = (Spectrum::of_covariance(input), |m: Mode| m.phase_line(START));
        let figure = in_quarter_turns(spectrum.terms("Phases of the terms", Axis::default(), line));
        vec![figure.caption("Two terms whose phases lie π apart work against each other.")]
    },
)
.options(&[POPULATIONS.spec])
.sweeps(&[FREQUENCY]);

struct Spectrum<'a> {
    here: Position<'a>,
    p: Parameters,
    signals: Vec<Signal>,
}

impl<'a> Spectrum<'a> {
    fn new(input: &FigureInput<'a>) -> Self {
        let p = input.here.parameters();
        Self { here: input.here, signals: choice::signals(input, &p), p }
    }

    fn of_covariance(input: &FigureInput<'a>) -> Self {
        let p = input.here.parameters();
        Self { here: input.here, signals: vec![choice::covariance(input, &p)], p }
    }

    fn curve(&self, source: Source, spec: &QuantitySpec, harmonic: Option<f64>) -> Curve {
        let start = if source == Source::Theory { self.here.fine() } else { self.here };
        start.against(FREQUENCY, source, spec, harmonic)
    }

    fn read_mode(&self, source: Source, specs: &[QuantitySpec; 2], harmonic: usize) -> Mode {
        let [amplitude, phase] =
            specs.each_ref().map(|s| self.curve(source, s, Some(harmonic as f64)));
        Mode { amplitude, phase }
    }

    /// From the theory of that prefix or, without one, from the simulation.
    fn mode(&self, signal: Signal, prefix: Prefix, harmonic: usize) -> Mode {
        self.read_mode(source(prefix), &signal.specs(&self.p, prefix).mode, harmonic)
    }

    /// Likewise, with `reshape` applied to each value.
    fn mean(&self, signal: Signal, prefix: Prefix, reshape: impl Fn(f64) -> f64) -> Curve {
        let mut curve = self.curve(source(prefix), &signal.specs(&self.p, prefix).mean, None);
        curve.y.iter_mut().for_each(|y| *y = reshape(*y));
        curve
    }

    /// Empty axes that span the sweep, with the resonance marked.
    fn figure(&self, signals: &[Signal], what: &str, y: Axis) -> Figure {
        let [low, high] = extent(self.here.along(FREQUENCY).iter().map(|at| at.number(FREQUENCY)));
        let x = Axis::new("Frequency of the drive", "Hz").log().range(low / 1.15, high * 1.15);
        let symbols: Vec<_> = signals.iter().map(|signal| signal.symbol(&self.p)).collect();
        let noun = match signals {
            [Signal::Activity(_)] => "activity",
            [Signal::Activity(_), ..] => "activities",
            _ => "covariance",
        };
        let resonance = self.here.theory.value(&q::RESONANCE);
        Figure::titled(format!("{what} of the {noun} {}", symbols.join(" and ")), x, y).with(
            (low..=high).contains(&resonance).then(|| Series::vertical("resonance", resonance)),
        )
    }

    /// Both theories, or the one that has this harmonic, and the label for the simulation's dots.
    fn lines(
        &self,
        signal: Signal,
        harmonic: usize,
        curve: impl Fn(Prefix) -> Curve,
    ) -> (Vec<Series>, String) {
        let mut lines = theories(colour(&self.p, signal), curve);
        let mut label = SIMULATION.to_owned();
        if self.signals.len() > 1 {
            label = signal.symbol(&self.p);
            lines[1].label.clone_from(&label);
        }
        (lines.into_iter().skip(usize::from(harmonic > 1)).collect(), label)
    }

    fn amplitudes(&self, n: usize) -> Figure {
        let what = if n == 1 { "Swing" } else { "Second harmonic" };
        let mut figure = self
            .figure(&self.signals, what, Axis::new("Amplitude", "").from(0.0))
            .caption("Solid lines are the moment equations, and dots the run.");
        for &signal in &self.signals {
            let (lines, label) =
                self.lines(signal, n, |prefix| self.mode(signal, prefix, n).amplitude);
            let measured = self.mode(signal, Prefix::None, n);
            figure =
                figure.with(lines).with(measured.amplitude_points(&label, colour(&self.p, signal)));
        }
        figure.series.compact_sort_by_key(|series| series.label == LOST);
        figure
    }

    fn phases(&self, n: usize) -> Figure {
        let what = format!("Phase of the {} harmonic", if n == 1 { "first" } else { "second" });
        let mut figure = self
            .figure(&self.signals, &what, Axis::default())
            .caption("A negative phase lags the drive. A simulated phase is left out if its amplitude is within four standard errors of zero.");
        for &signal in &self.signals {
            let guide = self.mode(signal, Prefix::Moments, n).phase_line(START);
            let (lines, label) =
                self.lines(signal, n, |prefix| self.mode(signal, prefix, n).phase_beside(&guide));
            let measured = self.mode(signal, Prefix::None, n).clear_phases(&guide);
            figure = figure.with(lines).with(measured.points(label, colour(&self.p, signal)));
        }
        in_quarter_turns(figure)
    }

    /// The time average; for an activity, less its target.
    fn means(&self) -> Figure {
        let of_activity = matches!(self.signals[0], Signal::Activity(_));
        let y = Axis::new(if of_activity { "Shift of the mean" } else { "Mean" }, "");
        let mut figure = self
            .figure(&self.signals, "Time average", y)
            .caption("Solid lines are the moment equations, and dots the run. In linear theory the drive moves no mean.");
        for &signal in &self.signals {
            let target =
                if let Signal::Activity(a) = signal { self.p.target_activities[a] } else { 0.0 };
            let mean = |prefix| self.mean(signal, prefix, |mean| mean - target);
            let (lines, label) = self.lines(signal, 0, mean);
            figure =
                figure.with(lines).with(mean(Prefix::None).points(label, colour(&self.p, signal)));
        }
        figure
    }

    fn all_harmonics(&self, signal: Signal) -> Figure {
        let part = if let Signal::Activity(a) = signal { a.to_string() } else { String::new() };
        let colour = |n: usize| [Colour::Muted, colour(&self.p, signal), Colour::Category(10)][n];
        let mut figure = self
            .figure(&[signal], "All harmonics", Axis::new("Amplitude", "").log())
            .part(part)
            .caption("Solid lines are the moment equations, and dots the run. Amplitudes that are lost in noise are left out.")
            .with(self.mean(signal, Prefix::Moments, f64::abs).line("size of the mean", colour(0)))
            .with(self.mean(signal, Prefix::None, f64::abs).points("size of the mean", colour(0)));
        for (n, label) in [(1, "first harmonic"), (2, "second harmonic")] {
            let measured = self.mode(signal, Prefix::None, n).amplitude;
            figure = figure
                .with(self.mode(signal, Prefix::Moments, n).amplitude.line(label, colour(n)))
                .with(measured.filter(|_, y, error| y > CLEAR * error).points(label, colour(n)));
        }
        let linear = self.mode(signal, Prefix::Linear, 1).amplitude;
        figure.with(linear.line("linear theory", Colour::Ink).dash(Dash::Dashed))
    }

    /// One `part` of each term of the covariance, of the sum of the first two, and of all three.
    fn terms(&self, what: &str, y: Axis, part: fn(Mode) -> Curve) -> Figure {
        let signal = self.signals[0];
        let read = |specs: &[QuantitySpec; 2]| self.read_mode(Source::Theory, specs, 1);
        let terms: Vec<Mode> = signal.terms(&self.p).iter().map(read).collect();
        let both = part(sum(&terms[0], &terms[1])).line("direct + recurrent", Colour::Muted);
        let total = part(self.mode(signal, Prefix::Linear, 1)).line("all three", Colour::Ink);
        let line = |(k, mode): (usize, Mode)| part(mode).line(TERMS[k].0, TERM_COLOURS[k]);
        self.figure(&[signal], what, y)
            .with(terms.into_iter().enumerate().map(line))
            .with([both.dash(Dash::Dotted), total.dash(Dash::Dashed)])
    }
}

fn source(prefix: Prefix) -> Source {
    if prefix == Prefix::None { Source::Simulation } else { Source::Theory }
}

fn sum(a: &Mode, b: &Mode) -> Mode {
    let sum =
        |k: usize| polar(a.amplitude.y[k], a.phase.y[k]) + polar(b.amplitude.y[k], b.phase.y[k]);
    let part =
        |of: fn(_) -> f64| a.phase.x.iter().enumerate().map(|(k, &x)| (x, of(sum(k)))).collect();
    Mode { amplitude: part(amplitude), phase: part(phase) }
}
