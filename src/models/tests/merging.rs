//! Neither the order in which jobs finish nor watching them changes a result.

use serde_json::json;

use super::{defaults, shortened, values};
use crate::experiment::{Experiment, Host, Run, Snapshot, SpikeSink};

/// Advances all jobs in turn, the last first, looking at everything on the way.
fn interleaved(experiment: &Experiment) -> Run {
    let mut run = Run::new(experiment.clone(), Some(Host::Browser)).unwrap();
    let tasks = run.simulation_tasks().into_iter().rev();
    let mut jobs: Vec<_> = tasks.map(|task| (task, experiment.start(task).unwrap())).collect();
    for round in 0.. {
        jobs.retain_mut(|(task, job)| {
            job.advance(&mut SpikeSink::recording());
            if round % 10 == 0 || job.progress() >= 1.0 {
                job.live();
                run.absorb(*task, Snapshot::of(job.as_ref()));
                run.results();
            }
            job.progress() < 1.0
        });
        if jobs.is_empty() {
            break;
        }
    }
    run
}

#[test]
fn any_schedule_gives_the_same_numbers_with_errors() {
    for (start, trials) in defaults().flat_map(|start| [(start.clone(), 1), (start, 3)]) {
        let experiment = shortened(&start, trials);
        let (found, plain) = (interleaved(&experiment).report(), experiment.run().unwrap());
        assert_eq!(json!(found.simulation), json!(plain.simulation), "{experiment:?}");
        let with_errors = plain
            .simulation
            .values()
            .filter(|q| q.standard_errors().iter().any(|&error| error > 0.0));
        assert!(with_errors.count() > 0, "{experiment:?}");
        let reseeded = experiment.clone().seeded(&json!(2)).unwrap().run().unwrap();
        assert_ne!(json!(reseeded.simulation), json!(plain.simulation), "{experiment:?}");
    }
}

#[test]
fn a_change_of_theory_alone_keeps_the_simulation() {
    let experiment = shortened(&Experiment::of_scenario("inhibition-lags").unwrap(), 1);
    let mut earlier = interleaved(&experiment);
    let simulated = json!(earlier.report().simulation);
    let next = |changes| {
        Run::new(experiment.changed(&values(changes)).unwrap(), Some(Host::Browser)).unwrap()
    };
    assert!(!next(json!({ "delay_ms": 2 })).inherit(&mut earlier));
    let mut refitted = next(json!({ "tau_e_ms": 3.5 }));
    assert!(refitted.inherit(&mut earlier));
    while refitted.step_theory() {}
    for task in refitted.theory_tasks().to_vec() {
        let found = refitted.experiment.slow_theory(&task).unwrap();
        refitted.absorb_theory(&task, found);
    }
    assert!(refitted.progress().done);
    assert_eq!(json!(refitted.report().simulation), simulated);
}
