//! Barreiro, Shea-Brown and Thilo, "Timescales of spike-train correlation for neural oscillators
//! with common drive".

use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::found;
use crate::evidence::series::Series;
use crate::experiment::QuantitySpec;
use crate::models::oscillator_pair::quantities as q;

/// The values of `alpha`.
const TYPE_I: f64 = 0.0;
const TYPE_II: f64 = 1.0;
const C: &str = "input_correlation";
const PERCENT: &str = "points (%), counting those of unsure sign as half";

pub fn claims() -> Vec<Claim> {
    [long_windows(), gain(), finite_windows()].into_iter().flatten().collect()
}

fn long_windows() -> Vec<Claim> {
    vec![
        Claim::new(
            "rate-and-regularity",
            "Barreiro 2, left",
            "The rate ranges up to 0.9.",
            |run| {
                vec![found("highest in theory", theory(run, "omega", &q::RATE).max()).equals("0.9")]
            },
        )
        .remark("The paper's own 1.6 to 16 intervals in T = 32 mean rates up to 0.5."),
        Claim::new(
            "rate-and-regularity",
            "Barreiro 2, right",
            "The CV ranges up to 0.55.",
            |run| {
                vec![found("highest in theory", theory(run, "omega", &q::CV).max()).equals("0.55")]
            },
        )
        .remark("The limits of the map are ours."),
        Claim::new(
            "rate-and-regularity",
            "Barreiro 2, right",
            "The CV depends on σ/√ω alone.",
            |run| {
                let travel = travel(run, &q::RELATIVE_NOISE, &q::CV);
                vec![
                    found("its travel over its range, in the order of σ/√ω", travel)
                        .agrees_with(1.0),
                ]
            },
        ),
        Claim::new(
            "oscillator-transfer",
            "Barreiro 3, right",
            "Up to c = 0.3, ρ is close to linear in c for Type I, and not for Type II.",
            |run| {
                let with_line = |omega: f64, alpha: f64| {
                    let curve = run.at("omega", omega).at("alpha", alpha);
                    let rho = curve.along(C, |p| p.theory(&q::CORRELATION_EXACT).at(32.0));
                    let slope = rho.at(0.05) / 0.05;
                    (rho.clone(), rho.map(|c, _| slope * c))
                };
                let each_drive = [("mean", 2.5), ("noise", 0.4)].map(|(drive, omega)| {
                    let [one, two] = [TYPE_I, TYPE_II].map(|alpha| with_line(omega, alpha));
                    [
                        found(format!("Type I driven by the {drive}"), one.0).agrees_with(one.1),
                        found("Type II at 0.3", two.0.at(0.3)).differs_from(two.1.at(0.3)),
                    ]
                });
                each_drive.into_iter().flatten().collect()
            },
        )
        .remark("This is theory to all orders, against the line through its value at c = 0.05."),
        Claim::new(
            "oscillator-transfer",
            "Barreiro 3, right",
            "Driven by noise, Type I is close to cS already at T = 32.",
            |run| {
                let curve = run.at("omega", 0.4).at("alpha", TYPE_I);
                let rho = curve.along(C, |p| p.simulation(&q::CORRELATION).at(32.0));
                vec![found("simulation and cS", rho).agrees_with(theory(
                    &curve,
                    C,
                    &q::LONG_WINDOW,
                ))]
            },
        ),
    ]
}

