//! The wiring follows its rule, and threads change no bit.

use super::lists::SynapseLists;
use super::regenerated::Buffers;
use super::*;
use crate::neurons::lif::LifConstants;
use crate::numerics::chi_squared::assert_follows;
use crate::numerics::discrete::poisson;

/// The chances of three delays, which lie in different stages of a list, and their steps.
const DELAYS: [f64; 3] = [0.7, 0.05, 0.25];
const STEPS: [usize; 3] = [2, 17, 19];

fn delay_pmf() -> Vec<f64> {
    let chance = |steps| STEPS.iter().position(|&own| own == steps).map_or(0.0, |k| DELAYS[k]);
    (2..=19).map(chance).collect()
}

/// Two populations of `size`, the second inhibitory, each neuron with `indegree` inputs from both.
fn design(is_stored: bool, size: u32, indegree: f64, delay_pmf: &[f64]) -> Design {
    let input = |source, weight_mv| InputDesign {
        source,
        indegree,
        weight_mv,
        min_delay: 2,
        delay_pmf: delay_pmf.to_vec(),
    };
    let population = PopulationDesign {
        size,
        constants: LifConstants { tau_m_ms: 2.0, tau_s_ms: 2.0, threshold_mv: 15.0, reset_mv: 0.0 },
        refractory: 20,
        drives: vec![(1.0, 0.7)],
        inputs: vec![input(0, 1.0), input(1, -2.0)],
    };
    let weight_spread = if delay_pmf.len() > 1 { 0.2 } else { 0.0 };
    Design { dt_ms: 0.1, is_stored, weight_spread, populations: vec![population; 2] }
}

/// `[source][delay][target]`: the weights among the first population. It is one partition.
fn measured_weights(design: &Design) -> Vec<Vec<Vec<f32>>> {
    let (own, weights) = (&design.populations[0], WeightLevels::new(design.weight_spread));
    let (size, mut stream) = (own.size as usize, Stream::new(1, [0; 3]));
    let mut stored = SynapseLists::new(design, 0, [0, own.size], &mut stream).unwrap();
    while design.is_stored && stored.wire().is_some() {}
    let regenerated = RegeneratedInput::new(&own.inputs[0], own.inputs[0].indegree, 1.0);
    let (mut histories, mut step) = ([History::new(19), History::new(19)], 0);
    let mut response = |source: u32| {
        histories[0].extend(&[source]);
        let at_delay = |_| {
            let mut input = vec![0.0; size.next_multiple_of(128)];
            if design.is_stored {
                stored.deliver(step, &histories, &weights, &mut input);
            } else {
                let buffers = &mut Buffers::default();
                regenerated.deliver((7, step), &histories, &weights, buffers, &mut input[..size]);
            }
            histories.iter_mut().for_each(History::end_step);
            step += 1;
            input[..size].to_vec()
        };
        (0..21).map(at_delay).collect::<Vec<_>>()
    };
    let all: Vec<_> = (0..own.size).map(&mut response).collect();
    assert_eq!(response(3), all[3], "a synapse changed between two spikes");
    let others = || (0..21).filter(|steps| !STEPS.contains(steps));
    assert!(all.iter().all(|to| others().all(|steps| to[steps].iter().all(|&w| w == 0.0))));
    all.into_iter().map(|to| STEPS.map(|steps| to[steps].clone()).into()).collect()
}

#[test]
fn a_pair_has_an_independent_poisson_number_of_synapses_at_each_delay() {
    let design = Design { weight_spread: 0.0, ..design(false, 500, 400.0, &delay_pmf()) };
    let counts = measured_weights(&design);
    let up_to_three = |mean: f64| {
        let mut pmf = [0.0; 4];
        poisson(mean).into_iter().for_each(|(count, p)| pmf[count.min(3) as usize] += p);
        pmf
    };
    // The two synapses that are compared differ in their delay, their source or their target.
    for [sources, delay, targets] in [[0, 2, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1]] {
        let [first, second] = [0, delay].map(|delay| up_to_three(0.8 * DELAYS[delay]));
        let both: Vec<f64> = first.iter().flat_map(|a| second.map(|b| a * b)).collect();
        let mut pairs = (0..250).flat_map(|s| (0..250).map(move |t| (2 * s, 2 * t)));
        assert_follows(&both, 250 * 250, || {
            let (s, t) = pairs.next().unwrap();
            let count = |weight: f32| (weight as usize).min(3);
            4 * count(counts[s][0][t]) + count(counts[s + sources][delay][t + targets])
        });
    }
    // Out-degrees scatter as a Poisson count does. The variance of 500 has an error of 6%.
    let excess = |to: &Vec<Vec<f32>>| to.iter().flatten().sum::<f32>() - 400.0;
    let variance = counts.iter().map(|to| excess(to) * excess(to)).sum::<f32>() / 500.0;
    assert!((variance / 400.0 - 1.0).abs() < 0.25, "{variance}");
}

#[test]
fn stored_synapses_keep_their_indegree_and_have_independent_weights_and_delays() {
    let weights = measured_weights(&design(true, 500, 100.0, &delay_pmf()));
    let mut classes = Vec::new();
    for target in 0..500 {
        for (source, to) in weights.iter().enumerate() {
            let synapses: Vec<_> = (0..3).filter(|&delay| to[delay][target] != 0.0).collect();
            assert!(synapses.len() <= usize::from(source != target));
            // The quartiles of the weight.
            let quartile = |w: f32| [0.865, 1.0, 1.135].partition_point(|&edge| edge < w);
            classes.extend(synapses.iter().map(|&delay| 4 * delay + quartile(to[delay][target])));
        }
        assert_eq!(classes.len(), 100 * (target + 1));
    }
    let pmf: Vec<f64> = DELAYS.iter().flat_map(|p| [p / 4.0; 4]).collect();
    assert_follows(&pmf, classes.len(), || classes.pop().unwrap());
}

#[test]
fn the_spikes_are_the_same_on_any_number_of_threads() {
    for design in [
        design(true, 5001, 50.0, &[1.0]),
        design(true, 5001, 200.0, &[1.0]),
        design(true, 5001, 50.0, &delay_pmf()),
        design(false, 10_001, 50.0, &delay_pmf()),
    ] {
        let spikes = |threads: usize| {
            let stream = |k| Stream::new(1, [0, 0, k]);
            let mut network = Network::new(design.clone(), 600, &stream).unwrap();
            let mut spikes = Vec::new();
            while spikes.len() < 600 {
                network.advance(threads, &mut |_, fired| {
                    spikes.push(fired.iter().map(|own| own.to_vec()).collect::<Vec<_>>());
                    true
                });
            }
            assert_eq!(network.scratches.len() > 1, threads > 1);
            spikes
        };
        let alone = spikes(1);
        assert!(alone[500..].iter().flatten().flatten().count() > 1000);
        assert!(spikes(2) == alone && spikes(5) == alone);
    }
}
