//! Covariances against lag.

use super::super::Parameters;
use super::super::quantities as q;
use super::choice::{self, PAIRS, POPULATIONS};
use super::curves::{self, Item};
use crate::experiment::{FigureInput, FigureKind};
use crate::models::common::extent;
use crate::plot::{Axis, Colour, Figure};

pub static COVARIANCE: FigureKind = FigureKind::new(
    "covariance",
    "The covariance of two neurons against lag, for chosen pairs of populations.",
    covariance,
)
.options(&[PAIRS.spec])
.fallback();

pub static ALL_PAIRS: FigureKind = FigureKind::new(
    "all-covariances",
    "The covariances of all pairs, on equal axes: a panel for each population, with a line for each partner.",
    all_pairs,
)
.options(&[POPULATIONS.spec]);

pub static AUTOCOVARIANCE: FigureKind = FigureKind::new(
    "autocovariance",
    "A neuron's covariance with itself, without the peak at zero lag.",
    autocovariance,
)
.options(&[POPULATIONS.spec]);

/// Empty axes over the lags that the lesson asks for, or else up to `usual` ms.
fn against_lag(input: &FigureInput, title: &str, y: &str, usual: f64) -> (Figure, [f64; 2]) {
    let longest = usual.min(input.here.number("max_lag_ms"));
    let range @ [min, max] = input.x_range.unwrap_or([-longest, longest]);
    (Figure::titled(title, Axis::new("Lag", "ms").range(min, max), Axis::new(y, "Hz²")), range)
}

/// A few periods of a ringing, which lasts some four delays.
fn usual_lag(p: &Parameters) -> f64 {
    let delays = p.pairs().map(|(a, b)| p.projection(a, b)).filter(|one| one.is_connected());
    10.0 * (0.6 * delays.fold(2.0, |longest, one| one.delay_ms.max(longest))).ceil()
}

fn covariance(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let pairs = choice::pairs(input, &p);
    // With more than two populations, green may be taken.
    let mixed =
        [Colour::Mixed, Colour::Ink, Colour::Muted].into_iter().skip(usize::from(p.count() > 2));
    let mut mixed = mixed.chain((0..15).rev().map(Colour::Category).cycle());
    let item = |&(a, b): &(usize, usize)| {
        let [first, second] = [a, b].map(|k| p.populations[k].as_str());
        Item {
            spec: q::COVARIANCE.of(&[first, second]),
            label: format!("{first} with {second}"),
            part: format!("{first}-{second}"),
            colour: if a == b { p.colour(a) } else { mixed.next().unwrap_or(Colour::Ink) },
        }
    };
    let (frame, [min, max]) =
        against_lag(input, "The covariance of two neurons", "Covariance", usual_lag(&p));
    let order = if pairs.iter().all(|(a, b)| a == b) {
        ""
    } else {
        " At positive lags the second of a pair fired first."
    };
    let frame = frame
        .caption(format!("How much more often than by chance they fire one lag apart.{order}"));
    curves::draw(input, frame, pairs.iter().map(item).collect(), &|curve| curve.between(min, max))
}

fn all_pairs(input: &FigureInput) -> Vec<Figure> {
    let (p, point): (Parameters, _) = (input.here.parameters(), input.here.point());
    let chosen = choice::populations(input, &p);
    let (frame, [min, max]) = against_lag(input, "", "Covariance", usual_lag(&p));
    let mut values = vec![0.0];
    let mut panel = |&a: &usize| {
        let name = p.populations[a].as_str();
        let mut figure = Figure {
            title: format!("A neuron of {name} with one of each population"),
            ..frame.clone()
        }
        .part(name)
        .caption(format!("At positive lags the neuron of {name} fired last."));
        for &b in &chosen {
            let (partner, colour) = (p.populations[b].as_str(), p.colour(b));
            let spec = q::COVARIANCE.of(&[name, partner]);
            curves::remark_on_theory(input, point, &spec);
            let [run, theory] =
                [&point.simulation, &point.theory].map(|from| from.curve(&spec).between(min, max));
            values.extend(run.y.iter().chain(&theory.y).filter(|y| y.is_finite()));
            figure = figure.with(run.band(partner, colour)).with(theory.line(partner, colour));
        }
        curves::explained(input, figure)
    };
    let mut panels: Vec<Figure> = chosen.iter().map(&mut panel).collect();
    let [low, high] = extent(values);
    if low < high {
        let margin = 0.06 * (high - low);
        panels.iter_mut().for_each(|panel| {
            (panel.y.min, panel.y.max) = (Some(low - margin), Some(high + margin))
        });
    }
    panels
}

fn autocovariance(input: &FigureInput) -> Vec<Figure> {
    let (frame, [min, max]) =
        against_lag(input, "One neuron with itself", "Autocovariance", f64::INFINITY);
    let frame = frame.caption("The tall peak at zero lag is left out.");
    let items = curves::of_populations(input, &q::AUTOCOVARIANCE);
    curves::draw(input, frame, items, &|curve| {
        curve.between(min, max).filter(|lag, _, _| lag != 0.0)
    })
}
