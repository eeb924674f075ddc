//! The response to one extra input, in the kick protocol (Fig. 4B).

use super::super::input::Input;
use super::super::quantities as q;
use super::super::theory::{Moments, response};
use super::super::{Parameters, Protocol};
use super::density::AFTER_VOLLEY;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind, Position, Source};
use crate::models::common::extent;
use crate::models::common::figures::input_style;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Figure, Series};

const KICK: &str = "kick_mv";

const MAX_KICKS: FigureOption<usize> = option::whole("max_kicks", 2, 1..=12)
    .help("How many of the swept kicks to draw, from the first.");

pub static RESPONSE: FigureKind =
    FigureKind::new("kick-response", "In the kick protocol, the rate after a kick.", |input| {
        with_kicks(input, rates)
    })
    .options(&[MAX_KICKS.spec])
    .substitute_for(AFTER_VOLLEY.name);

pub static AREA: FigureKind = FigureKind::new(
    "kick-area",
    "In the kick protocol, the extra spikes so far, against the time since a kick.",
    |input| with_kicks(input, areas),
)
.options(&[MAX_KICKS.spec])
.substitute_for(AFTER_VOLLEY.name);

pub static EXTRA_SPIKES: FigureKind = FigureKind::new(
    "extra-spikes",
    "In the kick protocol, the extra spikes against the size of the kick.",
    |input| with_kicks(input, extra_spikes),
);

/// No figure in another protocol.
fn with_kicks(input: &FigureInput, draw: fn(&FigureInput) -> Figure) -> Vec<Figure> {
    let applies = input.here.parameters::<Parameters>().protocol == Protocol::Kick;
    applies.then(|| draw(input)).into_iter().collect()
}

fn since_kick(
    input: &FigureInput,
    title: &str,
    y: Axis,
    series: fn(Position, &str, Colour) -> [Series; 2],
) -> Figure {
    let of_kick = |position: Position| {
        // Warm and cool are the two neurons here.
        let size = position.number(KICK);
        let (label, colour) =
            (input_style(size).0, Colour::Category(if size < 0.0 { 2 } else { 3 }));
        series(position, &label, colour)
    };
    let kicks = input.here.along(KICK).into_iter().take(input.get(&MAX_KICKS));
    Figure::titled(title, Axis::new("Time since the kick", "ms").from(0.0), y)
        .with(kicks.flat_map(of_kick))
}

fn rates(input: &FigureInput) -> Figure {
    let y = Axis::new("Rate above baseline", "Hz");
    since_kick(input, "The response to one kick", y, |position, label, colour| {
        position.simulation.curve(&q::KICK_RESPONSE).joined(label, colour)
    })
    .caption("The measured rate, less its mean over the second half of the time between kicks.")
}

fn areas(input: &FigureInput) -> Figure {
    let y = Axis::new("Extra spikes so far", "");
    since_kick(input, "The area under the response", y, |position, label, colour| {
        let ends = vec![0.0, position.number("kick_period_ms") / 2.0];
        [
            position.simulation.curve(&q::KICK_SPIKES_SO_FAR).band(label, colour),
            Curve::of(ends, |_| position.theory.value(&q::KICK_GAIN)).line(label, colour),
        ]
    })
    .caption("The theory gives no time course, only the final area H(J): the level lines.")
}

fn extra_spikes(input: &FigureInput) -> Figure {
    let p = input.here.parameters();
    let response = response(&p, Moments::free(&p, &Input::new(&p)));
    let measured = input.here.against(KICK, Source::Simulation, &q::KICK_GAIN, None);
    let end = 0.1 + 1.1 * extent(measured.x.iter().map(|kick| kick.abs()))[1];
    let theory = Curve::of(grid::linear(-end, end, 61), |kick| response.gain(kick));
    let (x, y) = (Axis::new("Kick J", "mV").range(-end, end), Axis::new("Extra spikes H", ""));
    Figure::titled("Extra spikes against the size of the kick", x, y)
        .caption("The line is the theory for small kicks, and the dots are runs.")
        .with(theory.line("theory, αJ + βJ²", Colour::Ink))
        .with(measured.points("simulation", Colour::Ink))
}
