//! Helias, Tetzlaff and Diesmann, "Echoes in correlated neural systems".

use crate::evidence::claim::Claim;
use crate::evidence::estimate::Estimate;
use crate::evidence::points::Points;
use crate::evidence::rule::{Comparison, found};
use crate::evidence::series::Series;
use crate::experiment::QuantitySpec;
use crate::models::lif_network::quantities as q;

pub fn claims() -> Vec<Claim> {
    [neuron(), scaling(), delays(), echoes()].into_iter().flatten().collect()
}

fn neuron() -> Vec<Claim> {
    vec![
        Claim::new(
            "same-input",
            "Helias 1b",
            "Excitatory and inhibitory pairs have different covariances.",
            |run| {
                let [ee, ii] =
                    [&q::COVARIANCE_EE, &q::COVARIANCE_II].map(|name| run.simulation(name).at(1.5));
                vec![found("c_ee and c_ii at 1.5 ms (Hz²)", ee).differs_from(ii)]
            },
        ),
        Claim::new(
            "impulse-response",
            "Helias 2b",
            "The response decays with τ_e = 4.07 ms.",
            |run| {
                let fit = |mv: f64| run.at("impulse_mv", mv).simulation(&q::FITTED_TAU).scalar();
                vec![
                    found("mean of the fits for ±1 mV", (fit(1.0) + fit(-1.0)) / 2.0)
                        .equals("4.07"),
                ]
            },
        )
        .remark("The two fits lie about 10% to either side; the paper does not say which it made."),
        Claim::new("impulse-response", "Helias 2c", "The extra spikes follow αJ + βJ².", |run| {
            let simulated = run.along("impulse_mv", |p| p.simulation(&q::IMPULSE_GAIN).scalar());
            let theory = run.along("impulse_mv", |p| p.theory(&q::IMPULSE_GAIN).scalar());
            vec![found("simulation and theory", simulated).agrees_with(theory)]
        }),
        Claim::new(
            "autocovariance",
            "Helias 2d",
            "The autocovariance has a trough, whose weight is small beside that of the peak.",
            |run| {
                let trough = Estimate::from(1.0) - run.simulation(&q::FANO_FACTOR).scalar();
                vec![
                    found("weight of the trough", trough).is_above(0.0),
                    found("the same and that of the peak", trough).is_small_beside(1.0),
                ]
            },
        ),
    ]
}

fn scaling() -> Vec<Claim> {
    vec![
        Claim::new("network-size", "Helias 3a", "Integral correlations fall as 1/N.", |run| {
            let scaled = |p: &Points| p.simulation(&q::CORRELATION_EE).scalar() * neurons(p);
            let smaller = run.along("n_excitatory", scaled).within(..16000.0);
            let largest = scaled(&run.at("n_excitatory", 16000));
            vec![found("N × ee correlation, and that at N = 20000", smaller).agrees_with(largest)]
        }),
        Claim::new("network-size", "Helias 3b", "N c_ei has one shape for all sizes.", |run| {
            let [smallest, largest] = [4000, 16000].map(|size| {
                let point = run.at("n_excitatory", size);
                let curve = point.simulation(&q::COVARIANCE_EI).curve();
                curve.map(|_, c| c * neurons(&point) / 1e4)
            });
            vec![found("N c_ei/10⁴ for N = 5000 and 20000 (Hz²)", smallest).agrees_with(largest)]
        }),
    ]
}

fn delays() -> Vec<Claim> {
    vec![
        Claim::new(
            "delay-oscillations",
            "Helias 4a",
            "Ringing starts at a delay of 0.753 ms, and oscillation at 6.88 ms.",
            |run| {
                let theory = |name| run.at("delay_ms", 1).theory(name).scalar();
                vec![
                    found("ringing, in theory", theory(&q::RINGING_DELAY)).equals("0.753"),
                    found("oscillation", theory(&q::HOPF_DELAY)).equals("6.88"),
                ]
            },
        )
        .calibrated("The paper gives no N_i/N_e; ours was chosen to come near these delays."),
        Claim::new(
            "delay-oscillations",
            "Helias 4b",
            "The frequency at the onset lies between 1/4d and 1/2d.",
            |run| {
                let theory = |name| run.at("delay_ms", 1).theory(name).scalar();
                let cycles = theory(&q::HOPF_FREQUENCY) * theory(&q::HOPF_DELAY) / 1e3;
                vec![found("frequency × d, in theory", cycles).equals("0.25–0.5")]
            },
        ),
        Claim::new(
            "delay-oscillations",
            "Helias 4c",
            "Theory and simulation agree well at each delay, 5 ms included.",
            |run| {
                let at = |delay: f64| {
                    let label = format!("c_ee for d = {delay} ms");
                    follows_theory(label, &run.at("delay_ms", delay), &q::COVARIANCE_EE)
                };
                [0.5, 1.0, 3.0, 5.0].map(at).into()
            },
        ),
    ]
}

fn echoes() -> Vec<Claim> {
    vec![
        Claim::new(
            "inhibition-lags",
            "Helias 5c",
            "The echo starts one delay (3 ms) after the spike.",
            |run| {
                let echo = run.simulation(&q::IE_MINUS_EI).curve();
                let after = echo.at(3.5);
                vec![
                    found("c_ie − c_ei at 3.5 ms (Hz²)", after).is_above(0.0),
                    found("before 3 ms", echo.within(0.0..3.0)).is_small_beside(after),
                ]
            },
        ),
        Claim::new(
            "inhibition-lags",
            "Helias 5d–f",
            "The theory describes the simulated covariances.",
            |run| {
                vec![
                    follows_theory("c_ee", run, &q::COVARIANCE_EE),
                    follows_theory("c_ei", run, &q::COVARIANCE_EI),
                    follows_theory("c_ii", run, &q::COVARIANCE_II),
                ]
            },
        ),
        Claim::new(
            "current-cancellation",
            "Helias 6",
            "The covariances of currents of one type are monophasic and positive.",
            |run| {
                // Further out they vanish, and have no sign.
                let near = |name| run.simulation(name).curve().within(0.0..=5.0);
                vec![
                    found("excitatory (mV²)", near(&q::CURRENTS_EE)).is_above(0.0),
                    found("inhibitory", near(&q::CURRENTS_II)).is_above(0.0),
                ]
            },
        ),
        Claim::new(
            "current-cancellation",
            "Helias 6",
            "That of an excitatory with an inhibitory current is biphasic and mostly negative.",
            |run| {
                let mixed = run.simulation(&q::CURRENTS_EI).curve();
                vec![
                    found("highest value (mV²)", mixed.max()).is_above(0.0),
                    found("depth of the trough, and that", mixed.min() * -1.0)
                        .is_above(mixed.max()),
                ]
            },
        ),
    ]
}

fn neurons(point: &Points) -> f64 {
    point.parameter("n_excitatory") + point.parameter("n_inhibitory")
}

/// Leaves out the lags within a bin of ±d, where the theory jumps and the bins round the jump off.
fn follows_theory(label: impl AsRef<str>, point: &Points, name: &QuantitySpec) -> Comparison {
    let (delay, bin) = (point.parameter("delay_ms"), point.parameter("bin_ms"));
    let simulated: Series =
        point.simulation(name).curve().filter(|lag| (lag.abs() - delay).abs() >= bin);
    found(format!("{} and theory (Hz²)", label.as_ref()), simulated)
        .agrees_with(point.theory(name).curve())
}
