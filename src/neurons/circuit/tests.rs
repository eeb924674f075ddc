//! The steps of the circuit against limits that are known exactly, and each limit's warning.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::coupling::Coupling;
use super::delays::Delays;
use super::ensemble::{Ensemble, Solver};
use super::frequencies::{COUNT, omega};
use super::input::{Input, State};
use super::neuron::Resolution;
use super::spectra::Spectra;
use super::*;
use crate::numerics::complex::{abs, exp};

const NEURON: Neuron =
    Neuron { tau_m: 20.0, tau_s: 2.0, refractory: 2.0, threshold: 15.0, reset: 0.0 };

/// Like populations, from (size, K, J) of each, with a balanced drive of this σ.
fn circuit(sources: &[(f64, f64, f64)], delay: f64, dc: f64, sigma: f64) -> Circuit {
    let projection =
        |&(_, indegree, weight): &(f64, f64, f64)| Projection { indegree, weight, delay };
    let population = |(a, source): (usize, &(f64, f64, f64))| Population {
        name: format!("p{a}"),
        size: source.0,
        neuron: NEURON,
        dc,
        drives: [0.1, -0.1].map(|weight| Drive { weight, rate: sigma * sigma / 0.4 }).into(),
        projections: sources.iter().map(projection).collect(),
    };
    let populations = sources.iter().enumerate().map(population).collect();
    Circuit { populations, fixed_indegree: true, weight_spread: 0.0, delay_spread: 0.0, step: 0.1 }
}

/// Close to the network of Helias et al.
fn balanced(delay: f64) -> Circuit {
    circuit(&[(8000.0, 800.0, 0.1), (2000.0, 200.0, -0.6)], delay, 34.0, 7.8)
}

#[track_caller]
fn assert_near(found: f64, known: f64, share: f64) {
    assert!((found / known - 1.0).abs() < share, "{found} is not {known}");
}

fn causes(circuit: Circuit) -> Vec<Cause> {
    Solution::new(circuit).limits(50.0).iter().map(|limit| limit.cause).collect()
}

#[test]
fn the_frozen_spread_is_that_of_the_number_of_inputs() {
    let mut circuit = circuit(&[(400.0, 100.0, 0.5)], 1.0, 0.0, 0.0);
    let spread = |circuit: &Circuit, rate_variance| {
        Input::new(circuit, &[State { rate: 0.01, rate_variance, ..State::default() }], 0)
            .frozen_spread
    };
    assert_eq!(spread(&circuit, 0.0), 0.0);
    // 100 of 400 sources, drawn without replacement, whose rates have the standard deviation 0.002.
    assert_near(spread(&circuit, 4e-6), 20.0 * 0.5 * 0.002 * 75f64.sqrt(), 1e-12);
    // A Poisson number of inputs has the standard deviation 10, and each adds τ_m J r = 0.1 mV.
    circuit.fixed_indegree = false;
    assert_near(spread(&circuit, 0.0), 1.0, 1e-12);
}

#[test]
fn a_small_frozen_spread_becomes_a_spread_of_rates_through_the_gain() {
    let solution = Solution::new(Circuit { weight_spread: 0.03, ..balanced(1.0) });
    let gain = solution.response(0, 0.0).unwrap().re;
    let sd = solution.fluctuations().unwrap().rate_sd(0, f64::INFINITY);
    assert_near(sd, gain * solution.sweep.inputs[0].frozen_spread, 5e-3);
}

/// One population of Poisson neurons whose response to an input is w e^(−t/τ)/τ, with K w = L.
/// The delay includes the half step.
fn linear_poisson(feedback: f64, tau: f64, delay: f64) -> (Coupling, Delays, Spectra) {
    let circuit = circuit(&[(1e4, 1e3, -0.1)], delay - 0.05, 0.0, 0.0);
    let states = start::states(&[0.02]);
    let chi_1: Vec<_> =
        (0..COUNT).map(|k| -0.01 * feedback / Complex64::new(1.0, omega(k) * tau)).collect();
    let ensemble = Ensemble {
        rate: 0.02,
        static_chi: [-0.01 * feedback, 0.0, 0.0],
        power_gain: chi_1.iter().map(Complex64::norm_sqr).collect(),
        chi_1,
        chi_2: vec![Complex64::ZERO; COUNT],
        chi_1_slope: vec![Complex64::ZERO; COUNT],
        spectrum: vec![0.02; COUNT],
        ..Ensemble::default()
    };
    // The white input that S⁰ assumed is then the true one: (Q − K² J²/N) r, times τ_m.
    let input = Input { sigma: f64::sqrt(20.0 * 9.0 * 0.02), ..Input::new(&circuit, &states, 0) };
    let (coupling, delays) =
        (Coupling::new(&circuit, &states, vec![ensemble]), Delays::new(&circuit));
    let spectra = Spectra::new(&circuit, &[input], &coupling, &delays);
    (coupling, delays, spectra)
}

#[test]
fn linear_poisson_neurons_have_the_spectrum_of_hawkes() {
    let spectra = linear_poisson(-2.0, 4.0, 3.0).2;
    for k in [0, 500, 900] {
        let s = Complex64::I * omega(k);
        let open = 1.0 + 2.0 * exp(-3.0 * s) / (1.0 + 4.0 * s);
        let known = 0.02 / 1e4 * (1.0 / open.norm_sqr() - 1.0);
        assert_near(spectra.lines[k].cross_spectrum(0, 0).re, known, 1e-9);
    }
}

