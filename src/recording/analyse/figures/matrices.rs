//! All pairs: each matrix with its units in order of group, and the distribution of its values.

use super::{MAX_NAMED_TICKS, Sources};
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Curve, Figure, Mark, Series, Shape};
use crate::recording::analyse::all_pairs::{AllPairs, Matrix, pairs};
use crate::recording::analyse::firing::rounded_up;
use crate::recording::analyse::plan::Plan;
use crate::recording::analyse::settings::quoted;
use crate::text::format::measured;

/// The colours span this share of the pairs, so that a few strong ones do not wash out the rest.
const COLOURED_SHARE: f64 = 0.995;
/// Widths of bins are round numbers of this.
const RESOLUTION: f64 = 1e-6;

/// The units of the rows and columns, from 1: group after group, and then those of none.
pub fn unit_order(plan: &Plan) -> Vec<usize> {
    let mut units: Vec<usize> = (0..plan.kept.count()).collect();
    units.compact_sort_by_key(|&unit| plan.group_of(unit).unwrap_or(usize::MAX));
    units
}

impl Sources<'_> {
    pub fn matrices(&self, all: &AllPairs) -> Vec<Figure> {
        let window = quoted(self.plan.count_window as i64);
        let stimulus = if all.noise.is_some() { ", with what the stimulus adds" } else { "" };
        let counts = format!("counts in windows of {window} ms{stimulus}");
        let noise = all
            .noise
            .as_ref()
            .map(|noise| ("noise", "Noise", noise, "trial counts within a condition"));
        let mut figures = Vec::new();
        for (id, name, matrix, of) in
            noise.into_iter().chain([("count", "Count", &all.counts, &*counts)])
        {
            let values = pairs(matrix.units).map(|(a, b)| matrix.get(a, b).0);
            let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
            // One pair has figures of its own.
            if values.len() < 2 {
                continue;
            }
            values.sort_unstable_by(|a, b| a.abs().total_cmp(&b.abs()));
            let label = format!("{name} correlation");
            let reach = values[(COLOURED_SHARE * values.len() as f64) as usize].abs().max(0.01);
            let map = self.matrix(matrix, Axis::new(&label, "").range(-reach, reach));
            figures.push(Figure {
                id: format!("{id}-correlation-matrix"),
                title: format!("{label} of all pairs"),
                caption: format!(
                    "Each cell is a pair, and its colour the correlation of their {of}."
                ),
                ..map
            });
            figures.push(histogram(
                format!("{id}-correlation-histogram"),
                &label,
                &values,
                matrix.mean(),
            ));
        }
        figures
    }

    fn matrix(&self, matrix: &Matrix, scale: Axis) -> Figure {
        let (order, groups) = (unit_order(self.plan), &self.plan.populations);
        let places: Vec<f64> = (1..=order.len()).map(|place| place as f64).collect();
        let (mut edges, mut centres) = (vec![0.5], Vec::new());
        for group in groups {
            let (start, size) = (edges[edges.len() - 1], group.members.len() as f64);
            centres.push((start + size / 2.0, group.name.clone()));
            edges.push(start + size);
        }
        let axis = match order.len() {
            ..=MAX_NAMED_TICKS => Axis::new("Unit", "")
                .ticks(places.iter().copied().zip(order.iter().map(|&unit| self.tick(unit)))),
            _ if groups.is_empty() => Axis::new("Unit, in order of name", ""),
            _ => Axis::new("Units, by group", "").ticks(centres),
        };
        let axis = axis.range(0.5, order.len() as f64 + 0.5);
        let cell = |row: usize, column: usize| {
            if row == column { f64::NAN } else { matrix.get(row, column).0 }
        };
        let z = order
            .iter()
            .flat_map(|&row| order.iter().map(move |&column| cell(row, column)))
            .collect();
        let inner = edges.into_iter().skip(1).filter(|&edge| edge < order.len() as f64);
        Figure::titled("", axis.clone(), axis)
            .shape(Shape::Square)
            .with(Series::new(
                "",
                Colour::Ink,
                Mark::Heat { x: places.clone(), y: places, z, scale },
            ))
            .with(inner.flat_map(|edge| [Series::vertical("", edge), Series::horizontal("", edge)]))
    }
}

fn histogram(id: String, label: &str, values: &[f64], (mean, error): (f64, f64)) -> Figure {
    let [low, high] = values.iter().fold([0.0; 2], |[low, high], &x| [x.min(low), x.max(high)]);
    let bins = (2.0 * (values.len() as f64).sqrt()).clamp(10.0, 80.0);
    let width = rounded_up((high - low).max(0.01) / bins / RESOLUTION) as f64 * RESOLUTION;
    let bin = |value: f64| ((value / width).floor() - (low / width).floor()) as usize;
    let mut counts = vec![0.0; bin(high) + 1];
    values.iter().for_each(|&value| counts[bin(value)] += 1.0);
    let centres =
        (0..counts.len()).map(|k| ((low / width).floor() + k as f64 + 0.5) * width).collect();
    let mut pairs = Axis::new("Pairs", "").from(0.0);
    // Left alone, the ticks of a few pairs would count halves.
    if let most @ ..=6 = counts.iter().copied().fold(0.0, f64::max) as u32 {
        pairs = pairs.ticks((0..=most).map(|count| (count.into(), count.to_string())));
    }
    Figure::new(id, format!("{label}s"), Axis::new(label, ""), pairs)
        .caption(format!(
            "The {} pairs that have a value. Their mean is {}; part of their spread is chance.",
            values.len(),
            measured(mean, error)
        ))
        .with(Curve::new(centres, counts).bars("", Colour::Ink, width))
        .with(Series::vertical("", 0.0))
}
