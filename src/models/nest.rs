//! Writes an experiment as a PyNEST script.
//!
//! A model's `nest_script.py` is valid Python whose constants are blanks. A blank is filled with
//! the parameter or the theory's scalar of its name, and its own spelling (`0`, `0.0`, `""`, `[]`) gives
//! the type.

use serde_json::Value;

use super::gamma_motifs;
use crate::experiment::{Error, Experiment, Quantities, Values};
use crate::neurons::nest;
use crate::numerics::grid::whole_steps;
use crate::text::format;

/// NEST counts time in these.
const TIC_MS: f64 = 0.001;

/// The script for one trial of an experiment, at the first point of any sweep.
pub fn script(experiment: &Experiment) -> Result<String, Error> {
    let id = experiment.info().id;
    let source = template_of(id)?;
    let mut values = experiment.values(&experiment.sweep, 0)?;
    let model = experiment.model.bind(&values)?;
    // This refuses times that are no whole number of steps, which NEST would round in silence.
    model.workload()?;
    let theory = model.theory();
    values.insert("resolution_ms".into(), resolution(&values)?.into());
    values.insert("seed".into(), experiment.seed.into());
    values.insert("link".into(), experiment.link().into());
    let lists = if id == "gamma-motifs" {
        gamma_motifs::nest::lists(experiment, source, &values, &theory)
    } else {
        Vec::new()
    };
    let literal = |name: &str, blank: &str| match lists.iter().find(|(list, _)| *list == name) {
        Some((_, text)) => Some(text.clone()),
        None => Some(nest::literal(&scalar(name, &values, &theory)?, blank)),
    };
    let mut remark = "Written by Covary. It runs one trial and writes spikes-*.dat to the working directory:\n\n    \
        python SCRIPT --threads 4\n    mpirun -n 8 python SCRIPT --threads 4\n".to_owned();
    if !experiment.sweep.is_empty() {
        remark += "\nThe experiment is a sweep, and this is its first point.\n";
    }
    nest::fill(source, &remark, literal).map_err(|name| Error::new(name, "has no value to export"))
}

fn template_of(model: &str) -> Result<&'static str, Error> {
    let why = match model {
        "lif-network" => return Ok(include_str!("lif_network/nest_script.py")),
        "lif-circuit" => return Ok(include_str!("lif_circuit/nest_script.py")),
        "lif-pair" => return Ok(include_str!("lif_pair/nest_script.py")),
        "gamma-motifs" => return Ok(include_str!("gamma_motifs/nest_script.py")),
        "binary-network" | "two-signals" => {
            "NEST records its on-off units as changes of state, not as spikes"
        }
        "threshold-pair" => "its units have no time course, only independent draws",
        "oscillator-pair" => "NEST has no phase oscillator with a phase-response curve",
        _ => "none has been written",
    };
    let message = format!(
        "{model} has no NEST script, as {why}; give lif-network, lif-circuit, lif-pair or gamma-motifs"
    );
    Err(Error::new("model", message))
}

fn scalar(name: &str, values: &Values, theory: &Quantities) -> Option<Value> {
    let computed = || {
        Some(theory.quantities.get(name)?.read(None).0)
            .filter(|value| value.is_finite())
            .map(Value::from)
    };
    values.get(name).cloned().or_else(computed)
}

/// The time step or, for exact times, the longest round one that divides the refractory time.
fn resolution(values: &Values) -> Result<f64, Error> {
    let [step, refractory] =
        ["dt_ms", "refractory_ms"].map(|name| values[name].as_f64().unwrap_or_default());
    let (field, time, candidates) = if step > 0.0 {
        ("dt_ms", step, vec![step])
    } else {
        ("refractory_ms", refractory, vec![0.1, 0.01, TIC_MS])
    };
    let divides = |time, step| whole_steps(time, step).is_some_and(|steps| steps > 0);
    candidates.into_iter().find(|&step| divides(time, step) && divides(step, TIC_MS)).ok_or_else(
        || {
            let time = format::number(time);
            Error::new(
                field,
                format!("{time} cannot be run in NEST; give a positive multiple of {TIC_MS}"),
            )
        },
    )
}
