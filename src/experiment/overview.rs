//! Figures for a sweep that no scenario was written for: each scalar against the first axis.

use crate::experiment::parameters::path;
use crate::experiment::{Experiment, Results, Source};
use crate::plot::{Axis, Colour, Curve, Figure};

const MAX_FIGURES: usize = 6;
const MAX_LINES: usize = 8;

pub fn figures(experiment: &Experiment, results: &Results, preferred: &[&str]) -> Vec<Figure> {
    let (grid, first) = (&results.grid, results.point());
    let swept = experiment.sweep.paths()[0][0];
    let length = grid.shape[0];
    let lines = grid.points.len() / length;
    let numeric = grid.points.iter().all(|point| point.get(swept).is_number());
    let x = match path::spec(&experiment.info().parameters, swept) {
        Ok(spec) if numeric => Axis::new(format!("{} {}", spec.label, spec.symbol), spec.unit),
        _ => Axis::new(swept, "").ticks(
            (grid.along(0, &[]).enumerate())
                .map(|(k, p)| (k as f64, crate::text::format::quote(p.get(swept)))),
        ),
    };
    let known = |name: &str| first.theory.get(name).or(first.simulation.get(name));
    let mut names: Vec<&str> = preferred.to_vec();
    let others = first.simulation.quantities.keys().map(String::as_str);
    names.extend(others.filter(|name| !preferred.contains(name)));
    let scalars = names.into_iter().filter_map(|name| Some((name, known(name)?)));
    let figure = |(name, quantity): (&str, &crate::experiment::Quantity)| {
        let y = Axis::new(&quantity.label, &quantity.unit);
        let mut figure = Figure::new(name.replace('_', "-"), &quantity.label, x.clone(), y)
            .caption("Theory is a line; the simulation is points with one standard error.");
        for line in 0..lines.min(MAX_LINES) {
            let curve = |source| -> Curve {
                let read = |k: usize| {
                    let point = &grid.points[k * lines + line];
                    let (value, error) = point.from(source).read(name, None);
                    (if numeric { point.number(swept) } else { k as f64 }, value, error)
                };
                (0..length).map(read).collect()
            };
            let rest = experiment.sweep.paths().into_iter().skip(1).map(|axis| {
                format!(
                    "{} = {}",
                    axis[0],
                    crate::text::format::quote(grid.points[line].get(axis[0]))
                )
            });
            let label = rest.collect::<Vec<_>>().join(", ");
            let colour = if lines > 1 { Colour::Category(line) } else { Colour::Ink };
            figure = figure
                .with(curve(Source::Theory).line(&label, colour))
                .with(curve(Source::Simulation).points(label, colour));
        }
        figure
    };
    scalars.filter(|(_, quantity)| quantity.x.is_none()).take(MAX_FIGURES).map(figure).collect()
}
