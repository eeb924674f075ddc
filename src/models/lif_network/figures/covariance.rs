//! Covariances against lag (Figs 1, 2d, 4c, 5 and 6).

use super::super::parameters::Protocol::Network;
use super::super::quantities as q;
use super::protocol::under;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Point, QuantitySpec};
use crate::models::common::figures::line_over_band;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series, Shape};

const PAIRS: FigureOption<Vec<String>> =
    option::choice("pairs", &["ee", "ei", "ie", "ii", "ee-ii", "ie-ei"])
        .list()
        .help("The pairs of populations, or their differences; by default ee and ii.");
const CURRENT_PAIRS: FigureOption<Vec<String>> = option::choice("pairs", &["ee", "ei", "ie", "ii"])
    .list()
    .help("The pairs of currents; by default ee and ii.");

pub static COVARIANCE: FigureKind = FigureKind::new(
    "covariance",
    "The covariance of two neurons against lag, over a few periods of the ringing.",
    |input| under(Network, input, covariance),
)
.options(&[PAIRS.spec])
.fallback();

pub static PARTS: FigureKind = FigureKind::new(
    "covariance-parts",
    "The theory's covariance, split into common input and the two echoes.",
    |input| under(Network, input, parts),
);

pub static BY_DELAY: FigureKind = FigureKind::new(
    "covariance-by-delay",
    "The covariance of two excitatory neurons, with a line for each delay.",
    |input| under(Network, input, by_delay),
);

pub static CURRENTS: FigureKind = FigureKind::new(
    "current-covariance",
    "The covariance of the synaptic currents into two neurons.",
    |input| under(Network, input, currents),
)
.options(&[CURRENT_PAIRS.spec]);

pub static AUTOCOVARIANCE: FigureKind = FigureKind::new(
    "autocovariance",
    "A neuron's covariance with itself, beside that of a Poisson process.",
    |input| under(Network, input, autocovariance),
);

/// The lags worth showing: those that the lesson asks for, or a few periods of the ringing.
pub fn shown_lag(input: &FigureInput, point: &Point) -> f64 {
    let usual = (10.0 * (0.6 * point.number("delay_ms")).ceil()).min(point.number("max_lag_ms"));
    asked_lag(input).unwrap_or(usual)
}

fn asked_lag(input: &FigureInput) -> Option<f64> {
    input.x_range.map(|[min, max]| max.max(-min))
}

/// Empty axes within ±`max_lag` ms.
pub fn against_lag(title: &str, y: Axis, max_lag: f64) -> Figure {
    Figure::titled(title, Axis::new("Lag", "ms").range(-max_lag, max_lag), y)
}

fn covariance_axis() -> Axis {
    Axis::new("Covariance", "Hz²")
}

fn compared(
    point: &Point,
    (spec, label, colour): (&QuantitySpec, &str, Colour),
    max_lag: f64,
) -> [Series; 2] {
    line_over_band(point, spec, label, colour, |curve| curve.between(-max_lag, max_lag))
}

fn or_like_pairs(pairs: Vec<String>) -> Vec<String> {
    if pairs.is_empty() { vec!["ee".into(), "ii".into()] } else { pairs }
}

fn covariance(input: &FigureInput) -> Figure {
    let max_lag = shown_lag(input, &input.here);
    let line = |pair: &str| match pair {
        "ee" => (&q::COVARIANCE_EE, "c_{ee}", Colour::Excitatory),
        "ei" => (&q::COVARIANCE_EI, "c_{ei}", Colour::Mixed),
        "ie" => (&q::COVARIANCE_IE, "c_{ie}", Colour::Muted),
        "ii" => (&q::COVARIANCE_II, "c_{ii}", Colour::Inhibitory),
        "ee-ii" => (&q::EE_MINUS_II, "c_{ee} − c_{ii}", Colour::Ink),
        _ => (&q::IE_MINUS_EI, "c_{ie} − c_{ei}", Colour::Mixed),
    };
    let pairs = or_like_pairs(input.get(&PAIRS));
    against_lag("The covariance of two neurons", covariance_axis(), max_lag)
        .caption("Lines are theory, dots are the run.")
        .with(pairs.iter().flat_map(|pair| compared(&input.here, line(pair), max_lag)))
}