fn gain() -> Vec<Claim> {
    vec![
        Claim::new(
            "correlation-gain",
            "Barreiro 3, left",
            "S is about 0.66 for Type I, varies for α = 0.5, and is 0 for Type II.",
            |run| {
                let gains =
                    |alpha: f64| theory(&run.at("alpha", alpha), "omega", &q::CORRELATION_GAIN);
                vec![
                    found("Type I in theory", gains(TYPE_I)).is_about("0.66"),
                    found("least and greatest for α = 0.5", gains(0.5).min())
                        .differs_from(gains(0.5).max()),
                    found("greatest for Type II", gains(TYPE_II).max()).is_level_with(0.0),
                ]
            },
        ),
        Claim::new(
            "type-crossover",
            "Barreiro 3, left",
            "In long windows the spike counts of Type II are uncorrelated.",
            |run| {
                let limit = run.at("alpha", TYPE_II).theory(&q::LONG_WINDOW_EXACT).scalar();
                vec![found("theory to all orders at c = 0.1", limit).is_level_with(0.0)]
            },
        )
        .remark("It is true to first order in c, which is all that the paper derives."),
        Claim::new(
            "correlation-gain",
            "Barreiro 4",
            "For α = 0.5, S is a function of the CV, and not of the rate.",
            |run| {
                let by = |name| travel(&run.at("alpha", 0.5), name, &q::CORRELATION_GAIN);
                vec![
                    found("its travel over its range, in the order of the CV", by(&q::CV))
                        .agrees_with(1.0),
                    found("of the rate", by(&q::RATE)).differs_from(1.0),
                ]
            },
        ),
        Claim::new(
            "response-shape",
            "Barreiro 5",
            "S falls with α, and typically with σ.",
            |run| {
                let steps = |held: &str, against: &str| -> Series {
                    let values = run.at(against, 1).along(held, |p| p.parameter(held).into());
                    let line =
                        |x: Estimate| theory(&run.at(held, x.value), against, &q::CORRELATION_GAIN);
                    values.estimates().map(|x| line(x).steps()).collect()
                };
                let falling = steps("alpha", "sigma").map(|_, step| step * -1.0).percent_positive();
                vec![
                    found("step in α, in theory", steps("sigma", "alpha")).is_below(0.0),
                    found("steps in σ that fall (%)", falling).is_above(50.0),
                ]
            },
        ),
        Claim::new(
            "response-shape",
            "Barreiro 6",
            "The weak-noise formula is a good approximation at σ = 0.2 and at σ = 1.",
            |run| {
                let follows = |sigma: f64| {
                    let against_alpha = |name| theory(&run.at("sigma", sigma), "alpha", name);
                    found("formula and S", against_alpha(&q::WEAK_NOISE_GAIN))
                        .agrees_with(against_alpha(&q::CORRELATION_GAIN))
                };
                vec![follows(0.2), follows(1.0)]
            },
        ),
    ]
}

fn finite_windows() -> Vec<Claim> {
    vec![
        Claim::new(
            "type-crossover",
            "Barreiro 1b",
            "Type II is the more correlated in short windows, and Type I in long ones.",
            |run| {
                let [one, two] = [TYPE_I, TYPE_II]
                    .map(|alpha| run.at("alpha", alpha).simulation(&q::CORRELATION));
                vec![
                    found("Type I and II at T = 1", one.at(1.0)).is_below(two.at(1.0)),
                    found("at T = 32", one.at(32.0)).is_above(two.at(32.0)),
                ]
            },
        ),
        Claim::new(
            "type-crossover",
            "Barreiro 1b",
            "The order switches in windows that hold several spikes.",
            |run| {
                let theory = |name| run.at("alpha", TYPE_I).theory(name).scalar();
                let spikes = theory(&q::LAST_CROSSOVER) * theory(&q::RATE);
                vec![found("spikes in that window, in theory", spikes).is_above(1.0)]
            },
        )
        .remark("This is at ω = σ = 1, our choice. With weaker noise the window holds several."),
        Claim::new(
            "timescale-maps",
            "Barreiro 7",
            "At T = 1, Type II is above Type I at 95% of the points.",
            |run| vec![found(PERCENT, percent_ahead(run, [TYPE_II, TYPE_I], 1.0)).equals("95")],
        )
        .remark("The grid of points is ours."),
        Claim::new(
            "timescale-maps",
            "Barreiro 7",
            "At T = 32, Type I is above Type II at most points.",
            |run| vec![found(PERCENT, percent_ahead(run, [TYPE_I, TYPE_II], 32.0)).is_above(50.0)],
        ),
    ]
}

fn theory(points: &Points, against: &str, name: &QuantitySpec) -> Series {
    points.along(against, |point| point.theory(name).scalar())
}

/// How far `y` travels when the points are taken in the order of `x`, over its range. It is 1 if
/// `y` is a monotonic function of `x`, and large if they scatter.
fn travel(points: &Points, x: &QuantitySpec, y: &QuantitySpec) -> Estimate {
    let mut series = theory(points, "omega", y);
    for (sample, x) in series.0.iter_mut().zip(theory(points, "omega", x).estimates()) {
        sample.x = x.value;
    }
    series.0.sort_by(|a, b| a.x.total_cmp(&b.x));
    let path =
        series.steps().map(|x, step| if x.is_nan() { Estimate::MISSING } else { step.abs() });
    path.sum() / (series.max() - series.min())
}

/// The percentage of the plane in which the first `alpha` has the higher simulated correlation.
fn percent_ahead(run: &Points, [first, second]: [f64; 2], window: f64) -> Estimate {
    let rho = |point: &Points| point.simulation(&q::CORRELATION).at(window);
    let lead = |point: &Points| {
        let [omega, sigma] = ["omega", "sigma"].map(|path| point.parameter(path));
        rho(point) - rho(&run.at("alpha", second).at("omega", omega).at("sigma", sigma))
    };
    run.at("alpha", first).along("omega", lead).percent_positive()
}
