//! The theory of [`crate::neurons::circuit`], as this model's quantities.

use std::f64::consts::TAU;

use super::Parameters;
use super::parameters::ConnectionRule;
use super::quantities as q;
use crate::estimators::covariance::{population_spectrum, tapered_sum};
use crate::experiment::{NoteId, Quantities, QuantitySpec};
use crate::neurons::circuit::{
    self, Cause, Circuit, Drive, Extent, Fluctuations, Neuron, Population, Projection, Solution,
    WorkingPoint,
};
use crate::numerics::complex::{abs, arg};
use crate::plot::Curve;

const HZ_PER_KHZ: f64 = 1e3;

/// Rough rates and inputs, which follow a slider until [`complete`] replaces them.
pub fn first_estimate(p: &Parameters) -> Quantities {
    let mut out = Quantities::default();
    for (name, point) in p.populations.iter().zip(circuit::first_estimate(&describe(p))) {
        add_working_point(&mut out, name, point);
    }
    for quantity in out.quantities.values_mut() {
        quantity.caveat = Some("a first estimate, while the theory is computed".into());
    }
    out
}

pub fn complete(p: &Parameters) -> Quantities {
    let (solution, mut out) = (Solution::new(describe(p)), Quantities::default());
    for (a, name) in p.populations.iter().enumerate() {
        add_working_point(&mut out, name, solution.working_point(a));
        add_response(&mut out, name, &solution, a);
    }
    add_poles(&mut out, &solution);
    match solution.fluctuations().and_then(|found| found.up_to(p.max_lag_bins())) {
        Ok(fluctuations) => add_fluctuations(&mut out, p, &solution, fluctuations),
        Err(why) => {
            let scalars = [&q::RATE_SD, &q::CV, &q::FANO_FACTOR, &q::CORRELATION];
            for spec in scalars.into_iter().flat_map(|family| q::members_of(p, family)) {
                out.add(spec.scalar(f64::NAN).or_undefined(why));
            }
        }
    }
    add_limits(&mut out, p, &solution);
    out
}

fn describe(p: &Parameters) -> Circuit {
    let population = |(a, name): (usize, &String)| {
        let own = p.population(a);
        let drive = |&(weight, rate_hz): &(f64, f64)| Drive { weight, rate: rate_hz / HZ_PER_KHZ };
        let projection = |b| {
            let found = p.projection(a, b);
            Projection { indegree: found.indegree, weight: found.weight_mv, delay: found.delay_ms }
        };
        Population {
            name: name.clone(),
            size: f64::from(own.size),
            neuron: Neuron {
                tau_m: own.tau_m_ms,
                tau_s: own.tau_s_ms,
                refractory: own.refractory_ms,
                threshold: own.threshold_mv,
                reset: own.reset_mv,
            },
            dc: own.dc_mv,
            drives: own.drives.iter().map(drive).collect(),
            projections: (0..p.count()).map(projection).collect(),
        }
    };
    Circuit {
        populations: p.populations.iter().enumerate().map(population).collect(),
        fixed_indegree: p.connection_rule == ConnectionRule::FixedIndegree,
        weight_spread: p.weight_spread,
        delay_spread: p.delay_spread,
        step: p.dt_ms,
    }
}

fn add_working_point(out: &mut Quantities, name: &str, point: WorkingPoint) {
    out.add(q::RATE.of(&[name]).scalar(HZ_PER_KHZ * point.rate));
    out.add(q::INPUT_MEAN.of(&[name]).scalar(point.input_mean));
    out.add(q::INPUT_SIGMA.of(&[name]).scalar(point.input_sigma));
}

fn add_response(out: &mut Quantities, name: &str, solution: &Solution, a: usize) {
    let (frequencies, mut gains, mut phases) = (q::frequencies_hz(), Vec::new(), Vec::new());
    for hz in &frequencies {
        let response = solution.response(a, hz / HZ_PER_KHZ);
        gains.push(response.map_or(f64::NAN, |chi| HZ_PER_KHZ * abs(chi)));
        phases.push(response.filter(|_| !solution.is_silent(a)).map_or(f64::NAN, arg));
    }
    let why =
        if solution.is_silent(a) { silent(name) } else { format!("{name} fires like a clock") };
    for (spec, values) in [(&q::GAIN, gains), (&q::PHASE, phases)] {
        out.add(spec.of(&[name]).curve(Curve::new(frequencies.clone(), values)).or_undefined(&why));
    }
}

fn add_poles(out: &mut Quantities, solution: &Solution) {
    match solution.unstable_poles() {
        Ok(count) => {
            let ranked = || (0..).map(f64::from).zip(solution.poles.iter().map(|s| HZ_PER_KHZ * s));
            out.add(q::UNSTABLE_POLES.scalar(f64::from(count)));
            out.add(q::POLE_GROWTH.curve(ranked().map(|(rank, s)| (rank, s.re)).collect()));
            out.add(
                q::POLE_FREQUENCY.curve(ranked().map(|(rank, s)| (rank, s.im / TAU)).collect()),
            );
        }
        Err(why) => out.add(q::UNSTABLE_POLES.scalar(f64::NAN).or_undefined(why)),
    }
}

