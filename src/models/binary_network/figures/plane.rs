//! Figures in the plane of two activities: the second population's across, and the first's up.

use super::super::Parameters;
use super::super::quantities::{self as q, Prefix, Signal};
use super::style::SIMULATION;
use crate::estimators::cycle::turns;
use crate::experiment::{FigureInput, FigureKind, Point, Quantities, QuantitySpec};
use crate::models::common::figures::heat;
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

/// The phases that get an ellipse.
const PHASES: usize = 5;

/// The plane mixes two populations, so the run takes the colour of neither.
const RUN: Colour = Colour::Category(3);

pub static OCCUPATION: FigureKind = FigureKind::new(
    "occupation",
    "If the plane is recorded, the joint density of the first two activities under their mean cycle.",
    |input| recorded(input, occupation),
)
.needs(&[&q::ACTIVITY_CYCLE]);

pub static PATH: FigureKind = FigureKind::new(
    "path",
    "If the plane is recorded, the first two activities through ten cycles of one run.",
    |input| recorded(input, path),
)
.needs(&[&q::ACTIVITY_CYCLE]);

pub static ELLIPSES: FigureKind = FigureKind::new(
    "error-ellipses",
    "The mean cycle of the first two activities, with their covariances as ellipses.",
    |input| in_the_plane(input, ellipses),
)
.needs(&[&q::ACTIVITY_CYCLE]);

/// No figure for a single population.
fn in_the_plane(input: &FigureInput, draw: fn(&Point, &Parameters) -> Figure) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    (p.count() > 1).then(|| draw(&input.here, &p)).into_iter().collect()
}

fn recorded(input: &FigureInput, draw: fn(&Point, &Parameters) -> Figure) -> Vec<Figure> {
    if input.here.get("record_plane") == false {
        input.remark("The run is not drawn until “Record the plane” is on.");
    }
    in_the_plane(input, draw)
}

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
    /// Of the first and the second activity, and of their covariances 00, 01 and 11.
    cycles: [QuantitySpec; 5],
}

impl<'a> Orbit<'a> {
    fn new(p: &'a Parameters, found: &'a Quantities, prefix: Prefix) -> Self {
        use Signal::{Activity, Covariance};
        let signals =
            [Activity(0), Activity(1), Covariance(0, 0), Covariance(0, 1), Covariance(1, 1)];
        Self { p, found, cycles: signals.map(|signal| signal.specs(p, prefix).cycle) }
    }

    /// With `coupled` false, the cloud that independent neurons would have.
    fn cloud(&self, phase: f64, coupled: bool) -> Cloud {
        let [y, x, covariances @ ..] =
            self.cycles.each_ref().map(|cycle| self.found.read(cycle, phase.rem_euclid(1.0)).0);
        let [yy, xy, xx] = if coupled { covariances } else { [0.0; 3] };
        let (xx, yy) = (xx + self.p.own_variance(1, x), yy + self.p.own_variance(0, y));
        Cloud { centre: (x, y), xx, xy, yy }
    }

    fn means(&self) -> Curve {
        let [y, x] = [0, 1].map(|a| self.found.curve(&self.cycles[a]).y);
        Curve::new(x, y)
    }

    /// δᵀ(c + D)⁻¹δ = 1 at a few phases, with gaps between them.
    fn ellipses(&self, coupled: bool) -> Curve {
        let circle = turns(48);
        let ellipse = |k: usize| {
            let Cloud { centre: (x, y), xx, xy, yy } =
                self.cloud(k as f64 / PHASES as f64, coupled);
            let (across, lean, up) = (xx.sqrt(), xy / xx.sqrt(), (yy - xy * xy / xx).sqrt());
            let rim = circle.iter().chain(&circle[..1]);
            rim.map(move |u| (x + across * u.re, y + lean * u.re + up * u.im))
                .chain([(f64::NAN, f64::NAN)])
        };
        (0..PHASES).flat_map(ellipse).collect()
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

fn plane(title: &str, p: &Parameters) -> Figure {
    let [y, x] = [0, 1].map(|a| Axis::new(Signal::Activity(a).label(p), ""));
    Figure::titled(title, x, y)
}

/// The mean orbit, and the band of one standard deviation about it.
fn band(point: &Point, p: &Parameters) -> [Series; 3] {
    let orbit = Orbit::new(p, &point.theory, Prefix::Moments);
    let edge = |side| orbit.tube(side).line("± 1 SD", Colour::Ink).dash(Dash::Dotted);
    [orbit.means().line("mean", Colour::Ink), edge(-1.0), edge(1.0)]
}

fn occupation(point: &Point, p: &Parameters) -> Figure {
    let density = point.simulation.get(&q::OCCUPATION).map(|map| {
        let faintest = 0.01 * map.values().iter().fold(0.0, |max: f64, &z| max.max(z));
        heat(map, Axis::new("Density", "").from(0.0), faintest)
    });
    plane("Where the network spends its time", p)
        .caption(
            "Densities below 1% of the peak are blank, and the lines are the moment equations.",
        )
        .with(density)
        .with(band(point, p))
}

fn path(point: &Point, p: &Parameters) -> Figure {
    let [y, x] = [0, 1].map(|a| point.simulation.curve(&Signal::Activity(a).member(p, &q::PATH)).y);
    plane("Ten cycles of one run", p)
        .caption("The dotted lines lie one standard deviation to either side of the mean.")
        .with(Curve::new(x, y).trace(SIMULATION, RUN))
        .with(band(point, p))
}

fn ellipses(point: &Point, p: &Parameters) -> Figure {
    let [linear, moments] =
        [Prefix::Linear, Prefix::Moments].map(|prefix| Orbit::new(p, &point.theory, prefix));
    let found = Orbit::new(p, &point.simulation, Prefix::None);
    plane("The limit cycle and its error ellipses", p)
        .caption("Ellipses of one standard deviation at five phases. Their tilt, and their departure from those of independent neurons, are the covariances.")
        .with(moments.ellipses(false).line("independent neurons", Colour::Muted).faint())
        .with(linear.means().line("linear theory", Colour::Ink).dash(Dash::Dashed))
        .with([moments.means(), moments.ellipses(true)].map(|curve| curve.line("moment equations", Colour::Ink)))
        .with(found.ellipses(true).line(SIMULATION, RUN).dash(Dash::Dotted).simulated())
        .with(found.means().points(SIMULATION, RUN))
}
