//! Kühn and Helias, "Locking of correlated neural activity to ongoing oscillations".

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::{Comparison, found};
use crate::evidence::series::Series;

const FREQUENCY: &str = "drive_frequency_hz";
const LOW_PASS: &str = "The activity follows the drive as a low-pass filter, with no resonance.";
const PAIR_RESONANCE: &str = "The modulation has a maximum in the vicinity of the activity's resonance and twice that frequency.";

pub fn claims() -> Vec<Claim> {
    [real_eigenvalues(), resonances(), illustrations()].into_iter().flatten().collect()
}

fn real_eigenvalues() -> Vec<Claim> {
    vec![
        Claim::new("three-terms", "Kühn 3", "The noise from the network is about 10.2.", |run| {
            let noise = run.at(FREQUENCY, 10).theory("sigma_network_i").scalar();
            vec![found("theory", noise).is_about("10.2")]
        }),
        Claim::new("three-terms", "Kühn 3A, B", LOW_PASS, |run| low_pass(run, "activity_i")),
        Claim::new(
            "three-terms",
            "Kühn 3C",
            "The two susceptibility terms together have a maximum, but the whole response has none.",
            |run| {
                let sum = run.along(FREQUENCY, susceptibility_terms);
                let total = linear(run, "covariance_i_i");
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
                let phase = |term| term_of(&run.at(FREQUENCY, 10), term, "phase_rad").abs();
                vec![
                    found(
                        "size of the phase at 10 Hz in linear theory, recurrent",
                        phase("recurrent"),
                    )
                    .is_small_beside(PI),
                    found("direct", phase("direct")).agrees_with(PI),
                    found("variance", phase("variance")).agrees_with(PI),
                ]
            },
        ),
        Claim::new("balanced-drive", "Kühn 4A, B", LOW_PASS, |run| low_pass(run, "activity_e")),
        Claim::new("balanced-drive", "Kühn 4", "The stationary covariances are positive.", |run| {
            positive_covariances(&run.at(FREQUENCY, 15))
        })
        .remark("The paper gives no weights or noise for this network."),
        Claim::new("balanced-drive", "Kühn 4C", "The modulation of c_ee has a resonance.", |run| {
            let theory = linear(run, "covariance_e_e");
            vec![
                found("linear theory's maximum and its higher end", theory.max())
                    .is_above(higher_end(&theory)),
                simulated_resonance(run, "covariance_e_e"),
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
                    found("e, in theory", theory("sigma_network_e")).equals("2.8"),
                    found("i", theory("sigma_network_i")).equals("4.6"),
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
                    simulated_resonance(run, "activity_e"),
                    simulated_resonance(run, "activity_i"),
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
                    found("e", swing("activity_e")).is_about("0.8"),
                    found("i", swing("activity_i")).is_about("4.9"),
                ]
            },
        )
        .remark("This is for h = 1. Half the amplitude, which is the Fourier coefficient, or h = 0.5 would fit."),
        Claim::new(
            "activity-resonance",
            "Kühn 5B, E",
            "The second harmonic is small beside the first.",
            |run| {
                let small = |signal: &str| {
                    found(format!("`{signal}`"), simulated(run, signal, 2.0))
                        .is_small_beside(simulated(run, signal, 1.0))
                };
                vec![small("activity_e"), small("activity_i")]
            },
        ),
        Claim::new(
            "covariance-resonance",
            "Kühn 6",
            "The modulation of c_ee is of the order of its stationary value.",
            |run| {
                let peak = linear(run, "covariance_e_e").max() / run.parameter("drive_amplitude");
                let stationary = run.at(FREQUENCY, 10).theory("linear_covariance_e_e").scalar();
                vec![found("linear theory for h = 1", peak).is_of_the_order_of(stationary)]
            },
        ),
        Claim::new("covariance-resonance", "Kühn 6", PAIR_RESONANCE, |run| {
            pair_resonance(run, "covariance_e_e")
        }),
        Claim::new("inhibitory-pair-resonance", "Kühn 9", PAIR_RESONANCE, |run| {
            pair_resonance(run, "covariance_i_i")
        }),
        Claim::new("mixed-pair-resonance", "Kühn 10", PAIR_RESONANCE, |run| {
            pair_resonance(run, "covariance_e_i")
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
                let gap = run.simulation("activity_i").scalar()
                    - run.theory("linear_activity_i").scalar();
                vec![found("gap in the mean of m_i", gap.abs()).is_above(0.0)]
            },
        ),
        Claim::new("limit-cycle", "Kühn 7B", "The covariances are positive.", positive_covariances),
        Claim::new("limit-cycle", "Kühn 7B", "c_ee is shifted by roughly π/2 from m_e.", |run| {
            let phase = |name| run.simulation(name).at(1.0);
            let shift = phase("covariance_e_e_phase_rad") - phase("activity_e_phase_rad");
            let shift = Estimate { value: libm::remainder(shift.value, TAU), ..shift };
            vec![found("shift (rad)", shift.abs()).agrees_with(FRAC_PI_2)]
        }),
        Claim::new(
            "input-distribution",
            "Kühn 8",
            "Without noise the input's density has many local maxima.",
            |run| {
                let density = run.theory("input_density").curve();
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
                let [early, late] = ["correlation_early", "correlation_late"]
                    .map(|name| run.simulation(name).scalar());
                vec![found("early and late", early).is_above(late)]
            },
        )
        .calibrated("The signals are built to do this."),
    ]
}