/// At L = −2, 1 + sτ = L e^(−sd) has a root at s = i√3/τ when d = 2πτ/(3√3).
#[test]
fn poles_cross_the_axis_at_the_hopf_delay() {
    let (hopf_omega, hopf_delay) = (3f64.sqrt() / 4.0, TAU * 4.0 / 27f64.sqrt());
    for (share, unstable) in [(0.7, 0), (0.98, 0), (1.02, 2)] {
        let (coupling, delays, spectra) = linear_poisson(-2.0, 4.0, share * hopf_delay);
        let pole = poles::find(&coupling, &delays, &spectra.phase)[0];
        assert_eq!((spectra.unstable_poles, pole.re > 0.0), (unstable, unstable > 0));
        assert!(abs(1.0 + 4.0 * pole + 2.0 * exp(-pole * share * hopf_delay)) < 0.01, "{pole}");
        assert_near(pole.im, hopf_omega, 1.1 * (1.0 - share).abs());
    }
    assert_eq!(linear_poisson(1.1, 4.0, 1.0).2.unstable_poles, 1);
}

#[test]
fn the_skew_corrections_add_the_spikes_of_the_third_cumulant() {
    let mut circuit = circuit(&[(100.0, 0.0, 0.0)], 1.0, 0.0, 0.0);
    circuit.populations[0].drives = vec![Drive { weight: 0.2, rate: 3.4 }];
    let mut states = start::states(&[0.0]);
    let input = Input::new(&circuit, &states, 0);
    let solver = Solver::new(&circuit, Resolution::STANDARD);
    states[0].rate = solver.ensembles(&states, &[input])[0].rate;
    let gaussian = solver.ensembles(&states, &[input]).remove(0);
    let solution = Solution::new(circuit.clone());
    let extra = solution.working_point(0).rate - gaussian.rate;
    assert_near(extra, gaussian.static_chi[2] * input.kappa_3, 0.1);
    // A Poisson drive is white.
    assert!(solution.sweep.states[0].colour.abs() < 1e-12);
}

#[test]
fn cutting_a_population_into_parts_changes_nothing() {
    let whole = Solution::new(balanced(3.0));
    let parts = [vec![(800.0, 80.0, 0.1); 10], vec![(500.0, 50.0, -0.6); 4]].concat();
    let cut = Solution::new(circuit(
        &[&parts[..8], &[(400.0, 40.0, 0.1); 4], &parts[10..]].concat(),
        3.0,
        34.0,
        7.8,
    ));
    assert_near(cut.working_point(15).rate, whole.working_point(1).rate, 1e-6);
    let [whole, cut] = [&whole, &cut].map(|one| one.fluctuations().unwrap().covariances(0.5, 20));
    for (found, known) in cut.between(9, 15).into_iter().zip(whole.between(0, 1)) {
        assert!((found - known).abs() < 1e-10);
    }
}

#[test]
fn the_state_is_the_one_reached_from_silence_and_another_is_reported() {
    let excitatory = circuit(&[(4000.0, 400.0, 0.12)], 1.0, 5.0, 4.0);
    let solution = Solution::new(excitatory.clone());
    assert!(solution.working_point(0).rate < 1e-4);
    assert!(solution.other_state.is_some_and(|rates| rates[0] > 0.2));
    assert_eq!(causes(excitatory), [Cause::SeveralStates]);
}

#[test]
fn two_rivals_have_an_unstable_draw() {
    let mut rivals = circuit(&[(1000.0, 200.0, -0.3); 2], 1.0, 25.0, 5.0);
    (0..2).for_each(|a| rivals.populations[a].projections[a].indegree = 0.0);
    assert_eq!(Solution::new(rivals.clone()).unstable_poles(), Ok(1));
    assert_eq!(causes(rivals), [Cause::SeveralStates, Cause::Unstable]);
}

#[test]
fn each_limit_is_named() {
    let lone = |dc, sigma| circuit(&[(100.0, 0.0, 0.0)], 1.0, dc, sigma);
    assert_eq!(causes(balanced(3.0)), []);
    let ringing = [Cause::EdgeOfStability, Cause::LongRinging, Cause::LargeFluctuations];
    assert_eq!(causes(balanced(6.0)), ringing);
    assert_eq!(causes(balanced(14.0)), [Cause::Unstable]);
    assert_eq!(causes(lone(20.0, 1.0)), [Cause::ClockLike]);
    assert_eq!(causes(lone(20.0, 0.0)), [Cause::ClockLike]);
    assert_eq!(causes(lone(10.0, 0.0)), []);
    assert_eq!(causes(lone(14.9, 0.3)), [Cause::LargeInputs]);
    let mut coarse = Circuit { step: 1.0, ..lone(15.0, 5.0) };
    coarse.populations[0].neuron.tau_s = 0.25;
    assert_eq!(causes(coarse), [Cause::LongStep]);
}

#[test]
fn a_silent_population_leaves_the_others_as_they_were() {
    let mut circuit =
        circuit(&[(8000.0, 800.0, 0.1), (2000.0, 200.0, -0.6), (100.0, 50.0, 0.3)], 3.0, 34.0, 7.8);
    circuit.populations[2].dc = -500.0;
    let (with, without) = (Solution::new(circuit), Solution::new(balanced(3.0)));
    assert_eq!(with.working_point(2).rate, 0.0);
    assert_near(with.working_point(0).rate, without.working_point(0).rate, 1e-3);
    assert!(
        with.fluctuations().unwrap().covariances(0.5, 4).between(0, 2).iter().all(|&c| c == 0.0)
    );
}
