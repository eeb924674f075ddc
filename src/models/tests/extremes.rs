//! No valid parameters lead to a panic, a hang, a NaN without a reason, or an impossible value.

use serde_json::{Value, json};

use super::{defaults, lessons, shortened, values};
use crate::experiment::parameters::{Kind, Spec};
use crate::experiment::{
    Experiment, Host, Quantities, QuantitySpec, Run, Snapshot, Source, SpikeSink,
};
use crate::numerics::random::Stream;
use crate::plot;

/// Runs the quick theory and some slices of the first job, then reads all that a page would.
/// With `COVARY_THOROUGH` set, it also runs the slow theory and far more slices.
fn probe(experiment: &Experiment, slices: usize) {
    let thorough = std::env::var_os("COVARY_THOROUGH").is_some();
    println!("{}", json!(experiment.document()));
    let simulated = Run::new(experiment.clone(), Some(Host::Browser));
    let mut run = simulated.or_else(|_| Run::new(experiment.clone(), None)).unwrap();
    (0..8).for_each(|_| _ = run.step_theory());
    for task in run.theory_tasks().to_vec().iter().take(if thorough { 4 } else { 0 }) {
        run.absorb_theory(task, experiment.slow_theory(task).unwrap());
    }
    let mut figures = Vec::new();
    if let Some(&task) = run.simulation_tasks().first() {
        let mut job = experiment.start(task).unwrap();
        figures.extend(job.live());
        for _ in 0..if thorough { 10 * slices } else { slices } {
            if job.progress() < 1.0 {
                job.advance(&mut SpikeSink::default());
            }
        }
        assert!((0.0..=1.0).contains(&job.progress()));
        figures.extend(job.live());
        assert!(
            job.live().iter().all(|figure| experiment.info().live_figures.contains(&&*figure.id))
        );
        run.absorb(task, Snapshot::of(job.as_ref()));
    }
    figures.extend(run.view().figures);
    assert!(figures.iter().all(|figure| !plot::svg(figure, "").contains("NaN")));
    for point in &run.results().grid.points {
        let declared = experiment.model.bind(&point.values).unwrap().quantities();
        for source in [Source::Theory, Source::Simulation] {
            check(point.from(source), source, &declared);
            let notes = experiment.info().notes;
            assert!(
                point.from(source).notes.iter().all(|note| notes.iter().any(|id| id.0 == note.id))
            );
        }
    }
}

fn check(found: &Quantities, source: Source, declared: &[QuantitySpec]) {
    for (name, quantity) in &found.quantities {
        let spec = declared.iter().find(|spec| spec.name == *name);
        let spec = spec.unwrap_or_else(|| panic!("{name} is not declared"));
        let axes = [&quantity.x_label, &quantity.y_label].map(Option::is_some);
        let declared_axes = spec.axes().map(|axis| !axis.is_empty());
        assert_eq!((quantity.unit(), axes), (spec.unit, declared_axes), "{name}");
        let defined = quantity.values().iter().all(|x| x.is_finite());
        assert!(defined || quantity.reason().is_some_and(|why| !why.is_empty()), "{name} is NaN");
        // The range's own caveat is a last resort. A theory must know why it has failed.
        let excused = match source {
            Source::Theory => quantity.caveat().is_some_and(|caveat| caveat.contains("; ")),
            Source::Simulation => spec.can_overshoot,
        };
        let impossible = quantity.values().iter().find(|&&value| !spec.allows(value));
        assert!(excused || impossible.is_none(), "{source:?}: {name} is {impossible:?}");
    }
}

/// The paths of a parameter's numbers: itself, or the first entry of a list or matrix.
fn first_number(spec: &Spec) -> Option<(String, f64, f64, bool)> {
    let (mut path, mut kind) = (spec.name.to_owned(), &spec.kind);
    while let Kind::List { item, .. } = kind {
        (path, kind) = (path + "[0]", item);
    }
    let &Kind::Number { min, max, whole } = kind else { return None };
    Some((path, min, max, whole))
}

