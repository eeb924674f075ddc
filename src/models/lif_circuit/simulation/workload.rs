//! From the parameters to the kernel's design, and the memory and time that it needs.

use super::super::estimate::layout;
use super::super::parameters::{ConnectionRule, Parameters, path};
use super::network::{Design, InputDesign, Network, PopulationDesign};
use super::timing::Timing;
use crate::estimators::units::UnitCounter;
use crate::experiment::{Error, JobPlan, Workload};
use crate::neurons::clock::exact_steps;
use crate::neurons::lif::LifConstants;
use crate::text::format::rounded;

/// The joint pmf of two Poisson counts grows with their means; this keeps it to a million terms.
const MAX_EVENTS_PER_STEP: f64 = 2000.0;
/// Regenerated synapses take no memory, but beyond this one step would take seconds.
const MAX_SYNAPSES: f64 = 1e11;
/// Each delay of each pair of populations has a table.
const MAX_DELAYS: u32 = 1_000_000;
/// The rate for which room is counted for recent spikes, and the one that the time is guessed at.
const HIGH_RATE_KHZ: f64 = 0.1;
const USUAL_RATE_KHZ: f64 = 0.01;

pub fn design(p: &Parameters) -> Result<Design, Error> {
    let connected = || p.pairs().map(|(a, b)| p.projection(a, b)).filter(|to| to.is_connected());
    let delays: u32 =
        connected().map(|to| p.delay_range(to.delay_ms)).map(|[min, max]| max - min + 1).sum();
    if delays > MAX_DELAYS {
        let message = format!(
            "{} gives the pairs of populations {delays} different delays, and the limit is {MAX_DELAYS}; lower it or raise dt_ms",
            p.delay_spread
        );
        return Err(Error::new("delay_spread", message));
    }
    Ok(Design {
        dt_ms: p.dt_ms,
        is_stored: p.connection_rule == ConnectionRule::FixedIndegree,
        weight_spread: p.weight_spread,
        populations: (0..p.count()).map(|a| population(p, a)).collect::<Result<_, _>>()?,
    })
}

fn population(p: &Parameters, a: usize) -> Result<PopulationDesign, Error> {
    let own = p.population(a);
    let events = |rate_hz: f64| rate_hz * p.dt_ms / 1e3;
    if let Some(x) = own.drives.iter().position(|drive| events(drive.1) > MAX_EVENTS_PER_STEP) {
        let message = format!(
            "{} gives {} events in a step, and the limit is {MAX_EVENTS_PER_STEP}; lower it or dt_ms",
            own.drives[x].1,
            rounded(events(own.drives[x].1), 4)
        );
        let row = path("external_rates_hz", &p.external_rates_hz, a);
        return Err(Error::new(format!("{row}[{x}]"), message));
    }
    let input = |source: usize| {
        let projection = Some(p.projection(a, source)).filter(|to| to.is_connected())?;
        let pmf = p.delay_pmf(projection.delay_ms);
        Some(InputDesign {
            source,
            indegree: projection.indegree,
            weight_mv: projection.weight_mv,
            min_delay: pmf[0].0,
            delay_pmf: pmf.iter().map(|term| term.1).collect(),
        })
    };
    let refractory = (&*path("refractory_ms", &p.refractory_ms, a), own.refractory_ms);
    Ok(PopulationDesign {
        size: own.size,
        constants: LifConstants {
            tau_m_ms: own.tau_m_ms,
            tau_s_ms: own.tau_s_ms,
            threshold_mv: own.threshold_mv - own.dc_mv,
            reset_mv: own.reset_mv - own.dc_mv,
        },
        refractory: exact_steps(refractory, ("dt_ms", p.dt_ms))? as u32,
        drives: own.drives.iter().map(|&(weight, rate)| (weight, events(rate))).collect(),
        inputs: (0..p.count()).filter_map(input).collect(),
    })
}

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let (timing, design) = (Timing::new(p)?, design(p)?);
    let (mut synapses, mut drive_bytes) = (0.0, 0.0);
    for own in &design.populations {
        synapses += f64::from(own.size) * own.inputs.iter().map(|from| from.indegree).sum::<f64>();
        let outcomes: f64 = own.drives.iter().map(|drive| 12.0 + 18.0 * drive.1.sqrt()).product();
        drive_bytes += 2e4 + 64.0 * outcomes;
    }
    if synapses > MAX_SYNAPSES {
        let [synapses, limit] = [synapses, MAX_SYNAPSES].map(|count| rounded(count / 1e9, 3));
        let message = format!(
            "this circuit has {synapses} billion synapses, and the limit is {limit} billion; lower sizes or connection_probabilities"
        );
        return Err(Error::new("sizes", message));
    }
    let (neurons, blocks) = (f64::from(p.neurons()), JobPlan::blocks_of(p.trials));
    let max_delay_ms =
        f64::from(design.inputs().map(InputDesign::max_delay).fold(0, u32::max)) * p.dt_ms;
    let recent_spikes = HIGH_RATE_KHZ * (32.0 * p.max_lag_ms + 16.0 * max_delay_ms);
    // The sums are held twice while a snapshot is sent.
    let sums = 16.0 * (blocks * layout(p).sums()) as f64;
    let per_step = 1e-9 * neurons + 1e-9 * synapses * USUAL_RATE_KHZ * p.dt_ms;
    Ok(Workload {
        trials: p.trials,
        trials_per_job: 1,
        bytes: Network::synapse_bytes(&design)
            + UnitCounter::bytes(p.neurons(), blocks)
            + neurons * (32.0 + recent_spikes)
            + drive_bytes
            + sums,
        size_field: "sizes",
        span: p.duration_s,
        span_unit: "s",
        cost: timing.clock.total() as f64 * per_step,
    })
}