/// Binned, tapered and windowed as the simulation's are.
fn add_fluctuations(
    out: &mut Quantities,
    p: &Parameters,
    solution: &Solution,
    found: Fluctuations,
) {
    let (covariances, lags) = (found.covariances(p.bin_ms, p.max_lag_bins()), p.lags_ms());
    let in_hz2 = |values: &[f64]| -> Vec<f64> { values.iter().map(|value| 1e6 * value).collect() };
    let (bin_s, frequencies) = (p.bin_ms / 1e3, q::frequencies_hz());
    let mut variances = Vec::new();
    for (a, name) in p.populations.iter().enumerate() {
        let (auto, cross) =
            (in_hz2(covariances.of_one_neuron(a)), in_hz2(&covariances.between(a, a)));
        let (rate, parts) = (HZ_PER_KHZ * solution.working_point(a).rate, [name.as_str()]);
        variances.push(if solution.is_silent(a) { f64::NAN } else { tapered_sum(&auto) });
        out.add(q::RATE_SD.of(&parts).scalar(HZ_PER_KHZ * found.rate_sd(a, 1e3 * p.duration_s)));
        out.add(q::CV.of(&parts).scalar(found.cv(a)).or_undefined(silent(name)));
        let fano = q::FANO_FACTOR.of(&parts).scalar(bin_s * variances[a] / rate);
        out.add(fano.or_undefined(silent(name)));
        let power =
            population_spectrum([&auto, &cross], f64::from(p.sizes[a]), bin_s, &frequencies);
        out.add(q::SPECTRUM.of(&parts).curve(Curve::new(frequencies.clone(), power)));
        out.add(q::AUTOCOVARIANCE.of(&parts).curve(Curve::new(lags.clone(), auto)));
    }
    for (a, b) in p.pairs() {
        let (names, cross) =
            ([a, b].map(|k| p.populations[k].as_str()), in_hz2(&covariances.between(a, b)));
        let correlation = tapered_sum(&cross) / (variances[a].sqrt() * variances[b].sqrt());
        let why = [a, b].into_iter().find(|&k| solution.is_silent(k)).map_or_else(
            || "an autocovariance has no positive area".into(),
            |k| silent(&p.populations[k]),
        );
        out.add(q::CORRELATION.of(&names).scalar(correlation).or_undefined(why));
        out.add(q::COVARIANCE.of(&names).curve(Curve::new(lags.clone(), cross)));
    }
    // So far a caveat can only say that a value is impossible. This says why.
    for caveat in out.quantities.values_mut().filter_map(|quantity| quantity.caveat.as_mut()) {
        *caveat += "; the covariances have not died away by the longest lag";
    }
    for (a, name) in p.populations.iter().enumerate() {
        if let Some(why) = found.trough_caveat(a, covariances.of_one_neuron(a)) {
            out.caveat(&q::AUTOCOVARIANCE.of(&[name]), why);
        }
    }
}

fn silent(name: &str) -> String {
    format!("{name} is silent")
}

/// A note for each limit that the circuit has passed, and a caveat beside each number that it spoils.
fn add_limits(out: &mut Quantities, p: &Parameters, solution: &Solution) {
    let families: [(Extent, &[&QuantitySpec]); 3] = [
        (Extent::Integrals, &[&q::FANO_FACTOR, &q::CORRELATION]),
        (
            Extent::Fluctuations,
            &[
                &q::CV,
                &q::AUTOCOVARIANCE,
                &q::COVARIANCE,
                &q::SPECTRUM,
                &q::POLE_GROWTH,
                &q::POLE_FREQUENCY,
            ],
        ),
        (
            Extent::Everything,
            &[
                &q::RATE,
                &q::RATE_SD,
                &q::INPUT_MEAN,
                &q::INPUT_SIGMA,
                &q::GAIN,
                &q::PHASE,
                &q::UNSTABLE_POLES,
            ],
        ),
    ];
    for limit in solution.limits(p.max_lag_ms) {
        let spoilt = families.iter().filter(|(extent, _)| *extent <= limit.extent);
        for family in spoilt.flat_map(|(_, families)| *families) {
            q::members_of(p, family).iter().for_each(|spec| out.caveat(spec, limit.caveat));
        }
        out.note(note_id(limit.cause), limit.note);
    }
}

fn note_id(cause: Cause) -> NoteId {
    match cause {
        Cause::NoConvergence => q::NO_CONVERGENCE,
        Cause::SeveralStates => q::SEVERAL_STATES,
        Cause::Unstable => q::UNSTABLE,
        Cause::EdgeOfStability => q::EDGE_OF_STABILITY,
        Cause::LongRinging => q::LONG_RINGING,
        Cause::LargeFluctuations => q::LARGE_FLUCTUATIONS,
        Cause::ClockLike => q::CLOCK_LIKE,
        Cause::LargeInputs => q::LARGE_INPUTS,
        Cause::WideSpread => q::WIDE_SPREAD,
        Cause::CoarseGrids => q::COARSE_GRIDS,
        Cause::LongStep => q::LONG_STEP,
    }
}