/// Invalid combinations are fine, as long as the error says what is wrong.
fn try_with(start: &Experiment, changes: Value, slices: usize) -> Option<Experiment> {
    let changed =
        start.changed(&values(changes)).inspect_err(|error| assert!(!error.field().is_empty()));
    changed.ok().inspect(|experiment| probe(experiment, slices))
}

#[test]
fn both_ends_of_every_slider_work() {
    let mut refused = Vec::new();
    for start in defaults() {
        for spec in &start.info().parameters {
            let (Some(slider), Some((path, ..))) = (spec.slider, first_number(spec)) else {
                continue;
            };
            for end in [slider.min, slider.max] {
                // A refusal is a fault here: a reader can drag the slider to this place.
                let change = match start.parameters[spec.name].as_array() {
                    // A list has no slider until it has an entry.
                    Some(entries) if entries.is_empty() => json!({ spec.name: [end] }),
                    _ => json!({ &path: end }),
                };
                let moved = |from: &Experiment| from.changed(&values(change));
                match moved(&start).and_then(|moved| moved.workloads(Host::Browser).map(|_| moved))
                {
                    Ok(moved) => probe(&shortened(&moved, 2), 30),
                    Err(error) => {
                        refused.push(format!("{}, {path} = {end}: {error}", start.info().id))
                    }
                }
            }
        }
    }
    assert_eq!(refused, [""; 0]);
}

#[test]
fn the_sliders_of_a_lesson_never_leave_what_it_can_run() {
    for (id, start) in lessons() {
        probe(&shortened(&start, 2), 30);
        for control in start
            .outline()
            .controls
            .iter()
            .filter(|control| matches!(control.spec.kind, Kind::Number { .. }))
        {
            for end in control.spec.slider.iter().flat_map(|slider| [slider.min, slider.max]) {
                let run = start
                    .changed(&values(json!({ &control.path: end })))
                    .and_then(|moved| Run::new(moved, Some(Host::Browser)));
                run.unwrap_or_else(|error| panic!("{} at {end}: {error}", id)).view();
            }
        }
    }
}

#[test]
fn both_ends_of_every_valid_range_work() {
    for start in defaults().map(|start| shortened(&start, 2)) {
        for (path, min, max, _) in start.info().parameters.iter().filter_map(first_number) {
            for end in [min, max] {
                try_with(&start, json!({ &path: end }), 10);
            }
        }
    }
}

/// A random walk: each valid change is kept, so that many parameters end up unusual at once.
#[test]
fn random_valid_parameters_work() {
    let seed = std::env::var("PROPTEST_RNG_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut stream = Stream::new(seed, [0; 3]);
    for (_, start) in lessons() {
        let mut here = shortened(&start, 2);
        for _ in 0..3 {
            for spec in &start.info().parameters {
                let Some((path, value)) =
                    random_value(spec, &mut stream).filter(|_| stream.below(4) == 0)
                else {
                    continue;
                };
                let changed = here.changed(&values(json!({ path: value })));
                here = changed
                    .ok()
                    .filter(|next| next.workloads(Host::Browser).is_ok())
                    .unwrap_or(here);
            }
            probe(&shortened(&here, 2), 20);
        }
    }
}

fn random_value(spec: &Spec, stream: &mut Stream) -> Option<(String, Value)> {
    match spec.kind {
        Kind::Flag => return Some((spec.name.into(), json!(stream.below(2) == 0))),
        Kind::Choice { options } => {
            return Some((
                spec.name.into(),
                json!(options[stream.below(options.len() as u32) as usize]),
            ));
        }
        _ => {}
    }
    let (path, min, max, whole) = first_number(spec)?;
    let value = match spec.slider.filter(|_| stream.below(3) > 0) {
        Some(slider) => {
            ((slider.min + stream.uniform() * (slider.max - slider.min)) / slider.step).round()
                * slider.step
        }
        None if min > 0.0 => min * libm::pow(max / min, stream.uniform()),
        None => min + stream.uniform() * (max - min),
    };
    Some((path, json!(if whole { value.round() } else { value })))
}
