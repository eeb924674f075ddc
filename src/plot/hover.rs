//! The value under the pointer.

use serde::Serialize;

use super::data::Datum;
use super::geometry::{Point, distance};
use super::{Axis, Figure, FigureLayout, Mark, Series, heat};

/// How far from the pointer a value may lie, in pixels; over a map, which has its own, much less.
const HOVER_RADIUS: f64 = 40.0;
const HOVER_RADIUS_OVER_MAP: f64 = 5.0;

/// A value in words, which keep their `_{…}` and `^{…}`, and its place in CSS pixels.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reading {
    pub label: String,
    /// As in "theory", or "simulation, pinned run".
    pub source: String,
    /// How the earlier run differs, if the value is of that run.
    pub difference: String,
    /// The name of each axis and the value along it, with error and unit.
    pub values: Vec<(String, String)>,
    pub x: f64,
    pub y: f64,
}

impl FigureLayout {
    /// The value nearest to a point of the figure that this layout was made for.
    pub fn nearest(&self, figure: &Figure, x: f64, y: f64) -> Option<Reading> {
        let pointer = Some((x, y)).filter(|&pointer| self.plot.grown(8.0).contains(pointer))?;
        let cell = figure.series.iter().rev().filter(|series| !series.faint).find_map(|series| {
            let tiles = heat::tiles(&series.mark, self);
            let (tile, datum) = tiles.into_iter().find(|(tile, _)| tile.contains(pointer))?;
            Some((series, datum, tile.centre()))
        });
        let radius = if cell.is_some() { HOVER_RADIUS_OVER_MAP } else { HOVER_RADIUS };
        let (series, datum, (x, y)) = self.nearest_point(figure, pointer, radius).or(cell)?;

        let value = |axis: &Axis, value, error| (axis.label.clone(), axis.read(value, error));
        let mut values =
            vec![value(&figure.x, datum.x, f64::NAN), value(&figure.y, datum.y, datum.error)];
        if let Mark::Heat { scale, .. } = &series.mark {
            values.push(value(scale, datum.z, f64::NAN));
        }
        let source = [Some(series.role.name()), figure.run_of(series)];
        let source = source.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let earlier = figure.earlier.as_ref().filter(|_| series.earlier);
        let difference = earlier.map(|run| run.difference.clone()).unwrap_or_default();
        Some(Reading { label: series.label.clone(), source, difference, values, x, y })
    }

    fn nearest_point<'a>(
        &self,
        figure: &'a Figure,
        pointer: Point,
        radius: f64,
    ) -> Option<(&'a Series, Datum, Point)> {
        let has_points =
            |series: &&Series| series.mark.is_data() && !matches!(series.mark, Mark::Heat { .. });
        let points = figure.series.iter().filter(has_points).flat_map(|series| {
            let placed = move |d: Datum| Some((series, d, self.place_inside(d.x, d.y)?));
            series.mark.data().filter_map(placed)
        });
        let arrowheads = self.omissions.arrowheads.iter();
        let points = points.chain(arrowheads.map(|a| (&figure.series[a.series], a.datum, a.at)));
        // A dense line would otherwise always win over the markers that sit on it.
        let cost = |(series, _, at): &(&Series, Datum, Point)| {
            let behind =
                [series.faint, matches!(series.mark, Mark::Line { .. } | Mark::Trace { .. })];
            distance(*at, pointer)
                + behind.map(|behind| if behind { 3.0 } else { 0.0 }).iter().sum::<f64>()
        };
        let near = points.filter(|(_, _, at)| distance(*at, pointer) <= radius);
        near.min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }
}
