//! Readers are told which marks are theory and which are simulation, so each must be what it says.

use crate::experiment::Run;
use crate::plot::{Mark, Role, Series};
use crate::testing::{lessons, shortened_to};

/// A histogram has its bins before it has anything to count.
fn has_results(series: &Series) -> bool {
    let empty = matches!(&series.mark, Mark::Bars { y, .. } if y.iter().all(|&count| count == 0.0));
    series.has_values() && !empty
}

#[test]
fn nothing_is_called_a_simulation_before_there_is_one() {
    let mut faults = Vec::new();
    for (id, experiment) in lessons() {
        let mut run = Run::new(shortened_to(&experiment, 2, 0.3), None).unwrap();
        (0..4).for_each(|_| _ = run.step_theory());
        for figure in run.view().figures {
            let early =
                figure.series.iter().filter(|s| s.role == Role::Simulation && has_results(s));
            faults.extend(early.map(|series| format!("{id}: {}, {:?}", figure.id, series.label)));
        }
    }
    assert_eq!(faults, [""; 0], "mark these with Series::theory or Series::guide");
}
