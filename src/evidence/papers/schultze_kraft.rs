//! Schultze-Kraft, Diesmann, Grün and Helias, "Noise suppression and surplus synchrony by
//! coincidence detection".

use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::{Comparison, found};
use crate::evidence::series::Series;
use crate::experiment::QuantitySpec;
use crate::models::lif_pair::quantities as q;
use crate::models::threshold_pair::quantities as units;

const P: &str = "copy_probability";
/// The input correlation, wherever the working point is matched.
const C: &str = "shared_fraction";
const OUR_UNITS: &str = "The threshold, activity and volley size were chosen to show this.";

pub fn claims() -> Vec<Claim> {
    [inputs(), transfer(), volleys(), threshold_units()].into_iter().flatten().collect()
}

fn inputs() -> Vec<Claim> {
    vec![
        Claim::new(
            "synchronous-input",
            "Schultze-Kraft 1B",
            "At p = 0.1 the SD of the potential becomes almost ten-fold higher.",
            |run| vec![found("factor at c = 1", growth(run, &q::FREE_SD)).is_about("10")],
        ),
        Claim::new(
            "synchronous-input",
            "Schultze-Kraft 1C",
            "The input correlation is c at p = 0, and exceeds it most at high p and low c.",
            |run| {
                let plain = simulated(&run.at(P, 0), &q::INPUT_CORRELATION);
                let gain =
                    |p: &Points| p.simulation(&q::INPUT_CORRELATION).scalar() / p.parameter(C);
                let top = gain(&run.at(P, 0.1).at(C, 0.2));
                vec![
                    found("correlation and c at p = 0", plain.clone()).agrees_with(diagonal(plain)),
                    found(
                        "their ratio, and that at p = 0.1",
                        run.at(C, 0.2).along(P, gain).within(..0.1),
                    )
                    .is_below(top),
                    found("the ratio at c = 0.8 and 0.2", gain(&run.at(P, 0.1).at(C, 0.8)))
                        .is_below(top),
                ]
            },
        ),
        Claim::new(
            "synchronous-input",
            "Schultze-Kraft 1D",
            "At p = 0.1 the rate grows more than three-fold.",
            |run| vec![found("factor at c = 1", growth(run, &q::RATE)).is_above(3.0)],
        ),
        Claim::new(
            "synchronous-input",
            "Schultze-Kraft 1E",
            "At p = 0.1 synchrony exceeds c, except near 0 and at 1.",
            |run| {
                let synchrony = simulated(&run.at(P, 0.1), &q::SYNCHRONY).within(0.1..1.0);
                vec![
                    found("synchrony and c, from 0.1", synchrony.clone())
                        .is_above(diagonal(synchrony)),
                ]
            },
        ),
        Claim::new(
            "matched-input",
            "Schultze-Kraft 2A, B",
            "At p = 0.1, a correlation of 0.8 takes c = 0.21, and one of 1 takes ν = 0.15 Hz.",
            |run| {
                let theory = |rho: f64, name| run.at(P, 0.1).at(C, rho).theory(name).scalar();
                vec![
                    found("c, in theory", theory(0.8, &q::FRACTION_USED)).equals("0.21"),
                    found("ν", theory(1.0, &q::INPUT_RATE_USED)).equals("0.15"),
                ]
            },
        ),
        Claim::new(
            "matched-input",
            "Schultze-Kraft 2C, D",
            "Matching keeps the input correlation and the SD of the potential constant.",
            |run| {
                let correlation = simulated(run, &q::INPUT_CORRELATION);
                let plain = run.at(P, 0).at(C, 0).simulation(&q::FREE_SD).scalar();
                vec![
                    found("correlation and its target", correlation.clone())
                        .agrees_with(diagonal(correlation)),
                    found("SD, and that without shared input (mV)", simulated(run, &q::FREE_SD))
                        .agrees_with(plain),
                ]
            },
        ),
    ]
}

