//! The order of a run's jobs: one that shows the shape of a sweep soon, and keeps all cores busy.

use crate::experiment::{SimulationTask, Workload};
use crate::numerics::sort::CompactSort;

/// A sweep starts with a quarter of every point's jobs, up to this many.
const MAX_PREVIEW_JOBS: u32 = 4;
/// A point keeps its sums until its last job is in, so a larger sweep goes point by point.
const MAX_PREVIEW_POINTS: usize = 100;
/// A job with this share of all the work would end alone if it started late.
const LONG_SHARE: f64 = 0.4;

/// There is a workload for each point. That of `live_point` comes late, since the page rests on it.
pub fn jobs(workloads: &[Workload], live_point: Option<u32>) -> Vec<SimulationTask> {
    let work: f64 = workloads.iter().map(|own| f64::from(own.trials) * own.cost).sum();
    let mut ranked = Vec::new();
    for (point, own) in (0..).zip(workloads) {
        let count = own.trials.div_ceil(own.trials_per_job);
        let preview = match workloads.len() {
            ..=MAX_PREVIEW_POINTS => count.div_ceil(4).min(MAX_PREVIEW_JOBS),
            _ => 0,
        };
        for job in 0..count {
            let first_trial = job * own.trials_per_job;
            let trials = own.trials_per_job.min(own.trials - first_trial);
            let is_long = workloads.len() > 2 && f64::from(trials) * own.cost > LONG_SHARE * work;
            let rank = (!is_long, job >= preview, Some(point) == live_point);
            ranked.push((rank, SimulationTask { point, first_trial, trials }));
        }
    }
    ranked.compact_sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, task)| task).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(trials: u32, costs: &[f64], live_point: Option<u32>) -> Vec<(u32, u32)> {
        let workload = |&cost: &f64| Workload {
            trials,
            trials_per_job: 2,
            bytes: 0.0,
            size_field: "",
            span: 1.0,
            span_unit: "s",
            cost,
        };
        let workloads: Vec<_> = costs.iter().map(workload).collect();
        jobs(&workloads, live_point).iter().map(|job| (job.point, job.first_trial)).collect()
    }

    #[test]
    fn every_point_is_seen_before_any_is_finished() {
        let expected = [(1, 0), (0, 0), (1, 2), (1, 4), (0, 2), (0, 4)];
        assert_eq!(order(5, &[1.0; 2], Some(0)), expected);
        assert_eq!(order(5, &[1.0; 101], None)[..4], [(0, 0), (0, 2), (0, 4), (1, 0)]);
    }

    #[test]
    fn a_job_that_is_much_of_the_run_starts_first() {
        assert_eq!(order(1, &[1.0, 2.0, 4.0], Some(2)), [(2, 0), (0, 0), (1, 0)]);
        assert_eq!(order(1, &[1.0; 3], Some(0)), [(1, 0), (2, 0), (0, 0)]);
    }
}
