//! A place in a sweep, from which a figure moves along axes that it names by parameter path.

use std::cell::Cell;
use std::ops::Deref;

use serde_json::Value;

use super::declaration::QuantitySpec;
use super::grid::{Grid, Point, Results, Source};
use crate::experiment::parameters::sweep::{MAX_AXES, index_of_nearest};
use crate::plot::Curve;

/// One flag for each axis of a sweep.
pub type Axes = [bool; MAX_AXES];

/// It reads as the [`Point`] that it stands on. A path that is not swept is an axis of one point.
#[derive(Clone, Copy)]
pub struct Position<'a> {
    results: &'a Results,
    fine: bool,
    places: [usize; MAX_AXES],
    /// The axes whose place was chosen, which [`Self::all`] leaves alone.
    held: Axes,
    /// The axes along which this position, or any that came from it, has moved.
    visited: &'a Cell<Axes>,
}

impl<'a> Position<'a> {
    /// The first point of the sweep.
    pub fn first(results: &'a Results, visited: &'a Cell<Axes>) -> Self {
        Self { results, fine: false, places: [0; MAX_AXES], held: Axes::default(), visited }
    }

    fn grid(self) -> &'a Grid {
        self.results.refined.as_ref().filter(|_| self.fine).unwrap_or(&self.results.grid)
    }

    pub fn point(self) -> &'a Point {
        let grid = self.grid();
        &grid.points[grid.sweep.point(&self.places)]
    }

    /// The same place on the finest grid that has theory, for a smooth line.
    pub fn fine(mut self) -> Self {
        if let (false, Some(refined)) = (self.fine, &self.results.refined) {
            let lengths = self.results.grid.shape.iter().zip(&refined.shape);
            for (place, (coarse, fine)) in self.places.iter_mut().zip(lengths) {
                *place *= (fine - 1) / (coarse - 1).max(1);
            }
        }
        Self { fine: true, ..self }
    }

    pub fn sweeps(self, path: &str) -> bool {
        self.grid().sweep.axis_of(path).is_some()
    }

    /// Whether one axis sweeps both.
    pub fn moves_with(self, path: &str, other: &str) -> bool {
        let [axis, other] = [path, other].map(|path| self.grid().sweep.axis_of(path));
        axis.is_some() && axis == other
    }

    /// The first path of each axis whose place has not been chosen.
    pub fn free_paths(self) -> Vec<&'a str> {
        let axes = self.grid().sweep.paths().into_iter().zip(self.held);
        axes.filter(|(_, held)| !held).map(|(paths, _)| paths[0]).collect()
    }

    /// A position for each value of `path`, with the other axes as they are.
    pub fn along(self, path: &str) -> Vec<Self> {
        let Some(axis) = self.grid().sweep.axis_of(path) else { return vec![self] };
        let mut visited = self.visited.get();
        visited[axis] = true;
        self.visited.set(visited);
        let moved = |place| {
            let mut moved = self;
            (moved.places[axis], moved.held[axis]) = (place, true);
            moved
        };
        (0..self.grid().shape[axis]).map(moved).collect()
    }

    /// As [`Self::along`], unless the place on that axis has been chosen: then only this position.
    pub fn each(self, path: &str) -> Vec<Self> {
        let held = self.grid().sweep.axis_of(path).is_some_and(|axis| self.held[axis]);
        if held { vec![self] } else { self.along(path) }
    }

    /// Every combination of the axes whose place has not been chosen, in the order of the sweep.
    pub fn all(self) -> Vec<Self> {
        let widen =
            |found: Vec<Self>, path| found.into_iter().flat_map(|p| p.along(path)).collect();
        self.free_paths().into_iter().fold(vec![self], widen)
    }

    /// The first position along `path` whose value is `value` or, for a number, is nearest to it.
    pub fn nearest(self, path: &str, value: impl Into<Value>) -> Self {
        let along = self.along(path);
        along[index_of_nearest(along.iter().map(|position| position.get(path)), &value.into())]
    }

    /// A scalar, or a curve's value at `x`, against the parameter at `path`.
    pub fn against(
        self,
        path: &str,
        source: Source,
        spec: &QuantitySpec,
        x: impl Into<Option<f64>>,
    ) -> Curve {
        let x = x.into();
        let read = |position: Self| {
            let (value, error) = position.from(source).read(spec, x);
            (position.number(path), value, error)
        };
        self.along(path).into_iter().map(read).collect()
    }
}

impl Deref for Position<'_> {
    type Target = Point;

    fn deref(&self) -> &Point {
        self.point()
    }
}
