//! Covariances against lag (Figs 1, 2d, 4c, 5 and 6).

use super::super::parameters::Protocol::Network;
use super::super::quantities as q;
use super::protocol::under;
use super::theories::{self, FULL_THEORY, explained};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Point, QuantitySpec};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series, Shape};

const PAIRS: FigureOption<Vec<String>> =
    option::choice("pairs", &["ee", "ei", "ie", "ii", "ee-ii", "ie-ei"])
        .list()
        .help("The pairs of populations, or their differences; by default ee and ii.");
const CURRENT_PAIRS: FigureOption<Vec<String>> =
    option::choice("pairs", &["ee", "ei", "ie", "ii", "total"])
        .list()
        .help("The pairs of currents, or the sum of all four; by default ee and ii.");

pub static COVARIANCE: FigureKind = FigureKind::new(
    "covariance",
    "The covariance of two neurons against lag, over a few periods of the ringing.",
    |input| under(Network, input, covariance),
)
.options(&[PAIRS.spec])
.needs(FULL_THEORY)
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
)
.needs(FULL_THEORY);

pub static CURRENTS: FigureKind = FigureKind::new(
    "current-covariance",
    "The covariance of the synaptic currents into two neurons.",
    |input| under(Network, input, currents),
)
.options(&[CURRENT_PAIRS.spec])
.needs(FULL_THEORY);

pub static AUTOCOVARIANCE: FigureKind = FigureKind::new(
    "autocovariance",
    "A neuron's covariance with itself, beside that of a Poisson process.",
    |input| under(Network, input, autocovariance),
)
.needs(FULL_THEORY);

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

fn compared(point: &Point, line: (&QuantitySpec, &str, Colour), max_lag: f64) -> Vec<Series> {
    theories::compared(point, line, &|curve| curve.between(-max_lag, max_lag))
}

/// Draws each of `pairs`, or by default the two like ones.
fn with_pairs(
    input: &FigureInput,
    figure: Figure,
    pairs: Vec<String>,
    line: fn(&str) -> (&'static QuantitySpec, &'static str, Colour),
) -> Figure {
    let pairs = if pairs.is_empty() { vec!["ee".into(), "ii".into()] } else { pairs };
    let max_lag = figure.x.max.unwrap_or_default();
    let series = pairs.iter().flat_map(|pair| {
        let (spec, label, colour) = line(pair);
        compared(&input.here, (spec, if pairs.len() == 1 { "" } else { label }, colour), max_lag)
    });
    let mut figure = figure.with(series);
    if let [pair] = &pairs[..] {
        figure.y.label = line(pair).0.label.to_string();
    }
    explained(input, figure)
}

fn covariance(input: &FigureInput) -> Figure {
    let max_lag = shown_lag(input, &input.here);
    let figure = against_lag("The covariance of two neurons", covariance_axis(), max_lag);
    with_pairs(input, figure, input.get(&PAIRS), |pair| match pair {
        "ee" => (&q::COVARIANCE_EE, "excitatory", Colour::Excitatory),
        "ei" => (&q::COVARIANCE_EI, "mixed", Colour::Mixed),
        "ie" => (&q::COVARIANCE_IE, "mixed, mirrored", Colour::Muted),
        "ii" => (&q::COVARIANCE_II, "inhibitory", Colour::Inhibitory),
        "ee-ii" => (&q::EE_MINUS_II, "excitatory − inhibitory", Colour::Ink),
        _ => (&q::IE_MINUS_EI, "mirrored − mixed", Colour::Mixed),
    })
}

fn parts(input: &FigureInput) -> Figure {
    let (theory, max_lag) = (&input.here.theory, shown_lag(input, &input.here));
    let part =
        |spec, label, colour| theory.curve(spec).between(-max_lag, max_lag).line(label, colour);
    let unstable = theory.has_note(q::UNSTABLE);
    let axis = covariance_axis();
    let axis = if unstable { axis.range(-1.0, 1.0).ticks([(0.0, "0")]) } else { axis };
    against_lag("The parts of the paper's theory", axis, max_lag)
        .with(unstable.then(|| Series::text("none: the paper's theory is unstable", 0.0, 0.0)))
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
    explained(input, figure.with(series))
}

fn currents(input: &FigureInput) -> Figure {
    let max_lag = asked_lag(input).unwrap_or(input.here.number("max_lag_ms").min(20.0));
    let figure =
        against_lag("The currents into two neurons", Axis::new("Covariance", "mV²"), max_lag);
    with_pairs(input, figure, input.get(&CURRENT_PAIRS), |pair| match pair {
        "ee" => (&q::CURRENTS_EE, "excitatory", Colour::Excitatory),
        "ei" => (&q::CURRENTS_EI, "mixed", Colour::Mixed),
        "ie" => (&q::CURRENTS_IE, "mixed, mirrored", Colour::Muted),
        "ii" => (&q::CURRENTS_II, "inhibitory", Colour::Inhibitory),
        _ => (&q::CURRENTS_TOTAL, "total", Colour::Ink),
    })
}

fn autocovariance(input: &FigureInput) -> Figure {
    let (simulation, max_lag) = (&input.here.simulation, input.here.number("max_lag_ms"));
    let rate = simulation.value(&q::RATE);
    let constant = |value: f64| Curve::new(vec![-max_lag, max_lag], vec![value; 2]);
    let full = input.here.theory.get(&q::twin(&q::AUTOCOVARIANCE));
    if let Some(why) = full.and_then(|full| full.caveat()?.split("; ").next()) {
        input.remark(format!("The full theory is rough: {why}."));
    }
    let beside_the_peak = |curve: Curve| curve.filter(|lag, _, _| lag != 0.0);
    against_lag("One neuron with itself", Axis::new("Autocovariance", "Hz²"), max_lag)
        .caption("The tall peak at zero lag is left out.")
        .shape(Shape::Wide)
        .with(
            constant(0.0)
                .line("Poisson process, as the paper assumes", Colour::Ink)
                .dash(Dash::Dashed),
        )
        .with(
            constant(-rate * rate)
                .line("no spikes at all", Colour::Muted)
                .dash(Dash::Dotted)
                .guide(),
        )
        .with(theories::compared(
            &input.here,
            (&q::AUTOCOVARIANCE, "", Colour::Mixed),
            &beside_the_peak,
        ))
}