/// Linear theory's amplitude of a signal, against the frequency.
fn linear(run: &Points, signal: &str) -> Series {
    run.along(FREQUENCY, |p| p.theory(format!("linear_{signal}_amplitude")).at(1.0))
}

fn simulated(run: &Points, signal: &str, harmonic: f64) -> Series {
    run.along(FREQUENCY, |p| p.simulation(format!("{signal}_amplitude")).at(harmonic))
}

fn resonance(run: &Points) -> Estimate {
    run.at(FREQUENCY, 10).theory("resonance_hz").scalar()
}

fn higher_end(series: &Series) -> Estimate {
    Series([series.0.first(), series.0.last()].into_iter().flatten().cloned().collect()).max()
}

/// The amplitude or the phase of one term of c_ii's linear response.
fn term_of(point: &Points, term: &str, part: &str) -> Estimate {
    point.theory(format!("covariance_i_i_{term}_{part}")).at(1.0)
}

/// The amplitude of the direct and the recurrent term together.
fn susceptibility_terms(point: &Points) -> Estimate {
    let term = |term| {
        let [amplitude, phase] = ["amplitude", "phase_rad"].map(|p| term_of(point, term, p).value);
        [amplitude * libm::cos(phase), amplitude * libm::sin(phase)]
    };
    let (direct, recurrent) = (term("direct"), term("recurrent"));
    libm::hypot(direct[0] + recurrent[0], direct[1] + recurrent[1]).into()
}

fn low_pass(run: &Points, signal: &str) -> Vec<Comparison> {
    let theory = linear(run, signal);
    vec![
        found("step of the amplitude in linear theory", theory.steps()).is_below(0.0),
        found("simulation and that theory", simulated(run, signal, 1.0)).agrees_with(theory),
    ]
}

/// The simulated amplitude is higher where linear theory peaks than at both ends of the sweep.
/// Theory picks the place, since the largest of several noisy values is biased upwards.
fn simulated_resonance(run: &Points, signal: &str) -> Comparison {
    let theory = linear(run, signal);
    let top = theory.0.iter().find(|sample| sample.estimate.value == theory.max().value);
    let (place, amplitude) = (top.map_or(f64::NAN, |sample| sample.x), simulated(run, signal, 1.0));
    found(format!("simulated `{signal}` at {place} Hz and at the higher end"), amplitude.at(place))
        .is_above(higher_end(&amplitude))
}

fn pair_resonance(run: &Points, signal: &str) -> Vec<Comparison> {
    let place = linear(run, signal).peak_place() / resonance(run);
    vec![
        found("place of linear theory's maximum over the resonance", place).is_about("1–2"),
        simulated_resonance(run, signal),
    ]
}

fn positive_covariances(point: &Points) -> Vec<Comparison> {
    [("c_ee", "covariance_e_e"), ("c_ei", "covariance_e_i"), ("c_ii", "covariance_i_i")]
        .map(|(label, name)| found(label, point.simulation(name).scalar()).is_above(0.0))
        .into()
}
