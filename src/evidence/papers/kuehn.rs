//! Kühn and Helias, "Locking of correlated neural activity to ongoing oscillations".

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use self::Signal::{Activity, Covariance};
use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::{Comparison, found};
use crate::evidence::series::Series;
use crate::experiment::QuantitySpec;
use crate::models::binary_network::quantities::{self as q, Prefix};
use crate::models::two_signals::quantities::CORRELATION_AT;

const FREQUENCY: &str = "drive_frequency_hz";
const LOW_PASS: &str = "The activity follows the drive as a low-pass filter, with no resonance.";
const PAIR_RESONANCE: &str = "The modulation has a maximum in the vicinity of the activity's resonance and twice that frequency.";

/// An activity or a covariance, by the names of its populations.
#[derive(Clone, Copy)]
enum Signal {
    Activity(&'static str),
    Covariance(&'static str, &'static str),
}

impl Signal {
    fn amplitude(self) -> QuantitySpec {
        match self {
            Activity(a) => q::ACTIVITY_AMPLITUDE.of(&[a]),
            Covariance(a, b) => q::COVARIANCE_AMPLITUDE.of(&[a, b]),
        }
    }

    fn symbol(self) -> String {
        match self {
            Activity(a) => format!("m_{a}"),
            Covariance(a, b) => format!("c_{a}{b}"),
        }
    }
}

pub fn claims() -> Vec<Claim> {
    [real_eigenvalues(), resonances(), illustrations()].into_iter().flatten().collect()
}

fn real_eigenvalues() -> Vec<Claim> {
    vec![
        Claim::new("three-terms", "Kühn 3", "The noise from the network is about 10.2.", |run| {
            let noise = run.at(FREQUENCY, 10).theory(q::SIGMA_NETWORK.of(&["i"])).scalar();
            vec![found("theory", noise).is_about("10.2")]
        }),
        Claim::new("three-terms", "Kühn 3A, B", LOW_PASS, |run| low_pass(run, Activity("i"))),
        Claim::new(
            "three-terms",
            "Kühn 3C",
            "The two susceptibility terms together have a maximum, but the whole response has none.",
            |run| {
                let sum = run.along(FREQUENCY, susceptibility_terms);
                let total = linear(run, Covariance("i", "i"));
                vec![
                    found("in linear theory, their largest sum and the higher end", sum.max())
                        .is_above(higher_end(&sum)),
                    found("step of the whole", total.steps()).is_below(0.0),
                ]
            },
        ),
        Claim::new(
            "three-terms",
            "Kühn 3D",
            "For a slow drive the recurrent term is in phase with it, and the other two in antiphase.",
            |run| {
                let phase = |term| of_term(&run.at(FREQUENCY, 10), term).abs();
                vec![
                    found(
                        "size of the phase at 10 Hz in linear theory, recurrent",
                        phase(&q::RECURRENT_PHASE),
                    )
                    .is_small_beside(PI),
                    found("direct", phase(&q::DIRECT_PHASE)).agrees_with(PI),
                    found("variance", phase(&q::VARIANCE_PHASE)).agrees_with(PI),
                ]
            },
        ),
        Claim::new("balanced-drive", "Kühn 4A, B", LOW_PASS, |run| low_pass(run, Activity("e"))),
        Claim::new("balanced-drive", "Kühn 4", "The stationary covariances are positive.", |run| {
            positive_covariances(&run.at(FREQUENCY, 15))
        })
        .remark("The paper gives no weights or noise for this network."),
        Claim::new("balanced-drive", "Kühn 4C", "The modulation of c_ee has a resonance.", |run| {
            let theory = linear(run, Covariance("e", "e"));
            vec![
                found("linear theory's maximum and its higher end", theory.max())
                    .is_above(higher_end(&theory)),
                simulated_resonance(run, Covariance("e", "e")),
            ]
        }),
    ]
}

fn resonances() -> Vec<Claim> {
    vec![
        Claim::new(
            "activity-resonance",
            "Kühn 5",
            "The noise from the network is 2.8 for e and 4.6 for i.",
            |run| {
                let theory = |name| run.at(FREQUENCY, 10).theory(name).scalar();
                vec![
                    found("e, in theory", theory(q::SIGMA_NETWORK.of(&["e"]))).equals("2.8"),
                    found("i", theory(q::SIGMA_NETWORK.of(&["i"]))).equals("4.6"),
                ]
            },
        )
        .calibrated("The external population was left out because that gives these values."),
        Claim::new(
            "activity-resonance",
            "Kühn 5C",
            "Complex eigenvalues give the activities a resonance.",
            |run| {
                vec![
                    found("frequency of the eigenvalues (Hz)", resonance(run)).is_above(0.0),
                    simulated_resonance(run, Activity("e")),
                    simulated_resonance(run, Activity("i")),
                ]
            },
        ),
        Claim::new(
            "activity-resonance",
            "Kühn 5C",
            "The rates m/τ are modulated by up to about 0.8 Hz (e) and 4.9 Hz (i).",
            |run| {
                let swing = |signal| simulated(run, signal, 1.0).max() * 1e3 / run.parameter("tau_ms");
                vec![
                    found("e", swing(Activity("e"))).is_about("0.8"),
                    found("i", swing(Activity("i"))).is_about("4.9"),
                ]
            },
        )
        .remark("This is for h = 1. Half the amplitude, which is the Fourier coefficient, or h = 0.5 would fit."),
        Claim::new(
            "activity-resonance",
            "Kühn 5B, E",
            "The second harmonic is small beside the first.",
            |run| {
                let small = |signal: Signal| {
                    found(signal.symbol(), simulated(run, signal, 2.0))
                        .is_small_beside(simulated(run, signal, 1.0))
                };
                vec![small(Activity("e")), small(Activity("i"))]
            },
        ),
        Claim::new(
            "covariance-resonance",
            "Kühn 6",
            "The modulation of c_ee is of the order of its stationary value.",
            |run| {
                let peak = linear(run, Covariance("e", "e")).max() / run.parameter("drive_amplitude");
                let stationary = run.at(FREQUENCY, 10).theory(Prefix::Linear.on(q::COVARIANCE.of(&["e", "e"]))).scalar();
                vec![found("linear theory for h = 1", peak).is_of_the_order_of(stationary)]
            },
        ),
        Claim::new("covariance-resonance", "Kühn 6", PAIR_RESONANCE, |run| {
            pair_resonance(run, Covariance("e", "e"))
        }),
        Claim::new("inhibitory-pair-resonance", "Kühn 9", PAIR_RESONANCE, |run| {
            pair_resonance(run, Covariance("i", "i"))
        }),
        Claim::new("mixed-pair-resonance", "Kühn 10", PAIR_RESONANCE, |run| {
            pair_resonance(run, Covariance("e", "i"))
        }),
    ]
}

fn illustrations() -> Vec<Claim> {
    vec![
        Claim::new(
            "limit-cycle",
            "Kühn 7",
            "At this drive the network departs from linear theory.",
            |run| {
                let gap = run.simulation(q::ACTIVITY.of(&["i"])).scalar()
                    - run.theory(Prefix::Linear.on(q::ACTIVITY.of(&["i"]))).scalar();
                vec![found("gap in the mean of m_i", gap.abs()).is_above(0.0)]
            },
        ),
        Claim::new("limit-cycle", "Kühn 7B", "The covariances are positive.", positive_covariances),
        Claim::new("limit-cycle", "Kühn 7B", "c_ee is shifted by roughly π/2 from m_e.", |run| {
            let phase = |name| run.simulation(name).at(1.0);
            let shift =
                phase(q::COVARIANCE_PHASE.of(&["e", "e"])) - phase(q::ACTIVITY_PHASE.of(&["e"]));
            let shift = Estimate { value: libm::remainder(shift.value, TAU), ..shift };
            vec![found("shift (rad)", shift.abs()).agrees_with(FRAC_PI_2)]
        }),
        Claim::new(
            "input-distribution",
            "Kühn 8",
            "Without noise the input's density has many local maxima.",
            |run| {
                let density = run.theory(&q::INPUT_DENSITY).curve();
                let y: Vec<f64> = density.estimates().map(|y| y.value).collect();
                let maxima = y.windows(3).filter(|y| y[1] > y[0] && y[1] >= y[2]).count();
                let maxima = if density.is_known() { maxima as f64 } else { f64::NAN };
                vec![found("maxima in theory", maxima).is_above(1.0)]
            },
        ),
        Claim::new(
            "means-and-fluctuations",
            "Kühn 2",
            "The correlation of the two signals is high at first and low later.",
            |run| {
                let [early, late] = ["early", "late"]
                    .map(|time| run.simulation(CORRELATION_AT.of(&[time])).scalar());
                vec![found("early and late", early).is_above(late)]
            },
        )
        .calibrated("The signals are built to do this."),
    ]
}

/// Linear theory's amplitude of a signal, against the frequency.
fn linear(run: &Points, signal: Signal) -> Series {
    run.along(FREQUENCY, |p| p.theory(Prefix::Linear.on(signal.amplitude())).at(1.0))
}

fn simulated(run: &Points, signal: Signal, harmonic: f64) -> Series {
    run.along(FREQUENCY, |p| p.simulation(signal.amplitude()).at(harmonic))
}

fn resonance(run: &Points) -> Estimate {
    run.at(FREQUENCY, 10).theory(&q::RESONANCE).scalar()
}

fn higher_end(series: &Series) -> Estimate {
    Series([series.0.first(), series.0.last()].into_iter().flatten().cloned().collect()).max()
}

/// The amplitude or the phase of one term of c_ii's linear response.
fn of_term(point: &Points, family: &QuantitySpec) -> Estimate {
    point.theory(family.of(&["i", "i"])).at(1.0)
}

/// The amplitude of the direct and the recurrent term together.
fn susceptibility_terms(point: &Points) -> Estimate {
    let term = |parts: [&QuantitySpec; 2]| {
        let [amplitude, phase] = parts.map(|part| of_term(point, part).value);
        [amplitude * libm::cos(phase), amplitude * libm::sin(phase)]
    };
    let direct = term([&q::DIRECT_AMPLITUDE, &q::DIRECT_PHASE]);
    let recurrent = term([&q::RECURRENT_AMPLITUDE, &q::RECURRENT_PHASE]);
    libm::hypot(direct[0] + recurrent[0], direct[1] + recurrent[1]).into()
}

fn low_pass(run: &Points, signal: Signal) -> Vec<Comparison> {
    let theory = linear(run, signal);
    vec![
        found("step of the amplitude in linear theory", theory.steps()).is_below(0.0),
        found("simulation and that theory", simulated(run, signal, 1.0)).agrees_with(theory),
    ]
}

/// The simulated amplitude is higher where linear theory peaks than at both ends of the sweep.
/// Theory picks the place, since the largest of several noisy values is biased upwards.
fn simulated_resonance(run: &Points, signal: Signal) -> Comparison {
    let theory = linear(run, signal);
    let top = theory.0.iter().find(|sample| sample.estimate.value == theory.max().value);
    let (place, amplitude) = (top.map_or(f64::NAN, |sample| sample.x), simulated(run, signal, 1.0));
    found(
        format!("simulated {} at {place} Hz and at the higher end", signal.symbol()),
        amplitude.at(place),
    )
    .is_above(higher_end(&amplitude))
}

fn pair_resonance(run: &Points, signal: Signal) -> Vec<Comparison> {
    let place = linear(run, signal).peak_place() / resonance(run);
    vec![
        found("place of linear theory's maximum over the resonance", place).is_about("1–2"),
        simulated_resonance(run, signal),
    ]
}

fn positive_covariances(point: &Points) -> Vec<Comparison> {
    [("c_ee", ["e", "e"]), ("c_ei", ["e", "i"]), ("c_ii", ["i", "i"])]
        .map(|(label, pair)| {
            found(label, point.simulation(q::COVARIANCE.of(&pair)).scalar()).is_above(0.0)
        })
        .into()
}