fn transfer() -> Vec<Claim> {
    vec![
        Claim::new(
            "surplus-synchrony",
            "Schultze-Kraft 3A",
            "At one input correlation, synchrony grows with p.",
            |run| {
                let synchrony = run.at(C, 0.88).along(P, |p| p.simulation(&q::SYNCHRONY).scalar());
                vec![found("step from the next lower p", synchrony.steps()).is_above(0.0)]
            },
        ),
        Claim::new(
            "surplus-synchrony",
            "Schultze-Kraft 3A",
            "At p = 0.1 synchrony exceeds the input correlation from about 0.8.",
            |run| vec![found("crossing", crossing(&run.at(P, 0.1))).is_about("0.8")],
        ),
        Claim::new(
            "surplus-synchrony",
            "Schultze-Kraft 3B",
            "The rate is approximately constant for p up to 0.01, and drops for p = 0.1.",
            |run| {
                let rates = |p: f64| simulated(&run.at(P, p), &q::RATE);
                let (plain, weak) =
                    (rates(0.0).at(0.0), Series::from_iter([0.0, 0.001, 0.01].map(rates)));
                vec![
                    found("rate, and that without shared input (Hz)", weak).agrees_with(plain),
                    found("for p = 0.1 at full correlation", rates(0.1).at(1.0)).is_below(plain),
                ]
            },
        ),
        Claim::new(
            "synchrony-peaks",
            "Schultze-Kraft 3C, D",
            "Synchronous input sharpens the peak of the cross-correlation.",
            |run| {
                let width = |point: &Points| {
                    let correlation = point.simulation(&q::CROSS_CORRELATION);
                    correlation.at(1.0) / correlation.at(0.0)
                };
                let [weak, strong] = [0.0, 0.1].map(|p| run.at(P, p).along(C, width));
                vec![found("value at 1 ms over the peak, for p = 0.1 and 0", strong).is_below(weak)]
            },
        ),
        Claim::new(
            "weak-correlation",
            "Schultze-Kraft 4A",
            "Eq. 11 is good at low correlation, but for p = 0.1 only below 0.3.",
            |run| {
                let follows = |p: f64, highest: f64| {
                    let curve = run.at(P, p);
                    let simulation = simulated(&curve, &q::CORRELATION).within(..=highest);
                    found(format!("simulation and theory up to {highest}"), simulation)
                        .agrees_with(predicted(&curve, &q::CORRELATION))
                };
                let beyond = run.at(P, 0.1).at(C, 0.44);
                vec![
                    follows(0.001, 0.44),
                    follows(0.01, 0.44),
                    follows(0.1, 0.2),
                    found("for p = 0.1 at 0.44", beyond.simulation(&q::CORRELATION).scalar())
                        .differs_from(beyond.theory(&q::CORRELATION).scalar()),
                ]
            },
        ),
        Claim::new(
            "kick-response",
            "Schultze-Kraft 4B",
            "The area of the response to a kick is αJ + βJ² (Eq. 8).",
            |run| {
                let simulation = run.along("kick_mv", |p| p.simulation(&q::KICK_GAIN).scalar());
                let theory = run.along("kick_mv", |p| p.theory(&q::KICK_GAIN).scalar());
                vec![found("simulation and theory", simulation).agrees_with(theory)]
            },
        ),
    ]
}

