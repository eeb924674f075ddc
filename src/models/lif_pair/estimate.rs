//! The simulated quantities. Those of the paper are formed in each trial and then averaged; a
//! trial in which one is undefined is left out of its mean.

use super::density::DensityBins;
use super::input::Input;
use super::quantities::{self as q, NO_INPUT};
use super::simulation::{Block, Drive, Timing};
use super::theory::Moments;
use super::{Parameters, Protocol, correlogram};
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::estimators::intervals::cv_floor;
use crate::experiment::{Quantities, QuantitySpec, Sums};
use crate::models::common::averages;
use crate::numerics::grid;
use crate::plot::Curve;

const NO_SPIKES: &str = "a neuron's count never varied: it was silent, or the run is too short";

/// An estimator for one trial, and why it may be undefined.
type Estimator = (&'static QuantitySpec, fn(&Parameters, &Block) -> f64, &'static str);

static ESTIMATORS: [Estimator; 7] = [
    (&q::RATE, |p, trial| trial.spikes / (2.0 * seconds(p, trial.ticks)), NO_SPIKES),
    (
        &q::CV,
        |_, trial| mean(trial.intervals.map(|intervals| intervals.cv())),
        "a neuron fired fewer than three spikes in every trial",
    ),
    (&q::SYNCHRONY, |_, trial| trial.bins.correlation(), NO_SPIKES),
    (&q::CORRELATION, |_, trial| trial.windows.correlation(), NO_SPIKES),
    (&q::FREE_MEAN, |p, trial| p.rest_mv + mean(trial.free.means()), NO_INPUT),
    (&q::FREE_SD, |_, trial| mean(trial.free.variances().map(f64::sqrt)), NO_INPUT),
    (
        &q::INPUT_CORRELATION,
        // Without input, all that moves is the decay from the start.
        |p, trial| if Input::new(p).nu > 0.0 { trial.free.correlation() } else { f64::NAN },
        NO_INPUT,
    ),
];

fn mean([first, second]: [f64; 2]) -> f64 {
    first.midpoint(second)
}

fn seconds(p: &Parameters, ticks: f64) -> f64 {
    ticks * Timing::new(p).tick_ms / 1e3
}

fn means(sums: &[f64]) -> Vec<f64> {
    averages::means(sums, sums.len() / 2)
}

pub fn summary(p: &Parameters, sums: &Sums) -> Sums {
    let trial = Block::from_sums(sums);
    Sums::default()
        .with(
            "scalars",
            averages::summands(ESTIMATORS.map(|(_, estimator, _)| estimator(p, &trial))),
        )
        .with("cross", averages::summands(cross_correlation(&trial)))
        .with("volleys", [trial.volleys[0], trial.volleys[1], trial.ticks])
        .with("counts", [trial.spikes, trial.intervals[0].0[0], trial.intervals[1].0[0]])
        .with("bins", trial.bins.0)
        .with("windows", trial.windows.0)
        .with("products", correlogram::summary(p, &trial))
        .with("protocol", trial.protocol)
}

/// From lag 0 up, with both directions pooled.
fn cross_correlation(trial: &Block) -> Vec<f64> {
    let at = |(lag, products): (usize, &f64)| {
        let overlap = trial.bins.0[0] - trial.opening * lag as f64;
        match lag {
            0 => trial.bins.correlation(),
            _ if overlap > 0.0 => trial.bins.shifted_correlation(products / (2.0 * overlap)),
            _ => f64::NAN,
        }
    };
    trial.products.iter().enumerate().map(at).collect()
}

