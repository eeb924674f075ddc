//! Between groups: covariances as `lif-network` has them, and response times as in `gamma-motifs`.

use super::Tallies;
use super::blocks::Blocks;
use super::plan::Plan;
use crate::estimators::covariance::{CovarianceLayout, Covariances};
use crate::estimators::rhythm::gamma::{self, RESPONSE_LAGS};
use crate::estimators::rhythm::peak;
use crate::experiment::{Error, Quantities, Quantity, Spread};
use crate::plot::Curve;
use crate::recording::TICKS_PER_MS;

/// Additions that the covariances may take, at first and for each spike: a second or two, and
/// about as long again as the rest of the analysis.
const BUDGET: (f64, f64) = (6e9, 3e3);

/// "ei" for the groups e and i, as the models have it, but "v1_v2".
pub fn joined(plan: &Plan, a: usize, b: usize) -> String {
    let [a, b] = [a, b].map(|group| &plan.populations[group].name);
    if a.chars().count() + b.chars().count() == 2 { format!("{a}{b}") } else { format!("{a}_{b}") }
}

/// The second group's response to the first has the plain names of the model.
pub fn follower_suffix(plan: &Plan, group: usize) -> String {
    if group == 1 { String::new() } else { format!("_to_{}", plan.populations[group].name) }
}

pub fn findings(plan: &Plan) -> Result<Quantities, Error> {
    if plan.populations.is_empty() {
        return Ok(Quantities::default());
    }
    // The members are numbered afresh, group after group.
    let (mut places, mut groups) = (vec![None; plan.names.len()], Vec::new());
    for (group, population) in plan.populations.iter().enumerate() {
        for &unit in &population.members {
            places[unit] = Some(groups.len() as u32);
            groups.push(group);
        }
    }
    let blocks = plan.blocks.select(|unit| places[unit as usize]);
    let mut out = covariances(plan, &blocks, &groups)?;
    if plan.populations.len() > 1 {
        out.extend(responses(plan, &blocks, &groups));
    }
    Ok(out)
}

fn check_work(plan: &Plan, blocks: &Blocks, layout: &CovarianceLayout) -> Result<(), Error> {
    let (spikes, lags) = (blocks.spikes.len() as f64, plan.longest_lag as f64);
    let busy_bins = (blocks.span.bins as f64).min((spikes + 20.0) * lags);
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
    let curve = |label: &str, values| {
        Quantity::curve(label, "Hz²", "lag (ms)", Curve::new(lags.clone(), values))
    };
    Ok(tallies.estimate(|sums, _| {
        let (centred, bin_s) = (layout.centred(sums.get("counts")), plan.bin_ms() / 1e3);
        let found = Covariances::new(&layout, &centred, bin_s);
        let mut out = Quantities::default();
        let fano = Quantity::scalar("Fano factor of the groups' units", "", found.fano_factor());
        out.put("fano_factor", fano.floor(found.fano_factor_floor()));
        let auto = curve("Autocovariance", found.mean_auto());
        out.put("autocovariance_hz2", auto.floors(found.mean_auto_floors()));
        // A group of one has no pairs within it.
        let pairs = (0..sizes.len()).flat_map(|a| (0..sizes.len()).map(move |b| (a, b)));
        for (a, b) in pairs.filter(|&(a, b)| a != b || sizes[a] > 1) {
            let (cross, pair) = (found.cross(a, b), joined(plan, a, b));
            if a <= b {
                let label = format!("Integral correlation, {pair}");
                out.put(
                    format!("correlation_{pair}"),
                    Quantity::scalar(label, "", found.integral_correlation(a, b))
                        .floor(found.integral_correlation_floor(a, b)),
                );
            }
            out.put(
                format!("covariance_{pair}_hz2"),
                curve(&format!("Covariance c_{{{pair}}}"), cross).floors(found.cross_floors(a, b)),
            );
        }
        out
    }))
}

fn responses(plan: &Plan, blocks: &Blocks, groups: &[usize]) -> Quantities {
    let (lags, times) = (gamma::lags(plan.window, TICKS_PER_MS as u64), gamma::lags_ms());
    let (leader, followers) = (&plan.populations[0].name, plan.populations.len() - 1);
    let tallies = Tallies::new(blocks).with("lagged", blocks.lagged(lags, groups, followers));
    tallies.estimate(|sums, _| {
        let mut out = Quantities::default();
        for group in 1..=followers {
            let (suffix, values) =
                (follower_suffix(plan, group), lags.correlation(sums.get("lagged"), group - 1));
            let label =
                |what: &str| format!("{what}, {leader} to {}", plan.populations[group].name);
            let peak_floor = |count| lags.peak_floor(sums.get("lagged"), group - 1, count);
            let height = gamma::peak_height(&values);
            out.put(
                format!("peak_correlation{suffix}"),
                Quantity::scalar(label("Peak correlation"), "", height)
                    .floor(peak_floor(values.len())),
            );
            // A count that never varies has no correlation at any lag, and so no best one.
            let best = peak(&values[..RESPONSE_LAGS]).filter(|&(_, height)| height != 0.0);
            let time = best.map_or(f64::NAN, |(step, _)| times[step]);
            let time = Quantity::scalar(label("Response time"), "ms", time)
                .spread(Spread::Bootstrap)
                .floor(peak_floor(RESPONSE_LAGS).on_grid(gamma::LAG_MS));
            out.put(format!("response_time{suffix}_ms"), time);
            let curve = Curve::new(times.clone(), values);
            out.put(
                format!("correlation{suffix}"),
                Quantity::curve(label("Correlation"), "", "lag (ms)", curve)
                    .floors(lags.correlation_floors(sums.get("lagged"), group - 1)),
            );
        }
        out
    })
}
