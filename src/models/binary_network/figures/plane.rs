//! Figures in the plane of two activities: the second population's across, and the first's up.

use super::super::Parameters;
use super::super::quantities::{LINEAR, MOMENTS, Signal};
use super::SIMULATION;
use crate::estimators::cycle::turns;
use crate::experiment::{Point, Quantities};
use crate::models::common::figures::heat;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

const ELLIPSES: usize = 5;

/// The two activities at one phase, as a Gaussian.
struct Cloud {
    centre: (f64, f64),
    xx: f64,
    xy: f64,
    yy: f64,
}

/// The cycle according to one theory, or to the simulation.
struct Orbit<'a> {
    p: &'a Parameters,
    found: &'a Quantities,
    prefix: &'a str,
}

impl Orbit<'_> {
    /// With `coupled` false, the cloud that independent neurons would have.
    fn cloud(&self, phase: f64, coupled: bool) -> Cloud {
        let read = |signal: Signal| {
            let name = format!("{}{}_cycle", self.prefix, signal.name(self.p));
            self.found.read(&name, phase.rem_euclid(1.0)).0
        };
        let (x, y) = (read(Signal::Activity(1)), read(Signal::Activity(0)));
        let c = |a, b| if coupled { read(Signal::Covariance(a, b)) } else { 0.0 };
        let (xx, yy) = (c(1, 1) + self.p.own_variance(1, x), c(0, 0) + self.p.own_variance(0, y));
        Cloud { centre: (x, y), xx, xy: c(0, 1), yy }
    }

    fn means(&self) -> Curve {
        let [y, x] = [0, 1].map(|a| {
            self.found
                .curve(&format!("{}{}_cycle", self.prefix, Signal::Activity(a).name(self.p)))
                .y
        });
        Curve::new(x, y)
    }

    /// δᵀ(c + D)⁻¹δ = 1 at a few phases, with gaps between them.
    fn ellipses(&self, coupled: bool) -> Curve {
        let circle = turns(48);
        let ellipse = |k: usize| {
            let Cloud { centre: (x, y), xx, xy, yy } =
                self.cloud(k as f64 / ELLIPSES as f64, coupled);
            let (across, lean, up) = (xx.sqrt(), xy / xx.sqrt(), (yy - xy * xy / xx).sqrt());
            let rim = circle.iter().chain(&circle[..1]);
            rim.map(move |u| (x + across * u.re, y + lean * u.re + up * u.im))
                .chain([(f64::NAN, f64::NAN)])
        };
        (0..ELLIPSES).flat_map(ellipse).collect()
    }

    /// Where each ellipse reaches furthest to one `side` of the orbit.
    fn tube(&self, side: f64) -> Curve {
        let edge = |phase: f64| {
            let [before, after] = [-0.01, 0.01].map(|step| self.cloud(phase + step, false).centre);
            let (nx, ny) = (after.1 - before.1, before.0 - after.0);
            let Cloud { centre: (x, y), xx, xy, yy } = self.cloud(phase, true);
            let (dx, dy) = (xx * nx + xy * ny, xy * nx + yy * ny);
            let scale = side / (nx * dx + ny * dy).sqrt();
            (x + scale * dx, y + scale * dy)
        };
        grid::linear(0.0, 1.0, 101).into_iter().map(edge).collect()
    }
}

fn plane(id: &str, title: &str, p: &Parameters) -> Figure {
    let [y, x] = [0, 1].map(|a| Axis::new(Signal::Activity(a).label(p), ""));
    Figure::new(id, title, x, y)
}

/// The mean orbit, and the band of one standard deviation about it.
fn band(point: &Point, p: &Parameters) -> [Series; 3] {
    let orbit = Orbit { p, found: &point.theory, prefix: MOMENTS };
    let edge = |side| orbit.tube(side).line("±1σ", Colour::Ink).dash(Dash::Dotted);
    [orbit.means().line("mean", Colour::Ink), edge(-1.0), edge(1.0)]
}

pub fn occupation(point: &Point, p: &Parameters) -> Figure {
    let density = point.simulation.get("occupation_density").map(|map| {
        let faintest = 0.01 * map.values().iter().fold(0.0, |most: f64, &z| most.max(z));
        heat(map, Axis::new("Density", "").from(0.0), faintest)
    });
    plane("occupation", "Where the network spends its time", p)
        .caption("The network lingers at the ends of the loop. Densities below 1% of the peak are blank, and the lines are the moment equations.")
        .with(density)
        .with(band(point, p))
}

pub fn path(point: &Point, p: &Parameters) -> Figure {
    let [y, x] = [0, 1].map(|a| point.simulation.curve(&format!("path_{}", p.populations[a])).y);
    plane("path", "Ten cycles of one run", p)
        .caption(
            "Single cycles wander widely. The dotted lines lie one standard deviation to \
                  either side of the mean.",
        )
        .with(Curve::new(x, y).trace(SIMULATION, Colour::Excitatory))
        .with(band(point, p))
}

pub fn ellipses(point: &Point, p: &Parameters) -> Figure {
    let [linear, moments] =
        [LINEAR, MOMENTS].map(|prefix| Orbit { p, found: &point.theory, prefix });
    let found = Orbit { p, found: &point.simulation, prefix: "" };
    plane("ellipses", "The limit cycle and its error ellipses", p)
        .caption("Ellipses of one standard deviation at five phases. Their tilt, and their departure from those of independent neurons, are the covariances.")
        .with(moments.ellipses(false).line("independent neurons", Colour::Muted).faint())
        .with(linear.means().line("linear theory", Colour::Ink).dash(Dash::Dashed))
        .with([moments.means(), moments.ellipses(true)].map(|curve| curve.line("moment equations", Colour::Mixed)))
        .with(found.ellipses(true).line(SIMULATION, Colour::Excitatory).dash(Dash::Dotted))
        .with(found.means().points(SIMULATION, Colour::Excitatory))
}
