//! Support for the unit tests.

use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::experiment::threads::RunOptions;
use crate::experiment::{AnyModel, Experiment, Host, Model, Run, Values};
use crate::lesson::built_in;
use crate::models::{catalogue, find_model};

/// Property tests draw the same cases every time, unless `PROPTEST_RNG_SEED` says otherwise.
pub fn seeded(cases: u32) -> Config {
    let usual = Config { cases, failure_persistence: None, ..Config::default() };
    let rng_seed =
        if usual.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { usual.rng_seed };
    Config { rng_seed, ..usual }
}

/// A model's parameters: the defaults, with the `changes` of a JSON object.
pub fn parameters<M: Model + 'static>(model: &'static M, changes: Value) -> M::Parameters {
    let experiment = Experiment::new(model, &changes, &json!([])).unwrap();
    serde_json::from_value(experiment.parameters.into()).unwrap()
}

/// The experiment's run, brought to its end.
pub fn finished(experiment: Experiment) -> Run {
    let mut run = Run::new(experiment, Some(Host::Native)).unwrap();
    run.complete(&RunOptions::default(), |_| Ok(())).unwrap();
    run
}

/// Every model, or the one that `COVARY_MODEL` names.
pub fn models() -> impl Iterator<Item = &'static dyn AnyModel> {
    let only = std::env::var("COVARY_MODEL").ok().map(|id| find_model(&id).unwrap().info().id);
    catalogue().iter().copied().filter(move |model| only.is_none_or(|id| id == model.info().id))
}

/// The built-in lessons of those models, each with its id.
pub fn lessons() -> impl Iterator<Item = (&'static str, Experiment)> {
    let all = built_in().iter().filter(|lesson| models().any(|m| m.info().id == lesson.model));
    all.map(|lesson| (lesson.id, Experiment::of_scenario(lesson.id).unwrap()))
}

/// The same experiment with `trials` short trials, if it stays valid.
pub fn shortened(experiment: &Experiment, trials: u32) -> Experiment {
    shortened_to(experiment, trials, 0.3)
}

/// The same, with trials of at most `seconds` where time has a unit.
pub fn shortened_to(experiment: &Experiment, trials: u32, seconds: f64) -> Experiment {
    let mut short = experiment.clone();
    let length = |name: &str, max: f64| {
        Some((name.to_owned(), json!(experiment.parameters.get(name)?.as_f64()?.min(max))))
    };
    let trials =
        experiment.parameters.contains_key("trials").then(|| ("trials".to_owned(), json!(trials)));
    for change in
        [length("duration_s", seconds), length("duration", 500.0), length("warmup_s", 0.02), trials]
            .into_iter()
            .flatten()
    {
        let shorter = short.changed(&Values::from_iter([change]));
        if let Ok(shorter) = shorter
            && shorter.workloads(Host::Native).is_ok()
        {
            short = shorter;
        }
    }
    short
}
