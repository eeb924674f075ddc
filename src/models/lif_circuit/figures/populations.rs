//! One number for each population: side by side, or against a swept parameter.

use super::super::quantities as q;
use super::choice::POPULATIONS;
use super::curves::{self, Item, remark_on_theory};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::parameters::path;
use crate::experiment::{FigureInput, FigureKind, Source};
use crate::plot::{Axis, Colour, Curve, Figure};

const MEASURE: FigureOption<String> =
    option::choice("measure", &["rate", "spread", "cv", "fano-factor", "correlation"])
        .help("The rate, its spread over the neurons, the CV, the Fano factor, or the integral correlation within the population.");

pub static BY_POPULATION: FigureKind = FigureKind::new(
    "by-population",
    "The rate of each population, or another of its numbers: as bars, or against a swept parameter.",
    |input| vec![draw(input)],
)
.options(&[MEASURE.spec, POPULATIONS.spec])
.fallback();

fn draw(input: &FigureInput) -> Figure {
    let (family, title, label) = match input.get(&MEASURE).as_str() {
        "rate" => (&q::RATE, "The rate of each population", "Firing rate"),
        "spread" => (&q::RATE_SD, "How much the neurons' rates differ", "Standard deviation"),
        "cv" => (&q::CV, "How irregularly the neurons fire", "CV of intervals"),
        "fano-factor" => (&q::FANO_FACTOR, "How much spike counts vary", "Fano factor"),
        _ => (&q::CORRELATION, "The correlation within each population", "Integral correlation"),
    };
    let items = curves::of_populations(input, family);
    let y = Axis::new(label, family.unit);
    let swept = input.here.free_paths().into_iter().find(|path| input.here.get(path).is_number());
    let figure = match swept {
        Some(path) => {
            against(input, path, Figure::titled(title, swept_axis(input, path), y), &items)
        }
        None => side_by_side(input, Figure::titled(title, Axis::new("Population", ""), y), &items),
    };
    curves::explained(input, figure.caption(family.meaning))
}

fn side_by_side(input: &FigureInput, mut figure: Figure, items: &[Item]) -> Figure {
    let names = (0..).map(f64::from).zip(items.iter().map(|item| item.label.clone()));
    figure.x = figure.x.range(-0.6, items.len() as f64 - 0.4).ticks(names);
    let mut theory = Vec::new();
    for (x, item) in (0..).map(f64::from).zip(items) {
        remark_on_theory(input, &input.here, &item.spec);
        let (value, error) = input.here.simulation.read(&item.spec, None);
        figure = figure.with(Curve::from_iter([(x, value, error)]).bars("", item.colour, 0.6));
        let value = input.here.theory.value(&item.spec);
        theory.extend([(x - 0.4, value), (x + 0.4, value), (x + 0.5, f64::NAN)]);
    }
    figure.with(Curve::from_iter(theory).line("theory", Colour::Ink))
}

fn against(input: &FigureInput, path: &str, mut figure: Figure, items: &[Item]) -> Figure {
    for Item { spec, label, colour, .. } in items {
        input.here.along(path).iter().for_each(|point| remark_on_theory(input, point, spec));
        let theory = input.here.fine().against(path, Source::Theory, spec, None).sorted();
        let run = input.here.against(path, Source::Simulation, spec, None);
        figure = figure.with(theory.line(label, *colour)).with(run.points(label, *colour));
    }
    figure
}

/// As in "Steady drive, pv".
fn swept_axis(input: &FigureInput, path: &str) -> Axis {
    let Ok(spec) = path::spec(input.parameters, path) else { return Axis::default() };
    let described = (input.describe)(path, input.here.get(path));
    let entry = described.split(['(', ')']).nth(1).map(|entry| format!(", {entry}"));
    Axis::new(spec.label.to_owned() + &entry.unwrap_or_default(), spec.unit)
}
