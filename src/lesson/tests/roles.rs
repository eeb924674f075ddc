//! Readers are told which marks are theory and which are simulation, so each must be what it says.

use serde_json::{Value, json};

use crate::experiment::Run;
use crate::plot::{Figure, Role};
use crate::testing::{finished, lessons, shortened_to};

/// The figure and the label of each series in this role that has values.
fn drawn(figures: &[Figure], role: Role) -> Vec<String> {
    let mut found = Vec::new();
    for figure in figures {
        for series in figure.series.iter().filter(|series| series.role == role) {
            let mark = json!(series.mark);
            let fields = mark.as_object().unwrap().values().next().unwrap();
            let values = fields.get("z").or(fields.get("y")).and_then(Value::as_array);
            if values.is_some_and(|values| values.iter().any(Value::is_number)) {
                found.push(format!("{}, {:?}", figure.id, series.label));
            }
        }
    }
    found
}

#[test]
fn only_what_needs_a_simulation_is_called_one() {
    let mut faults = Vec::new();
    for (id, experiment) in lessons() {
        let short = shortened_to(&experiment, 2, 0.3);
        let mut alone = Run::new(short.clone(), None).unwrap();
        alone.complete(&Default::default(), |_| Ok(())).unwrap();
        let alone = alone.view().figures;
        let early = drawn(&alone, Role::Simulation);
        faults.extend(early.iter().map(|name| format!("{id}: {name} is no simulation")));

        let theory = drawn(&alone, Role::Theory);
        for name in drawn(&finished(short).view().figures, Role::Theory) {
            if !theory.contains(&name) {
                faults.push(format!("{id}: {name} is no theory"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