fn volleys() -> Vec<Claim> {
    vec![
        Claim::new(
            "coincidence-detection",
            "Schultze-Kraft 5",
            "An input correlation of 0.87 takes c = 0.26 and ν = 1.75 Hz.",
            |run| {
                vec![
                    found("c, in theory", run.theory(&q::FRACTION_USED).scalar()).equals("0.26"),
                    found("ν", run.theory(&q::INPUT_RATE_USED).scalar()).equals("1.75"),
                ]
            },
        ),
        Claim::new(
            "coincidence-detection",
            "Schultze-Kraft 5A",
            "Most volleys fire the neuron.",
            |run| vec![found("share", run.simulation(&q::RESPONSE).scalar()).is_above(0.5)],
        ),
        Claim::new(
            "coincidence-detection",
            "Schultze-Kraft 5C",
            "Between volleys the potential settles to the mean and SD of Eq. 13.",
            |run| {
                let follows = |label, name| {
                    found(label, run.simulation(name).scalar())
                        .agrees_with(run.theory(name).scalar())
                };
                vec![follows("mean (mV)", &q::BETWEEN_MEAN), follows("SD", &q::BETWEEN_SD)]
            },
        ),
        Claim::new(
            "distance-to-threshold",
            "Schultze-Kraft 6A, inset",
            "Without correlation the four working points have one rate.",
            |run| {
                let rates = run.at(C, 0).along("rest_mv", |p| p.simulation(&q::RATE).scalar());
                let usual = rates.at(10.0);
                vec![
                    found("rate, and that at 10 mV (Hz)", rates.filter(|mv| mv != 10.0))
                        .agrees_with(usual),
                ]
            },
        ),
        Claim::new(
            "distance-to-threshold",
            "Schultze-Kraft 6A",
            "Eq. 12 is good from an input correlation of about 0.75.",
            |run| [8, 9, 10, 11].map(|mv| high_correlation_limit(&run.at("rest_mv", mv))).into(),
        ),
        Claim::new(
            "distance-to-threshold",
            "Schultze-Kraft 6B",
            "At 11 mV the gain exceeds 1 from a shared fraction of 0.15.",
            |run| {
                let curve = run.at("rest_mv", 11);
                let (rho, used) = (crossing(&curve), predicted(&curve, &q::FRACTION_USED));
                let fraction =
                    Estimate::spanning(used.at(rho.low()).value, used.at(rho.high()).value);
                vec![found("crossing", fraction).equals("0.15")]
            },
        ),
    ]
}

fn threshold_units() -> Vec<Claim> {
    vec![
        Claim::new(
            "threshold-transfer",
            "Schultze-Kraft 7C",
            "With volleys, the output correlation can exceed the input correlation.",
            |run| {
                let point = run.at("synchronous_input", true).at("input_correlation", 0.8);
                vec![
                    found("output and input", point.simulation(&units::CORRELATION).scalar())
                        .is_above(0.8),
                ]
            },
        )
        .calibrated(OUR_UNITS),
        Claim::new(
            "joint-inputs",
            "Schultze-Kraft 7D–G",
            "At one input correlation, volleys give more output correlation than Gaussian input.",
            |run| {
                let [volleys, gaussian] = [true, false].map(|kind| {
                    let output = |p: &Points| p.simulation(&units::CORRELATION).scalar();
                    run.at("synchronous_input", kind).along("input_correlation", output)
                });
                vec![found("volleys and Gaussian input", volleys).is_above(gaussian)]
            },
        ),
        Claim::new(
            "threshold-units",
            "Schultze-Kraft 7F",
            "At high correlation it is mostly the volleys that activate a unit.",
            |run| {
                let share = run.theory(&units::VOLLEY_PROBABILITY).scalar()
                    / run.simulation(&units::ACTIVITY).scalar();
                vec![found("volleys over active bins", share).is_above(0.5)]
            },
        )
        .calibrated(OUR_UNITS),
    ]
}

fn simulated(points: &Points, name: &QuantitySpec) -> Series {
    points.along(C, |point| point.simulation(name).scalar())
}

fn predicted(points: &Points, name: &QuantitySpec) -> Series {
    points.along(C, |point| point.theory(name).scalar())
}

fn diagonal(series: Series) -> Series {
    series.map(|x, _| x.into())
}

/// The factor from p = 0 to p = 0.1, with all input shared.
fn growth(run: &Points, name: &QuantitySpec) -> Estimate {
    let at = |p: f64| run.at(P, p).at(C, 1).simulation(name).scalar();
    at(0.1) / at(0.0)
}

/// Where synchrony rises above the input correlation. At 0 and 1 they are equal by construction.
fn crossing(curve: &Points) -> Estimate {
    let synchrony = simulated(curve, &q::SYNCHRONY).filter(|rho| rho > 0.0 && rho < 1.0);
    synchrony.map(|rho, output| output - rho).zero_crossing()
}

fn high_correlation_limit(curve: &Points) -> Comparison {
    found("simulation and theory", simulated(curve, &q::SYNCHRONY).within(0.75..))
        .agrees_with(predicted(curve, &q::SYNCHRONY))
}
