//! Any curve or map that a model declares.

use super::lines::{self, COLOURS, LABELS, QUANTITY, SHOW};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{Dimensions, FigureInput, FigureKind, QuantitySpec, Source};
use crate::plot::{Axis, Colour, Figure, Mark, Series};

/// A simulated curve with more samples than this is drawn as a band.
const MAX_SEPARATE_POINTS: usize = 24;

const MARK: FigureOption<String> = option::choice("mark", &["auto", "band", "points"])
    .help("How to draw the simulation: dots on a band, or points with error bars.");

pub static CURVE: FigureKind = FigureKind::new(
    "curve",
    "Any curve, theory over simulation, with a line for each point of the sweep; or any map.",
    draw,
)
.options(&[QUANTITY.spec, LABELS.spec, COLOURS.spec, SHOW.spec, MARK.spec]);

fn draw(input: &FigureInput) -> Vec<Figure> {
    let first = input.get(&QUANTITY).swap_remove(0);
    if matches!(first.shape, Dimensions::Map { .. }) {
        return vec![map(input, &first)];
    }
    let (mut figure, lines) = lines::frame(input, axis(first.axes()[0]), input.here);
    let [min, max] = input.x_range.unwrap_or([f64::NEG_INFINITY, f64::INFINITY]);
    let mut drawn = [false; 2];
    for line in lines {
        lines::remark_on_caveats(input, &[line.position], &line.spec);
        let [theory, simulation] = [Source::Theory, Source::Simulation].map(|source| {
            let curve = line.position.from(source).curve(&line.spec).between(min, max);
            Some(curve).filter(|_| lines::shows(input, source))
        });
        for (drawn, curve) in drawn.iter_mut().zip([&theory, &simulation]) {
            *drawn |= curve.as_ref().is_some_and(|curve| !curve.x.is_empty());
        }
        let simulation = simulation.map(|curve| match input.get(&MARK).as_str() {
            "auto" if curve.x.len() <= MAX_SEPARATE_POINTS => {
                curve.points(&line.label, line.colour)
            }
            "points" => curve.points(&line.label, line.colour),
            _ => curve.band(&line.label, line.colour),
        });
        figure = figure.with(simulation).with(theory.map(|c| c.line(&line.label, line.colour)));
    }
    vec![figure.caption(lines::caption(drawn[0], drawn[1]))]
}

/// The simulated map, or else the theory's.
fn map(input: &FigureInput, spec: &QuantitySpec) -> Figure {
    let sources = [(Source::Simulation, "Simulated"), (Source::Theory, "Theory")];
    let found = sources
        .into_iter()
        .filter(|(source, _)| lines::shows(input, *source))
        .find_map(|(source, name)| Some((input.here.point().from(source).get(spec)?, name)));
    let own = found.and_then(|(map, _)| Some([map.x_label.as_deref()?, map.y_label.as_deref()?]));
    let [x, y] = own.unwrap_or(spec.axes()).map(axis);
    let cells = found.map(|(map, name)| {
        let (x, y, z) =
            (map.x().to_vec(), map.y.clone().unwrap_or_default(), map.values().to_vec());
        let scale = Axis::new(spec.label.as_ref(), spec.unit);
        let cells = Series::new("", Colour::Ink, Mark::Heat { x, y, z, scale });
        if name == "Theory" { cells.theory() } else { cells }
    });
    let caption =
        format!("{}. {}", found.map_or("Not computed yet", |found| found.1), spec.meaning);
    Figure::titled(spec.label.as_ref(), x, y).caption(caption).with(cells)
}

/// From a name with its unit, as in "lag (ms)".
fn axis(name: &str) -> Axis {
    let split = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
    let (label, unit) = split.unwrap_or((name, ""));
    let mut label = label.to_owned();
    // A symbol keeps its case.
    if label.bytes().take(2).filter(u8::is_ascii_lowercase).count() == 2 {
        label[..1].make_ascii_uppercase();
    }
    Axis::new(label, unit)
}
