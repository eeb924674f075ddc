//! Readers are told which marks are theory and which are simulation, so each must be what it says.

use crate::experiment::Run;
use crate::plot::Role;
use crate::testing::{lessons, shortened_to};

#[test]
fn nothing_is_called_a_simulation_before_there_is_one() {
    let mut faults = Vec::new();
    for (id, experiment) in lessons() {
        let mut run = Run::new(shortened_to(&experiment, 2, 0.3), None).unwrap();
        (0..4).for_each(|_| _ = run.step_theory());
        for figure in run.view().figures {
            let early =
                figure.series.iter().filter(|s| s.role == Role::Simulation && s.has_values());
            faults.extend(early.map(|series| format!("{id}: {}, {:?}", figure.id, series.label)));
        }
    }
    assert_eq!(faults, [""; 0], "mark these with Series::theory or Series::guide");
}
