//! A figure for every kind of mark, for the tests and for the eye.

use super::{Axis, Colour, Curve, Dash, Figure, Mark, Marker, Series, Shape};

fn grid(from: f64, to: f64, count: u32) -> Vec<f64> {
    (0..count).map(|k| from + (to - from) * f64::from(k) / f64::from(count - 1)).collect()
}

/// Scatter between −1 and 1 that is the same every time.
fn scatter(key: f64) -> f64 {
    (libm::sin(key * 12.9898 + 1.0) * 43_758.545).fract()
}

fn measured(x: Vec<f64>, error: f64, f: impl Fn(f64) -> f64) -> Curve {
    x.into_iter().map(|x| (x, f(x) + error * scatter(x), error)).collect()
}

fn figure(id: &str, x: Axis, y: Axis) -> Figure {
    Figure::new(id, format!("A sample of {id}"), x, y)
}

pub fn bands() -> Figure {
    let pair = |label, colour, lag: f64| {
        let wave = move |t: f64| 8e-6 * libm::cos((t - lag) / 3.0) * libm::exp(-t.abs() / 14.0);
        let theory = Curve::of(grid(-40.0, 40.0, 401), wave).line(label, colour);
        [theory, measured(grid(-40.0, 40.0, 81), 6e-7, wave).band(label, colour)]
    };
    figure("bands", Axis::new("Lag", "ms"), Axis::new("Covariance c_{ab}", "Hz^{2}"))
        .with(pair("c_{ee}", Colour::Excitatory, 0.0))
        .with(pair("c_{ei}", Colour::Mixed, 3.0))
        .with(pair("c_{ii}", Colour::Inhibitory, -4.0))
        .with(Series::vertical("delay d", 3.0))
}

fn markers() -> Figure {
    let styles = [Marker::Dot, Marker::Ring, Marker::Cross, Marker::Diamond];
    let dashes = [Dash::Solid, Dash::Dashed, Dash::Dotted, Dash::Solid];
    let series = (0..4).flat_map(|k| {
        let power = move |n: f64| libm::pow(n, -0.5 - 0.25 * k as f64);
        let (label, colour) = (format!("exponent {}", 0.5 + 0.25 * k as f64), Colour::step(k, 4));
        let sizes = || grid(1.0, 4.0, 7).into_iter().map(libm::exp10);
        let points: Curve = sizes().map(|n| (n, power(n), 0.3 * power(n))).collect();
        let line = Curve::of(sizes().collect(), power).line(&label, colour).dash(dashes[k]);
        [line, points.points(&label, colour).marker(styles[k])]
    });
    let y = Axis::new("Mean correlation coefficient", "").log();
    figure("markers", Axis::new("Network size N", "").log(), y).with(series)
}

fn histogram() -> Figure {
    let density = |t: f64| t * libm::exp(-t / 10.0) / 100.0;
    let x = || grid(0.0, 60.0, 121);
    figure("histogram", Axis::new("Interval", "ms"), Axis::new("Density", "1/ms"))
        .with(measured(grid(1.0, 59.0, 30), 1e-3, density).bars("run", Colour::Category(0), 2.0))
        .with(Curve::of(x(), density).line("theory", Colour::Ink))
        .with(Curve::of(x(), |t| density(1.3 * t)).line("pinned run", Colour::Ink).faint())
        .with(Series::horizontal("half of the peak", 0.018))
}

fn categories() -> Figure {
    let names = ["common drive", "relay", "mutual inhibition", "ring of eight", "none"];
    let x = Axis::new("Motif", "").ticks(grid(0.0, 4.0, 5).into_iter().zip(names));
    let bars = measured(grid(0.0, 4.0, 5), 0.05, |k| 0.8 - 0.25 * k);
    figure("categories", x, Axis::new("Synchrony", "")).with(bars.bars("", Colour::Mixed, 0.7))
}

fn crowd() -> Figure {
    let line = |k: usize| {
        let curve = Curve::of(grid(0.0, 1.0, 50), |x| k as f64 + libm::sin(6.0 * x + k as f64));
        curve.line(format!("node {k}"), Colour::Category(k))
    };
    figure("crowd", Axis::new("Time", "s"), Axis::new("Phase", "rad")).with((0..16).map(line))
}

fn plane() -> Figure {
    let cloud = (0..1500).map(f64::from).map(|k| (scatter(k) * scatter(k + 0.3), scatter(k + 0.6)));
    let circle = grid(0.0, 6.3, 100).into_iter().map(|t| (1.7 * libm::cos(t), libm::sin(t)));
    let unstable = Curve::new(vec![0.5, 9.0, 9.0, 0.5], vec![-9.0, -9.0, 9.0, 9.0]);
    figure("plane", Axis::new("Re z", "").range(-1.5, 1.5), Axis::new("Im z", "").range(-1.5, 1.5))
        .shape(Shape::Square)
        .with(unstable.region("unstable", Colour::Excitatory))
        .with(cloud.collect::<Curve>().scatter("eigenvalues", Colour::Inhibitory))
        .with(circle.collect::<Curve>().line("bound", Colour::Ink))
        .with(Series::text("damped oscillations", -1.4, 1.4))
}

pub fn map(signed: bool) -> Figure {
    let (x, y): (Vec<_>, _) =
        (grid(0.0, 2.0, 60).into_iter().map(libm::exp10).collect(), grid(0.0, 8.0, 60));
    let cell =
        |k: u32| match libm::sin(f64::from(k % 60) / 9.0) * libm::cos(f64::from(k / 60) / 14.0) {
            _ if k > 3210 => f64::NAN,
            z if signed => z,
            z => 40.0 * z * z,
        };
    let heat =
        Mark::Heat { x, y, z: (0..3600).map(cell).collect(), scale: Axis::new("Rate", "Hz") };
    let id = if signed { "signed-map" } else { "map" };
    figure(id, Axis::new("Delay", "ms").log(), Axis::new("Inhibition g", ""))
        .with(Series::new("", Colour::Ink, heat))
        .with(Curve::of(grid(1.0, 100.0, 200), |d| 12.0 / d.sqrt()).line("onset", Colour::Ink))
        .with(Series::text("synchronous", 30.0, 5.0))
}

pub fn raster() -> Figure {
    let spikes = |cells: std::ops::Range<u32>| -> Curve {
        let spike = |k: u32| (1000.0 * scatter(k.into()).abs(), f64::from(k / 50));
        (50 * cells.start..50 * cells.end).map(spike).collect()
    };
    figure("raster", Axis::new("Time", "ms").range(0.0, 1000.0), Axis::new("Neuron", ""))
        .shape(Shape::Wide)
        .with(spikes(0..160).scatter("excitatory", Colour::Excitatory))
        .with(spikes(160..200).scatter("inhibitory", Colour::Inhibitory))
}

pub fn rate() -> Figure {
    let rate =
        Curve::of(grid(0.0, 1000.0, 1001), |t| 20.0 + 6.0 * libm::sin(t / 9.0) + 4.0 * scatter(t));
    figure(
        "rate",
        Axis::new("Time", "ms").range(0.0, 1000.0),
        Axis::new("Population rate", "Hz").from(0.0),
    )
    .shape(Shape::Strip)
    .with(rate.trace("simulation", Colour::Excitatory))
    .with(Series::horizontal("theory", 20.0))
}

pub fn all() -> Vec<Figure> {
    let mut all = vec![bands(), markers(), histogram(), categories(), crowd(), plane()];
    all.extend([map(false), map(true), raster(), rate()]);
    all
}
