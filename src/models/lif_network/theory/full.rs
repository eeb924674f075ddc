//! The full theory: that of `lif-circuit`, which fits nothing, applied to this network.

use std::f64::consts::TAU;

use super::super::quantities::{self as q, PAIRS};
use super::super::{Parameters, Protocol, currents};
use super::WorkingPoint;
use crate::estimators::covariance::tapered_sum;
use crate::experiment::{Quantities, QuantitySpec};
use crate::neurons::circuit::{
    Circuit, Drive, Extent, Fluctuations, Neuron, Population, Projection, Solution,
};
use crate::numerics::grid;
use crate::plot::Curve;

/// The finest spacing at which the theory's frequencies give an impulse response, in ms.
const IMPULSE_SPACING: f64 = 0.3;

pub fn quantities(p: &Parameters) -> Quantities {
    let (solution, mut found) = (Solution::new(circuit(p)), Quantities::default());
    found.add(q::RATE.scalar(1e3 * solution.working_point(0).rate));
    let fluctuations = match p.protocol {
        Protocol::Network => solution.fluctuations().and_then(|all| all.up_to(p.max_lag_bins())),
        Protocol::Impulse => solution.fluctuations(),
    };
    match (fluctuations, p.protocol) {
        (Ok(fluctuations), Protocol::Network) => add_network(&mut found, p, fluctuations),
        (Ok(_), Protocol::Impulse) => add_impulse(&mut found, p, &solution),
        (Err(_), _) => {}
    }
    let mut out = Quantities::default();
    for spec in q::twinned() {
        if let Some(mut quantity) = found.quantities.remove(spec.name.as_ref()) {
            let twin = q::twin(spec);
            (quantity.name, quantity.label) = (twin.name.into(), twin.label.into());
            out.add(quantity);
        }
    }
    if p.protocol == Protocol::Network {
        let ranked = || (0..).map(f64::from).zip(&solution.poles);
        out.add(q::FULL_POLE_GROWTH.curve(ranked().map(|(k, s)| (k, 1e3 * s.re)).collect()));
        out.add(
            q::FULL_POLE_FREQUENCY.curve(ranked().map(|(k, s)| (k, 1e3 * s.im / TAU)).collect()),
        );
    }
    add_limits(&mut out, p, &solution, fluctuations.err());
    out
}

/// The network as it is simulated: with its drive, and whatever rate that gives.
fn circuit(p: &Parameters) -> Circuit {
    let rates = WorkingPoint::new(p).drive;
    let weights = [p.external_weight_mv, -p.relative_inhibition * p.external_weight_mv];
    let projection = |b: usize| Projection {
        indegree: f64::from(p.indegrees()[b]),
        weight: p.weights()[b],
        delay: p.delay_ms,
    };
    let population = |(name, size): (&str, u32)| Population {
        name: name.into(),
        size: f64::from(size),
        neuron: Neuron {
            tau_m: p.tau_m_ms,
            tau_s: p.tau_s_ms,
            refractory: p.refractory_ms,
            threshold: p.threshold_mv,
            reset: p.reset_mv,
        },
        dc: 0.0,
        drives: (0..2).map(|x| Drive { weight: weights[x], rate: rates[x] }).collect(),
        projections: (0..2).map(projection).collect(),
    };
    Circuit {
        populations: ["e", "i"].into_iter().zip(p.sizes()).map(population).collect(),
        fixed_indegree: true,
        weight_spread: 0.0,
        delay_spread: 0.0,
        step: p.dt_ms,
    }
}

