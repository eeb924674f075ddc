//! The circuit's resonances in the complex plane.

use super::super::quantities as q;
use super::curves::remark_on_theory;
use crate::experiment::{FigureInput, FigureKind};
use crate::models::common::{extent, sweep};
use crate::plot::{Axis, Colour, Curve, Figure, Marker, Series};

/// Long delays give dozens, and the first few decide what is seen.
const MAX_PAIRS: usize = 4;

pub static POLES: FigureKind = FigureKind::new(
    "poles",
    "The theory's least damped resonances in the complex plane, each with its conjugate.",
    |input| vec![poles(input).theory()],
);

fn poles(input: &FigureInput) -> Figure {
    let (mut series, mut growths, mut frequencies) = (Vec::new(), vec![-50.0, 0.0], vec![50.0]);
    let mut is_known = true;
    for line in sweep::lines(input, input.here) {
        let theory = &line.position.theory;
        remark_on_theory(input, &line.position, &q::UNSTABLE_POLES);
        is_known &= theory.get(&q::POLE_GROWTH).is_some();
        let [growth, frequency] =
            [&q::POLE_GROWTH, &q::POLE_FREQUENCY].map(|spec| theory.curve(spec).y);
        if growth.len() > MAX_PAIRS {
            input.remark(format!("The {MAX_PAIRS} least damped pairs are drawn."));
        }
        let pairs = growth.into_iter().zip(frequency).take(MAX_PAIRS);
        let poles: Curve = pairs.flat_map(|(re, f)| [(re, f), (re, -f)]).collect();
        if 2.0 * poles.x.iter().step_by(2).filter(|&&re| re > 0.0).count() as f64 + 0.5
            < theory.value(&q::UNSTABLE_POLES)
        {
            input.remark("Some unstable poles are no resonances, and are not drawn.");
        }
        growths.extend(&poles.x);
        frequencies.extend(&poles.y);
        let label = if line.label.is_empty() { "resonances".into() } else { line.label };
        let marks =
            (!poles.x.is_empty()).then(|| poles.points(label, line.colour).marker(Marker::Cross));
        series.extend(marks);
    }
    // The frame doubles only when it must, so that a slider visibly moves the poles.
    let round_up = |size: f64| 50.0 * libm::exp2(libm::log2(1.1 * size / 50.0).ceil());
    let ([least, most], top) = (extent(growths), round_up(extent(frequencies)[1]));
    let (left, right) = (-round_up(-least), (0.25 * round_up(-least)).max(1.2 * most));
    let unstable = Curve::new(vec![0.0, right, right, 0.0], vec![-top, -top, top, top]);
    let none =
        (is_known && series.is_empty()).then(|| Series::text("no resonance", 0.5 * left, 0.0));
    Figure::titled("The circuit's resonances", Axis::new("Growth rate", "1/s").range(left, right), Axis::new("Frequency", "Hz").range(-top, top))
        .caption("Theory: each pair of poles is a rhythm. The nearer it is to the shaded side, the longer it rings.")
        .with(unstable.region("unstable", Colour::Muted))
        .with(series)
        .with(none)
}
