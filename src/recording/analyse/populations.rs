//! Between groups: covariances as `lif-network` has them, and response times as in `gamma-motifs`.

use super::blocks::Blocks;
use super::plan::Plan;
use super::quantities::{self as q, joined_names};
use super::tallies::Tallies;
use super::uneven_rates;
use crate::estimators::covariance::{CovarianceLayout, Covariances};
use crate::estimators::rhythm::gamma::{self, RESPONSE_LAGS};
use crate::estimators::rhythm::peak;
use crate::experiment::{Error, Quantities, QuantitySpec};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

/// Additions that the covariances may take, at first and for each spike: a second or two, and
/// about as long again as the rest of the analysis.
const BUDGET: (f64, f64) = (6e9, 3e3);

pub fn joined(plan: &Plan, a: usize, b: usize) -> String {
    joined_names(&plan.populations[a].name, &plan.populations[b].name)
}

/// The second group's response to the first has the plain names of the model.
pub fn response_specs(plan: &Plan, group: usize) -> [QuantitySpec; 3] {
    let [leader, follower] = [0, group].map(|k| plan.populations[k].name.as_str());
    let families = match group {
        1 => [&q::RESPONSE, &q::RESPONSE_PEAK, &q::RESPONSE_TIME],
        _ => [&q::FURTHER_RESPONSE, &q::FURTHER_RESPONSE_PEAK, &q::FURTHER_RESPONSE_TIME],
    };
    families.map(|spec| {
        spec.of(&[follower]).labelled(format!("{}, {leader} to {follower}", spec.label))
    })
}

pub fn measure(plan: &Plan) -> Result<Vec<Quantities>, Error> {
    if plan.populations.is_empty() {
        return Ok(Vec::new());
    }
    // The members are numbered afresh, group after group.
    let (mut places, mut groups) = (vec![None; plan.kept.count()], Vec::new());
    for (group, population) in plan.populations.iter().enumerate() {
        for &unit in &population.members {
            places[unit] = Some(groups.len() as u32);
            groups.push(group);
        }
    }
    let blocks = plan.blocks.select(|unit| places[unit as usize]);
    let mut parts = vec![covariances(plan, &blocks, &groups)?];
    uneven_rates::add_note(&mut parts[0], plan, &blocks, &groups);
    if plan.populations.len() > 1 {
        parts.push(responses(plan, &blocks, &groups));
    }
    Ok(parts)
}

fn check_work(plan: &Plan, blocks: &Blocks, layout: &CovarianceLayout) -> Result<(), Error> {
    let (spikes, lags) = (blocks.spike_count() as f64, plan.longest_lag as f64);
    let busy_bins = blocks.bins().min((spikes + blocks.pieces.len() as f64) * lags);
    let excess = busy_bins * layout.zeros().len() as f64 / (BUDGET.0 + BUDGET.1 * spikes);
    if excess <= 1.0 {
        return Ok(());
    }
    let message = format!(
        "{} needs {} times the work that is allowed for covariances; give a wider bin, a shorter \
         lag or span, or fewer groups",
        plan.bin_ms(),
        excess.ceil()
    );
    Err(Error::new("bin_ms", message))
}

fn covariances(plan: &Plan, blocks: &Blocks, groups: &[usize]) -> Result<Quantities, Error> {
    let sizes: Vec<u32> = plan.populations.iter().map(|group| group.size).collect();
    let (layout, lags) = (CovarianceLayout::new(&sizes, plan.longest_lag), plan.lags());
    check_work(plan, blocks, &layout)?;
    let tallies = Tallies::new(blocks).with("counts", blocks.covariances(&layout, groups));
    let curve = |values| Curve::new(lags.clone(), values);
    Ok(tallies.estimate(|sums, _| {
        let centred = layout.centred(sums.get("counts"));
        let found = Covariances::new(&layout, &centred, plan.bin_ms() / 1e3);
        let mut out = Quantities::default();
        out.add(q::FANO_FACTOR.scalar(found.fano_factor()).floor(found.fano_factor_floor()));
        out.add(q::AUTOCOVARIANCE.curve(curve(found.mean_auto())).floors(found.mean_auto_floors()));
        // A group of one has no pairs within it.
        let pairs = (0..sizes.len()).flat_map(|a| (0..sizes.len()).map(move |b| (a, b)));
        for (a, b) in pairs.filter(|&(a, b)| a != b || sizes[a] > 1) {
            let pair = joined(plan, a, b);
            if a <= b {
                let integral =
                    q::INTEGRAL_CORRELATION.of(&[&pair]).scalar(found.integral_correlation(a, b));
                out.add(integral.floor(found.integral_correlation_floor(a, b)));
            }
            let covariance = q::COVARIANCE.of(&[&pair]).curve(curve(found.cross(a, b)));
            out.add(covariance.floors(found.cross_floors(a, b)));
        }
        out
    }))
}

fn responses(plan: &Plan, blocks: &Blocks, groups: &[usize]) -> Quantities {
    let (lags, times) = (gamma::lags(plan.window, TICKS_PER_MS as u64), gamma::lags_ms());
    let followers = plan.populations.len() - 1;
    let tallies = Tallies::new(blocks).with("lagged", blocks.lagged(lags, groups, followers));
    tallies.estimate(|sums, _| {
        let (sums, mut out) = (sums.get("lagged"), Quantities::default());
        for pair in 0..followers {
            let [response, height, time] = response_specs(plan, pair + 1);
            let values = lags.correlation(sums, pair);
            let floor = lags.peak_floor(sums, pair, values.len());
            out.add(height.scalar(gamma::peak_height(&values)).floor(floor));
            // A count that never varies has no correlation at any lag, and so no best one.
            let best = peak(&values[..RESPONSE_LAGS]).filter(|&(_, height)| height != 0.0);
            let floor = lags.peak_floor(sums, pair, RESPONSE_LAGS).on_grid(gamma::LAG_MS);
            out.add(time.scalar(best.map_or(f64::NAN, |(step, _)| times[step])).floor(floor));
            let curve = response.curve(Curve::new(times.clone(), values));
            out.add(curve.floors(lags.correlation_floors(sums, pair)));
        }
        out
    })
}