/// Binned, tapered and averaged as the simulation's are.
fn add_network(out: &mut Quantities, p: &Parameters, fluctuations: Fluctuations) {
    let longest = p.max_lag_bins();
    let lags = grid::multiples(-(longest as i64)..=longest as i64, p.bin_ms);
    let found = fluctuations.covariances(p.bin_ms, longest);
    let in_hz2 = |values: &[f64]| values.iter().map(|value| 1e6 * value).collect::<Vec<_>>();
    let spikes = PAIRS.map(|(a, b)| in_hz2(&found.between(a, b)));
    let own = [0, 1].map(|a| in_hz2(found.of_one_neuron(a)));
    let share = f64::from(p.n_inhibitory) / f64::from(p.neurons());
    let auto: Vec<f64> = own[0].iter().zip(&own[1]).map(|(e, i)| e + share * (i - e)).collect();

    let (variance, silent) = (tapered_sum(&auto), "the neurons are silent");
    let fano = q::FANO_FACTOR.scalar(p.bin_ms / 1e3 * variance / out.value(&q::RATE));
    out.add(fano.or_undefined(silent));
    for (spec, a, b) in q::CORRELATIONS {
        out.add(spec.scalar(tapered_sum(&spikes[2 * a + b]) / variance).or_undefined(silent));
    }
    out.add(q::AUTOCOVARIANCE.curve(Curve::new(lags.clone(), auto)));
    let currents = currents::covariances(p, &spikes, &own);
    q::add_covariances(out, &lags, spikes, currents);
    // So far a caveat can only say that a value is impossible. This says why.
    for caveat in out.quantities.values_mut().filter_map(|quantity| quantity.caveat.as_mut()) {
        *caveat += "; the covariances have not died away by the longest lag";
    }
    if let Some(why) = fluctuations.trough_caveat(0, found.of_one_neuron(0)) {
        out.caveat(&q::AUTOCOVARIANCE, why);
    }
}

/// As it is measured: the tails of earlier impulses add up, and the second half of the period is
/// the baseline.
fn add_impulse(out: &mut Quantities, p: &Parameters, solution: &Solution) {
    let period = p.impulse_period_ms;
    let samples = (period / IMPULSE_SPACING) as usize;
    let (spacing, periods) = (period / samples as f64, (5.0 * p.tau_m_ms / period).ceil() as usize);
    let single = solution.impulse_response(0, p.impulse_mv, spacing, periods * samples);
    let rates: Vec<f64> =
        (0..samples).map(|k| 1e3 * single[k..].iter().step_by(samples).sum::<f64>()).collect();
    let (early, late) = rates.split_at(samples / 2);
    let baseline = late.iter().sum::<f64>() / late.len() as f64;
    let times = grid::multiples(1..=early.len() as i64, spacing);
    let response = Curve::new(times, early.iter().map(|rate| rate - baseline).collect());
    out.add(q::IMPULSE_RESPONSE.curve(response));
}

/// One short note for all, since this model's lessons are about the paper's theory.
fn add_limits(out: &mut Quantities, p: &Parameters, solution: &Solution, missing: Option<&str>) {
    let limits = solution.limits(p.max_lag_ms);
    let extent = |spec: &QuantitySpec| match spec.name.as_ref() {
        name if name == q::RATE.name || name == q::IMPULSE_RESPONSE.name => Extent::Everything,
        _ if spec.axes()[0].is_empty() => Extent::Integrals,
        _ => Extent::Fluctuations,
    };
    for limit in &limits {
        for spec in q::twinned().filter(|spec| extent(spec) <= limit.extent) {
            out.caveat(&q::twin(spec), limit.caveat);
        }
        if limit.extent >= Extent::Fluctuations {
            out.caveat(&q::FULL_POLE_GROWTH, limit.caveat);
            out.caveat(&q::FULL_POLE_FREQUENCY, limit.caveat);
        }
    }
    let doubts: Vec<_> = limits.iter().map(|limit| limit.caveat).collect();
    let note = match missing {
        Some(why) => format!("The full theory has no curves here: {why}."),
        None if doubts.is_empty() => return,
        None => format!("The full theory is only rough here: {}.", doubts.join("; ")),
    };
    out.note(q::FULL_THEORY_IN_DOUBT, note);
}