fn parts(input: &FigureInput) -> Figure {
    let (theory, max_lag) = (&input.here.theory, shown_lag(input, &input.here));
    let part =
        |spec, label, colour| theory.curve(spec).between(-max_lag, max_lag).line(label, colour);
    let unstable = theory.has_note(q::UNSTABLE);
    let axis = covariance_axis();
    let axis = if unstable { axis.range(-1.0, 1.0).ticks([(0.0, "0")]) } else { axis };
    against_lag("The parts of the theory", axis, max_lag)
        .with(unstable.then(|| Series::text("none: the linear theory is unstable", 0.0, 0.0)))
        .caption("Common input is symmetric and the same for all pairs. The echoes start one delay after the spike.")
        .with(part(&q::COMMON_INPUT, "common input", Colour::Ink))
        .with(part(&q::ECHO_E, "excitatory echo", Colour::Excitatory))
        .with(part(&q::ECHO_I, "inhibitory echo", Colour::Inhibitory))
}

fn by_delay(input: &FigureInput) -> Figure {
    let points = input.here.along("delay_ms");
    let max_lag = points.iter().map(|point| shown_lag(input, point)).fold(0.0, f64::max);
    let series = points.iter().enumerate().flat_map(|(index, point)| {
        let label = format!("{} ms", point.number("delay_ms"));
        compared(point, (&q::COVARIANCE_EE, &label, Colour::step(index, points.len())), max_lag)
    });
    let mut figure =
        against_lag("Two excitatory neurons, at each delay", covariance_axis(), max_lag);
    // The functions are even, and half of each leaves room to tell them apart.
    figure.x.min = Some(0.0);
    figure.with(series).caption("Lines are theory, dots are the run.")
}

fn currents(input: &FigureInput) -> Figure {
    let max_lag = asked_lag(input).unwrap_or(input.here.number("max_lag_ms").min(20.0));
    let line = |pair: &str| match pair {
        "ee" => (&q::CURRENTS_EE, "excitatory", Colour::Excitatory),
        "ei" => (&q::CURRENTS_EI, "inhibition first at positive lags", Colour::Mixed),
        "ie" => (&q::CURRENTS_IE, "excitation first", Colour::Muted),
        _ => (&q::CURRENTS_II, "inhibitory", Colour::Inhibitory),
    };
    let pairs = or_like_pairs(input.get(&CURRENT_PAIRS));
    against_lag("The currents into two neurons", Axis::new("Covariance", "mV²"), max_lag)
        .caption("Lines are theory, dots are the run.")
        .with(pairs.iter().flat_map(|pair| compared(&input.here, line(pair), max_lag)))
}

fn autocovariance(input: &FigureInput) -> Figure {
    let (simulation, max_lag) = (&input.here.simulation, input.here.number("max_lag_ms"));
    let rate = simulation.value(&q::RATE);
    let beside_the_peak = simulation.curve(&q::AUTOCOVARIANCE).filter(|lag, _, _| lag != 0.0);
    let constant = |value: f64| Curve::new(vec![-max_lag, max_lag], vec![value; 2]);
    against_lag("One neuron with itself", Axis::new("Autocovariance", "Hz²"), max_lag)
        .caption("The tall peak at zero lag is left out.")
        .shape(Shape::Wide)
        .with(constant(0.0).line("Poisson process", Colour::Ink))
        .with(
            constant(-rate * rate).line("no spikes, −r²", Colour::Muted).dash(Dash::Dashed).guide(),
        )
        .with(beside_the_peak.band("simulation", Colour::Mixed))
}
