//! A sketch is whole, and follows the parameters.

use serde_json::{Value, json};

use super::{defaults, values};
use crate::experiment::{Experiment, Sketch};

fn sketch(lesson: &str, changes: Value) -> Sketch {
    Experiment::of_scenario(lesson).unwrap().changed(&values(changes)).unwrap().outline().sketch
}

fn edges(sketch: &Sketch) -> Vec<(usize, usize, bool)> {
    sketch.edges.iter().map(|edge| (edge.from, edge.to, edge.weight > 0.0)).collect()
}

#[test]
fn every_model_has_nodes_and_something_that_drives_them() {
    for experiment in defaults() {
        let (Sketch { nodes, edges, inputs }, id) =
            (experiment.outline().sketch, experiment.info().id);
        assert!(!nodes.is_empty() && !inputs.is_empty(), "{id}");
        let mut ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        assert!(ends.all(|node| node < nodes.len()), "{id}");
    }
}

#[test]
fn what_is_cut_is_not_drawn() {
    assert_eq!(edges(&sketch("gamma-response", json!({}))), [(0, 1, true)]);
    assert_eq!(edges(&sketch("gamma-response", json!({ "edges[0].connectivity": 0 }))), []);

    // A matrix is indexed by target, then source.
    let one_way = sketch("driven-network", json!({ "weights": [[0, -0.5], [0, 0]] }));
    assert_eq!(edges(&one_way), [(1, 0, false)]);
    assert_eq!([one_way.nodes[0].sign, one_way.nodes[1].sign], [0, -1]);

    let inputs = |changes| {
        Vec::from_iter(sketch("coincidence-detection", changes).inputs.iter().map(|i| i.label))
    };
    assert_eq!(inputs(json!({})), ["own", "volleys"]);
    assert_eq!(inputs(json!({ "copy_probability": 0 })), ["own", "shared"]);
    assert_eq!(inputs(json!({ "shared_fraction": 0 })), ["own"]);
}
