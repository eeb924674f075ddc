//! Each method against a limit, a symmetry or another method.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use super::super::OscillatorPair;
use super::super::quantities::{ALL_ORDERS, CROSSOVER, FINITE_WINDOWS};
use super::*;
use crate::testing::parameters;

fn found(changes: Value, parts: &[&str]) -> Quantities {
    let p = parameters(&OscillatorPair, changes);
    let mut out = quick(&p);
    parts.iter().for_each(|part| out.extend(slow(&p, part)));
    out
}

#[track_caller]
fn assert_near(found: f64, expected: f64, relative: f64) {
    assert!((found / expected - 1.0).abs() < relative, "{found} is not {expected}");
}

#[test]
fn weak_noise_gives_the_limits_of_barreiro_et_al() {
    let weak = found(json!({ "omega": 2, "sigma": 0.001, "alpha": 0.25 }), &[]);
    assert_near(weak.value(&q::RATE), 2.0 / TAU, 1e-9);
    assert_near(weak.value(&q::RATE_GAIN), 0.75 / TAU, 1e-6);
    assert_near(weak.value(&q::CORRELATION_GAIN), weak.value(&q::WEAK_NOISE_GAIN), 1e-6);
}

#[test]
fn strong_noise_makes_type_one_a_theta_neuron_at_threshold() {
    let strong = found(json!({ "omega": 0.01, "sigma": 30 }), &[FINITE_WINDOWS]);
    assert_near(strong.value(&q::CV), 1.0 / 3f64.sqrt(), 1e-3);
    assert_eq!(strong.get(&q::FANO_FACTOR).unwrap().reason(), None);
}

#[test]
fn only_the_relative_noise_matters() {
    let parts = [FINITE_WINDOWS, ALL_ORDERS, CROSSOVER];
    let slow = found(json!({ "alpha": 0.3, "windows": [8] }), &parts);
    let fast = found(json!({ "alpha": 0.3, "windows": [2], "omega": 4, "sigma": 2 }), &parts);
    for (spec, ratio) in [(&q::RATE, 4.0), (&q::RATE_GAIN, 1.0), (&q::LAST_CROSSOVER, 0.25)] {
        assert_near(fast.value(spec), ratio * slow.value(spec), 1e-7);
    }
    for spec in [&q::CORRELATION, &q::CORRELATION_EXACT, &q::FANO_FACTOR] {
        assert_near(fast.read(spec, 2.0).0, slow.read(spec, 8.0).0, 1e-6);
    }
}

#[test]
fn the_spectra_start_from_the_exit_time_theory() {
    for (sigma, alpha) in [(0.2, 0.0), (1.0, 0.5), (6.0, 0.7)] {
        let cell = Oscillator { omega: 1.0, sigma, prc: Prc::blend(alpha) };
        let exit = ExitTime::new(&cell).unwrap();
        let (power, squared_gain) = Response::new(&cell).unwrap().at(1e-3 * exit.rate);
        assert_near(power, exit.rate * exit.cv * exit.cv, 1e-3);
        assert_near(squared_gain.sqrt(), exit.rate_gain, 1e-3);
    }
}

#[test]
fn all_orders_reduce_to_the_first_as_c_vanishes() {
    let own = json!({ "prc_cos": [-0.6, 0.15], "prc_sin": [-0.4, 0.2] });
    for mut changes in [own, json!({ "omega": 0.4, "sigma": 2.4, "alpha": 1 })] {
        changes["input_correlation"] = json!(1e-6);
        let both = found(changes, &[FINITE_WINDOWS, ALL_ORDERS]);
        for window in [1.0, 4.0, 32.0] {
            let [exact, linear] =
                [&q::CORRELATION_EXACT, &q::CORRELATION].map(|n| both.read(n, window).0);
            assert_near(exact, linear, 1e-3);
        }
    }
}

/// The density of the phase difference is then proportional to 1/(1 − c cos Δ).
#[test]
fn type_two_at_weak_noise_transfers_one_minus_the_root_of_one_minus_c_squared() {
    for c in [0.1, 0.6, 0.9] {
        let weak =
            found(json!({ "alpha": 1, "sigma": 0.2, "input_correlation": c }), &[ALL_ORDERS]);
        assert_eq!(weak.value(&q::LONG_WINDOW), 0.0);
        assert_near(weak.value(&q::LONG_WINDOW_EXACT), 1.0 - f64::sqrt(1.0 - c * c), 1e-3);
    }
}

#[test]
fn a_regular_pair_crosses_many_times() {
    let regular = found(json!({ "omega": 2.5, "sigma": 0.4 }), &[CROSSOVER]);
    assert_eq!(regular.value(&q::CROSSOVERS), 13.0);
}

#[test]
fn what_has_not_converged_is_undefined_with_a_reason() {
    let reason = |changes, part, spec| {
        found(changes, &[part]).get(spec).unwrap().reason().unwrap_or_default().to_owned()
    };
    assert!(reason(json!({ "sigma": 0.005 }), FINITE_WINDOWS, &q::FANO_FACTOR).contains("regular"));
    let long = json!({ "omega": 100, "sigma": 10, "windows": [1, 1000] });
    assert!(reason(long, FINITE_WINDOWS, &q::CORRELATION).contains("4000 spikes"));
    let sharp = json!({ "alpha": 1, "sigma": 12, "windows": [1] });
    assert!(reason(sharp, ALL_ORDERS, &q::CORRELATION_EXACT).contains("too sharp"));
}

#[test]
fn the_first_order_has_a_caveat_where_much_noise_is_shared() {
    for (c, doubted) in [(0.3, false), (0.5, true)] {
        let changes = json!({ "input_correlation": c, "windows": [4] });
        let all = found(changes, &[FINITE_WINDOWS, CROSSOVER]);
        let has_caveat = |spec| all.get(spec).unwrap().caveat().is_some();
        assert_eq!(
            [&q::LONG_WINDOW, &q::CORRELATION, &q::LAST_CROSSOVER].map(has_caveat),
            [doubted; 3]
        );
        assert_eq!([&q::CORRELATION_GAIN, &q::FANO_FACTOR].map(has_caveat), [false; 2]);
    }
}
