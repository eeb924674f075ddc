//! Where the network spends its time, in the plane of its first two populations' activities.

use super::Parameters;
use super::quantities::{self as q, Signal};
use super::theory::{Response, Stationary};
use crate::estimators::cycle::amplitude;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Sums};
use crate::numerics::linear::packed;
use crate::plot::Curve;

/// The tallied arrays: snapshots in each cell, and the first trial's first activities, in turn.
pub const CELLS: &str = "plane";
pub const PATH: &str = "path";

pub const PATH_CYCLES: u64 = 10;
const MAX_CELLS_ACROSS: u32 = 80;

/// One population's side of the grid. Cells hold equally many counts, or stripes would appear.
#[derive(Clone, Copy)]
struct Side {
    first: u32,
    width: u32,
    cells: u32,
}

impl Side {
    fn cell(self, active: u32) -> Option<usize> {
        let cell = active.checked_sub(self.first)? / self.width;
        (cell < self.cells).then_some(cell as usize)
    }

    fn centres(self, size: f64) -> Vec<f64> {
        let middle = 0.5 * f64::from(self.width - 1);
        (0..self.cells).map(|k| (f64::from(self.first + k * self.width) + middle) / size).collect()
    }
}

/// A row for each activity of the first population, and a column for each of the second.
pub struct Plane([Side; 2]);

impl Plane {
    /// Covers the swing that linear theory expects, with room to spare. `None` unless it is recorded.
    pub fn new(p: &Parameters) -> Option<Self> {
        if !p.record_plane || p.count() < 2 {
            return None;
        }
        let state = Stationary::new(p).ok()?;
        let swings = Response::new(p, &state).activities;
        Some(Self([0, 1].map(|a| {
            let m = p.target_activities[a];
            let variance =
                state.moments[p.count() + packed(p.count(), a, a)] + p.own_variance(a, m);
            let radius = 1.25 * amplitude(swings[a]) + 4.5 * variance.abs().sqrt();
            let [first, last] = [m - radius, m + radius]
                .map(|end| (end.clamp(0.0, 1.0) * p.size(a)).round() as u32);
            let width = (last - first + 1).div_ceil(MAX_CELLS_ACROSS);
            Side { first, width, cells: (last - first + 1).div_ceil(width) }
        })))
    }

    /// The cells, and one more entry for all that falls outside them.
    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; (self.0[0].cells * self.0[1].cells) as usize + 1]
    }

    pub fn add(&self, cells: &mut [f64], active: &[u32]) {
        let [rows, columns] = self.0;
        let place = rows.cell(active[0]).zip(columns.cell(active[1]));
        cells[place
            .map_or(cells.len() - 1, |(row, column)| row * columns.cells as usize + column)] += 1.0;
    }
}

pub fn add_estimates(out: &mut Quantities, p: &Parameters, sums: &Sums) {
    if p.record_plane && p.count() < 2 {
        out.note(q::NO_PLANE, "One population has no plane to record.");
    }
    let (Some(Plane(sides)), Some((outside, cells))) =
        (Plane::new(p), sums.get(CELLS).split_last())
    else {
        return;
    };
    let area = f64::from(sides[0].width) / p.size(0) * f64::from(sides[1].width) / p.size(1);
    let snapshots = outside + cells.iter().sum::<f64>();
    let density = cells.iter().map(|count| count / (snapshots * area)).collect();
    let [y, x] = [0, 1].map(|a| sides[a].centres(p.size(a)));
    let [y_label, x_label] = [0, 1].map(|a| Signal::Activity(a).label(p));
    let floors = cells.iter().map(|&count| ErrorFloor::count(count, 1.0 / (snapshots * area)));
    out.add(q::OCCUPATION.map(x, y, density).with_axis_labels(x_label, y_label).floors(floors));
    if *outside > 0.01 * snapshots {
        out.note(
            q::OUTSIDE_PLANE,
            "The activity often leaves the part of the plane that is recorded.",
        );
        out.caveat(&q::OCCUPATION, "part of the density lies outside this map");
    }
    for a in 0..2 {
        let activities = sums.get(PATH).iter().skip(a).step_by(2).copied();
        let path: Curve =
            (0..).map(|k| f64::from(k) / f64::from(p.phase_bins)).zip(activities).collect();
        out.add(Signal::Activity(a).member(p, &q::PATH).curve(path));
    }
}
