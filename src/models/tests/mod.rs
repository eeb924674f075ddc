//! What every model of the catalogue must do. A new model is tested here without a new line.

mod declarations;
mod extremes;
mod links;
mod merging;
mod sketches;

use serde_json::{Value, json};

use crate::experiment::{Experiment, Values};
use crate::testing::{lessons, models, shortened};

/// Each model with its defaults.
fn defaults() -> impl Iterator<Item = Experiment> {
    models().map(|model| Experiment::new(model, &json!({}), &json!([])).unwrap())
}

fn values(object: Value) -> Values {
    serde_json::from_value(object).unwrap()
}