pub fn quantities(p: &Parameters, sums: &Sums) -> Quantities {
    let mut out = Quantities::default();
    for ((spec, _, reason), value) in ESTIMATORS.into_iter().zip(means(sums.get("scalars"))) {
        out.add(spec.scalar(value).or_undefined(reason));
    }
    let half = means(sums.get("cross"));
    let lags = 1 - half.len() as i64..half.len() as i64;
    let values: Vec<f64> = lags.clone().map(|lag| half[lag.unsigned_abs() as usize]).collect();
    let [bins, windows] = ["bins", "windows"].map(|name| PairMoments::from_slice(sums.get(name)));
    // Away from lag 0 both directions are pooled, as if there were twice the bins.
    let floor = |(lag, &rho)| match lag {
        0 => bins.correlation_floor(rho),
        _ => PairMoments(bins.0.map(|sum| 2.0 * sum)).correlation_floor(rho),
    };
    let floors: Vec<ErrorFloor> = lags.clone().zip(&values).map(floor).collect();
    let cross = Curve::new(grid::multiples(lags, p.synchrony_bin_ms), values);
    out.add(q::CROSS_CORRELATION.curve(cross).floors(floors).or_undefined(NO_SPIKES));
    for (spec, counts) in [(&q::SYNCHRONY, bins), (&q::CORRELATION, windows)] {
        out.set_floors(spec, [counts.correlation_floor(out.value(spec))]);
    }
    if let ([spikes, first, second], [.., ticks]) = (sums.get("counts"), sums.get("volleys")) {
        // A spike of both neurons at once is one event.
        let size = 1.0 + bins.correlation().max(0.0);
        let rate = ErrorFloor::count(spikes / size, size / (2.0 * seconds(p, *ticks)));
        out.set_floors(&q::RATE, [rate]);
        out.set_floors(&q::CV, [cv_floor(2.0 * first.min(*second))]);
    }

    if let [volleys, fired, ticks] = *sums.get("volleys")
        && Drive::new(p).single_volleys > 0.0
    {
        out.add(q::RESPONSE.scalar(fired / (2.0 * volleys)).or_undefined("no volley arrived"));
        out.add(q::DRIVEN_RATE.scalar(fired / (2.0 * seconds(p, ticks))));
        // A volley reaches both neurons, so it is one try.
        out.set_floors(&q::RESPONSE, [ErrorFloor::fraction(fired / 2.0, volleys)]);
        out.set_floors(&q::DRIVEN_RATE, [ErrorFloor::count(fired / 2.0, 1.0 / seconds(p, ticks))]);
    }
    if start_shows(p) {
        for spec in [&q::FREE_MEAN, &q::FREE_SD, &q::INPUT_CORRELATION] {
            out.caveat(
                spec,
                "it includes the decay from the start, which the warm-up should outlast",
            );
        }
    }
    match p.protocol {
        Protocol::Spikes => {}
        Protocol::Density => {
            let [volleys, fired] = [0, 1].map(|k| sums.get("volleys")[k]);
            let response = ErrorFloor::fraction(fired / 2.0, volleys);
            DensityBins::new(p).report(sums.get("protocol"), response, &mut out);
        }
        Protocol::Correlogram => correlogram::report(p, sums, &mut out),
        Protocol::Kick => kick_response(p, sums.get("protocol"), &mut out),
    }
    out
}

/// Whether the way from the reset, where a trial starts, adds over 1% to the free variance.
fn start_shows(p: &Parameters) -> bool {
    let free = Moments::free(p, &Input::new(p));
    let left = (free.mean - p.reset_mv) * libm::exp(-1e3 * p.warmup_s / p.tau_m_ms);
    let share_of_trial = (0.5 * p.tau_m_ms / (1e3 * p.duration_s)).min(1.0);
    left * left * share_of_trial > 0.01 * free.sd * free.sd
}

/// The first half of the period is the response, and the second its baseline.
fn kick_response(p: &Parameters, sums: &[f64], out: &mut Quantities) {
    const SHORT: &str = "the run is shorter than a period of the kicks";
    let timing = Timing::new(p);
    let width = timing.ms(timing.sample);
    // The spikes of one neuron in one sample, at each phase.
    let counts: Vec<f64> = means(sums).into_iter().map(|both| both / 2.0).collect();
    let (early, late) = counts.split_at(counts.len() / 2);
    let baseline = late.iter().sum::<f64>() / late.len() as f64;
    let extra = || early.iter().map(|count| count - baseline);
    let so_far: Vec<f64> = extra()
        .scan(0.0, |sum, extra| {
            *sum += extra;
            Some(*sum)
        })
        .collect();
    out.add(q::KICK_GAIN.scalar(extra().sum()).or_undefined(SHORT));

    let (spikes, samples) = sums.split_at(counts.len());
    let mean_floor = |phases: std::ops::Range<usize>| {
        let samples: f64 = samples[phases.clone()].iter().sum();
        ErrorFloor::count(spikes[phases].iter().sum(), 0.5 / samples)
    };
    let baseline_floor = mean_floor(early.len()..counts.len());
    let sum_floor =
        |phases: usize| mean_floor(0..phases).plus(baseline_floor).scaled(phases as f64);
    out.set_floors(&q::KICK_GAIN, [sum_floor(early.len())]);

    let mut add = |spec: &QuantitySpec, offset: f64, values| {
        let times = (0..early.len()).map(|k| grid::tidy((k as f64 + offset) * width)).collect();
        out.add(spec.curve(Curve::new(times, values)).or_undefined(SHORT));
    };
    add(&q::KICK_RESPONSE, 0.5, extra().map(|count| 1e3 * count / width).collect());
    add(&q::KICK_SPIKES_SO_FAR, 1.0, so_far);
    let rate_floor = |k: usize| mean_floor(k..k + 1).plus(baseline_floor).scaled(1e3 / width);
    out.set_floors(&q::KICK_RESPONSE, (0..early.len()).map(rate_floor));
    out.set_floors(&q::KICK_SPIKES_SO_FAR, (1..=early.len()).map(sum_floor));
    if 0.5 * p.kick_period_ms < p.refractory_ms + p.tau_m_ms {
        for spec in [&q::KICK_GAIN, &q::KICK_RESPONSE, &q::KICK_SPIKES_SO_FAR] {
            out.caveat(spec, "the response may last into its baseline, so lengthen kick_period_ms");
        }
    }
}
