//! One spike sorted into two units: a peak at zero lag that is sharper than neurons make.

use crate::recording::TICKS_PER_MS;
use crate::recording::analyse::all_pairs::{pairs, place};
use crate::recording::analyse::blocks::Blocks;
use crate::recording::analyse::plan::Plan;
use crate::recording::read::phrase::list;
use crate::text::format::rounded;

/// The peak is sought within this lag, and compared with the lags up to three times as long.
const NEAR: i64 = TICKS_PER_MS / 2;
/// The peak is so many times as high as its sides, and so many pairs more.
const MIN_CONTRAST: f64 = 3.0;
const MIN_PAIRS: f64 = 15.0;
/// Of the spikes of the unit that has fewer.
const MIN_SHARE: f64 = 0.05;
/// Where spikes have more neighbours than this on average, whole volleys coincide.
const MAX_NEIGHBOURS: usize = 100;

pub struct Duplicate {
    pub pair: [usize; 2],
    share: f64,
}

/// The suspect pairs, the worst first. Times on a coarse grid, of this `period`, show none.
#[inline(never)]
pub fn find(blocks: &Blocks, units: usize, period: Option<f64>) -> Vec<Duplicate> {
    if period.is_some_and(|period| period > 2.0 * NEAR as f64) {
        return Vec::new();
    }
    let (mut counts, mut spikes) = (vec![[0u64; 2]; place(units, 0)], vec![0.0; units]);
    let mut budget = MAX_NEIGHBOURS * blocks.spike_count();
    for within in (0..blocks.spans.len()).map(|span| blocks.spikes_in(span)) {
        for (k, spike) in within.iter().enumerate() {
            spikes[spike.unit as usize] += 1.0;
            for later in within[k + 1..].iter().take_while(|s| s.tick - spike.tick <= 3 * NEAR) {
                let pair = place(spike.unit as usize, later.unit as usize);
                counts[pair][usize::from(later.tick - spike.tick > NEAR)] += 1;
                let Some(rest) = budget.checked_sub(1) else { return Vec::new() };
                budget = rest;
            }
        }
    }
    let suspect = |(a, b): (usize, usize)| {
        let [peak, sides] = counts[place(a, b)].map(|count| count as f64);
        let share = (peak - sides / 2.0) / f64::min(spikes[a], spikes[b]);
        let is_sharp = peak >= MIN_CONTRAST * sides / 2.0 + MIN_PAIRS;
        (is_sharp && share >= MIN_SHARE)
            .then_some(Duplicate { pair: [a, b], share: share.min(1.0) })
    };
    let mut found: Vec<Duplicate> = pairs(units).filter_map(suspect).collect();
    found.sort_by(|a, b| b.share.total_cmp(&a.share));
    found
}

/// `own` is the plan's pair, if that is suspect, and `all` are those among all units.
pub fn note(plan: &Plan, own: Option<&Duplicate>, all: &[Duplicate]) -> Option<String> {
    let [a, b] = plan.pair;
    let others = all.iter().filter(|other| other.pair != [a.min(b), a.max(b)]);
    let named =
        own.map(|own| (plan.pair, own.share)).into_iter().chain(others.map(|o| (o.pair, o.share)));
    let named = list(named.map(|([a, b], share)| {
        format!("{} with {} ({}%)", plan.name(a), plan.name(b), rounded(100.0 * share, 2))
    }));
    (!named.is_empty()).then(|| {
        format!(
            "A sharp peak at zero lag suggests that the same spikes were sorted into two units: \
             {named}. That share of the slower unit's spikes lies within 0.5 ms of the other's, \
             beyond chance. Such duplicates, or a shared artefact, look like synchrony and raise \
             every correlation. Check the sorting, or keep one of each with --units."
        )
    })
}
