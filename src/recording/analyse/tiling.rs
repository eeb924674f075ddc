//! The spike time tiling coefficient of Cutts and Eglen (2014), J. Neurosci. 34, 14288:
//! ½ [(P_A − T_B)/(1 − P_A T_B) + (P_B − T_A)/(1 − P_B T_A)]. T_A is the share of the time within
//! ±Δt of a spike of A, and P_A the share of A's spikes within ±Δt of one of B.

use super::plan::Plan;
use super::quantities as q;
use super::settings::milliseconds;
use super::tallies::Tallies;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::Quantities;
use crate::text::format::number;

pub fn measure(plan: &Plan, trains: [&[Vec<u64>]; 2]) -> Quantities {
    let (blocks, reach) = (&plan.blocks, plan.tiling);
    let mut tallies = Tallies::new(blocks);
    for (name, own, other) in [("a", trains[0], trains[1]), ("b", trains[1], trains[0])] {
        // The spikes, those near one of the other unit, and the ticks that they tile.
        let mut sums = vec![vec![0.0; 3]; blocks.count()];
        for piece in &blocks.pieces {
            let (own, other, sums) = (&own[piece.span], &other[piece.span], &mut sums[piece.block]);
            let place = |end: u64| own.partition_point(|&tick| tick < end);
            for k in place(piece.ticks.start)..place(piece.ticks.end) {
                let (start, end) = (own[k].saturating_sub(reach), own[k] + reach);
                let next = other.get(other.partition_point(|&tick| tick < start));
                let tiled = k.checked_sub(1).map_or(0, |earlier| own[earlier] + reach);
                let fresh =
                    end.min(blocks.spans[piece.span].length).saturating_sub(start.max(tiled));
                sums[0] += 1.0;
                sums[1] += f64::from(next.is_some_and(|&tick| tick <= end));
                sums[2] += fresh as f64;
            }
        }
        tallies = tallies.with(name, sums);
    }
    let label = format!("{}, ±{} ms", q::TILING.label, number(milliseconds(reach as f64)));
    let spec = q::TILING.labelled(label);
    tallies.estimate(|sums, seconds| {
        let half = |own: &[f64], other: &[f64]| {
            let (near, tiled) = (own[1] / own[0], milliseconds(other[2]) / 1e3 / seconds);
            let rest = 1.0 - near * tiled;
            let slope = (1.0 - tiled * tiled) / (rest * rest);
            let value = if rest > 1e-9 { (near - tiled) / rest } else { f64::NAN };
            (value / 2.0, ErrorFloor::fraction(own[1], own[0]).scaled(slope / 2.0))
        };
        let (a, b) = (half(sums.get("a"), sums.get("b")), half(sums.get("b"), sums.get("a")));
        // Both halves rest on the same coincidences, so their errors add.
        let floor = a.1.plus(b.1).scaled(std::f64::consts::SQRT_2);
        let mut out = Quantities::default();
        let why = "a unit never fires, or its windows tile all the time";
        out.add(spec.scalar(a.0 + b.0).floor(floor).or_undefined(why));
        out
    })
}
